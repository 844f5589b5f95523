// The types that React transmits specially in the arguments of a server action.
import { ANY_OBJECT, type Node, type NodeId } from '../../runtime/graph/nodes.js';
import type { Type } from '../typescript/port.js';
import { createAliasNode, type ReadContext } from './read-context.js';
import { extendsError } from './derived-types.js';
import { readObject } from './object-types.js';
import { getElementIds } from './jsdoc-constraints.js';

/** A promise, a stream or an iterator: a container whose contents cannot be checked together with it. */
export interface DeferredType {
  readonly container: NodeId;
  readonly item: NodeId;
  /** The items of an `iterator` cannot be parsed as they arrive. */
  readonly kind: keyof typeof CONTAINER_NAMES;
}

const CONTAINER_NAMES = {
  promise: /^Promise(?:Like)?$/,
  stream: /^(?:ReadableStream|Async(?:Iterable(?:Iterator)?|Generator))$/,
  iterator: /^(?:Iterable(?:Iterator)?|(?:Async)?Iterator(?:Object)?|Generator)$/,
};
const KINDS = Object.keys(CONTAINER_NAMES) as DeferredType['kind'][];

/** The name is no identifier, so no user type has it. */
const toNodeName = (kind: DeferredType['kind']): string => `(${kind})`;

const REACT_ELEMENT = /^(?:ReactElement|ReactPortal|Element)$/;

/** Returns `undefined` for a type that an action reads as a guard does. */
export function readActionType(type: Type, context: ReadContext): Node | undefined {
  const { types, add } = context;
  // An element arrives as a temporary reference, which throws on any property access.
  if (types.getPackageName(type) === '@types/react' && types.getNames(type).some((name) => REACT_ELEMENT.test(name)))
    return { kind: 'unknown' };
  const globalName = types.getGlobal(type)?.path.join('.') ?? '';
  if (globalName === 'Error' || extendsError(type, types)) return readErrorOrReference(type, context);

  const kind = KINDS.find((each) => CONTAINER_NAMES[each].test(globalName));
  const [item] = kind ? getElementIds(type, types.getTypeArguments(type).slice(0, 1), context) : [];
  if (!kind || item === undefined) return undefined;
  // As children of one node, both types are read and their errors reported. The planner replaces that node.
  const head = [add(readObject(type, context)), item];
  return createAliasNode(add({ kind: 'array', name: toNodeName(kind), head, tail: [], minLength: 2 }));
}

export function toDeferredType(node: Node): DeferredType | undefined {
  if (node.kind !== 'array') return undefined;
  const kind = KINDS.find((each) => node.name === toNodeName(each));
  const [container, item] = node.head as [NodeId, NodeId];
  return kind && { container, item, kind };
}

/** React's client cannot serialize an `Error`, and sends a temporary reference: a function with a `$$typeof` symbol. */
function readErrorOrReference(type: Type, context: ReadContext): Node {
  const { add } = context;
  const properties = [{ key: '$$typeof', type: add({ kind: 'primitive', type: 'symbol' }), optional: false }];
  const reference: Node = { ...ANY_OBJECT, objectKind: 'function', properties, isOpen: true };
  const error = readObject(type, context);
  const nonFunction: Node = error.kind === 'object' ? { ...error, objectKind: 'record' } : error;
  return { kind: 'union', members: [add(reference), add(nonFunction)], name: error.name };
}
