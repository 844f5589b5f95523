// Reads the signatures of a server action into the graphs that decode its arguments.
import { getAt, getChildren, mapChildren } from '../../../runtime/graph/traversal.js';
import type { Node, NodeId, Property } from '../../../runtime/graph/nodes.js';
import type { ActionDeclaration } from './action-sites.js';
import type { DeclaredParameter, DeclaredSignature } from '../../typescript/declarations.js';
import type { TypeArgument, Types } from '../../typescript/port.js';
import type { ParsedSignature, PlannedDecoding } from './emit-action.js';
import { DECODING } from '../../emit/scope.js';
import { toDeferredType } from '../../read/action-types.js';
import { createAliasNode } from '../../read/read-context.js';
import { getMembers } from '../../read/markers.js';
import type { Reader } from '../../read/reader.js';
import { isCompileError, isTypeParameterError, type CompileError } from '../../diagnostics/catalog.js';
import { planDeferredLocations } from './deferred-locations.js';
import { findStateParameter, createConstraintRemover } from './state-parameter.js';
import type { CallContext } from '../../plan/call-context.js';
import { annotateWithinLimit } from '../../plan/read-operation.js';
import { hasConstraint } from '../../plan/unchecked-constraints.js';

/**
 * Reads the parameters as the properties of one object, so that paths, optionality and defaults follow the rules of
 * `parse`.
 */
export function readActionSignature(
  signature: DeclaredSignature,
  action: ActionDeclaration,
  context: CallContext,
): ParsedSignature | CompileError {
  const { types, fileName } = context;
  const reader = context.reader.getReader('action');
  const { parameters } = signature;
  const state = findStateParameter(signature, action, types);
  const properties: (Property & { key: string })[] = [];
  for (const [index, parameter] of parameters.entries()) {
    const { name } = parameter;
    // An object with a `then` property would be treated as a promise.
    const isUsable = name !== 'then' && !(name in Object.prototype) && !properties.some(({ key }) => key === name);
    const key = isUsable ? name : `argument ${index + 1}`;
    if (index === state?.index && !state.isRead) {
      properties.push({ key, type: reader.add({ kind: 'unknown' }), optional: true });
      continue;
    }

    const declarations = [parameter, ...findTaggedDeclarations(parameter, action, context)];
    const ids: NodeId[] = [];
    let fallback: Property['default'];
    for (const declaration of declarations) {
      const readResult = reader.read(declaration.declared, fileName);
      if (isCompileError(readResult)) {
        const fix = 'A server action gets whatever is posted: declare the parameter with a type that is not generic.';
        return isTypeParameterError(readResult) ? { ...readResult, fix } : readResult;
      }
      const declaredDefault = reader.getDefault(declaration);
      if (isCompileError(declaredDefault)) return declaredDefault;
      fallback ??= declaredDefault;
      ids.push(readResult.id);
    }
    const id = ids.length === 1 ? getAt(ids, 0) : reader.add({ kind: 'intersection', members: ids });
    const type =
      index === state?.index
        ? copySubgraph(
            reader,
            id,
            createConstraintRemover((node) => reader.add(node)),
          )
        : id;
    properties.push({ key, type, optional: mayBeAbsent(parameter, types), default: fallback });
  }

  const decoding = planDecoding(reader, properties);
  if (isCompileError(decoding)) return decoding;
  const result = reader.settings.responses ? readActionResult(signature.result(), context) : undefined;
  if (isCompileError(result)) return result;
  const last = parameters.at(-1);
  return {
    ...decoding,
    keys: properties.map(({ key }) => key),
    depth: 1 + Math.max(0, ...properties.map(({ type }) => getNestingDepth(reader.draft, type))),
    rest: last?.isRest ? getRestLimits(last, types) : undefined,
    stateKey: state?.isRead ? getAt(properties, state.index).key : undefined,
    result,
  };
}

/** A result may echo invalid input, so it is copied by its type without constraints. */
function readActionResult(declared: TypeArgument, context: CallContext): ParsedSignature['result'] | CompileError {
  const { types, fileName } = context;
  const reader = context.reader.getReader('action');
  const isPromise = types.getGlobal(declared.type)?.path.join() === 'Promise';
  const [type = declared.type] = isPromise ? types.getTypeArguments(declared.type) : [];
  if (types.describe(type) === 'void') return 'void';
  const readResult = reader.read({ ...declared, type }, fileName);
  if (isCompileError(readResult)) return readResult;
  const removeConstraints = createConstraintRemover((node) => reader.add(node));
  const id = copySubgraph(reader, readResult.id, (node) => removeDefaults(removeConstraints(node)));
  return planDecoding(reader, [{ key: 'result', type: id, optional: false }]);
}

/** Returns the greatest number of containers on a path from `id` on which no node repeats. */
function getNestingDepth(draft: readonly Node[], id: NodeId, depths = new Map<NodeId, number>()): number {
  const known = depths.get(id);
  if (known !== undefined) return known;
  depths.set(id, 0);
  const node = getAt(draft, id);
  const childDepth = getChildren(node).reduce(
    (depth, child) => Math.max(depth, getNestingDepth(draft, child, depths)),
    0,
  );
  const depth = childDepth + Number(['object', 'array', 'map', 'set'].includes(node.kind));
  depths.set(id, depth);
  return depth;
}

function removeDefaults(node: Node): Node {
  if (node.kind !== 'object') return node;
  return { ...node, properties: node.properties.map((property) => ({ ...property, default: undefined })) };
}

/** Plans the decoder of an object with `properties`, and of the promises and streams inside it. */
function planDecoding(reader: Reader, properties: readonly Property[]): PlannedDecoding | CompileError {
  const root = reader.add({ kind: 'object', objectKind: 'record', properties, unreadKeys: [], patterns: [] });
  const annotated = annotateArgument(reader, root);
  if (isCompileError(annotated)) return annotated;
  const locations = planDeferredLocations(reader.draft, root, (id) => annotateArgument(reader, id));
  return isCompileError(locations) ? locations : { annotated, deferred: locations.length > 0 ? locations : undefined };
}

/** Returns a parameter of a wrapped function that has a tag, and corresponds to no parameter of the action. */
export function findUnmatchedTaggedParameter(
  { signatures, wrappedParameters }: ActionDeclaration,
  context: CallContext,
): DeclaredParameter | undefined {
  const parameters = signatures.flatMap((signature) => signature.parameters);
  return wrappedParameters.find(
    (wrapped) =>
      !parameters.some((parameter) => isSameParameter(parameter, wrapped)) && hasSyntaxOnlyTags(wrapped, context),
  );
}

/** Returns the wrapped declarations of `parameter` that have tags which it lacks. */
function findTaggedDeclarations(
  parameter: DeclaredParameter,
  { wrappedParameters }: ActionDeclaration,
  context: CallContext,
): DeclaredParameter[] {
  return wrappedParameters.filter(
    (wrapped) =>
      isSameParameter(parameter, wrapped) &&
      hasSyntaxOnlyTags(wrapped, context) &&
      !isSameGraph(parameter.declared, wrapped.declared, context),
  );
}

/** A generic wrapper preserves the names of the parameters that it forwards, as the labels of a tuple. */
function isSameParameter(parameter: DeclaredParameter, wrapped: DeclaredParameter): boolean {
  return parameter.name === wrapped.name && parameter.declared.type === wrapped.declared.type;
}

/** Returns true if the declaration has a constraint that its type alone does not carry, such as a tag on an alias. */
function hasSyntaxOnlyTags({ declared }: DeclaredParameter, context: CallContext): boolean {
  const bareType = { type: declared.type, text: declared.text, syntaxDiagnostics: [] };
  return hasConstraint(declared, context) && !isSameGraph(declared, bareType, context);
}

function isSameGraph(left: TypeArgument, right: TypeArgument, context: CallContext): boolean {
  const reader = context.reader.getReader('action');
  const [leftText, rightText] = [left, right].map((declared) => {
    const readResult = reader.read(declared, context.fileName);
    if (isCompileError(readResult)) return String(readResult.code);
    const graph = annotateWithinLimit(reader.draft, { id: readResult.id, exact: false }, 'parsing');
    // The name of an alias is syntax too, but no constraint.
    return JSON.stringify(isCompileError(graph) ? graph.code : graph.map((node) => ({ ...node, name: undefined })));
  });
  return leftText === rightText;
}

/** A decoder for an object type would read properties, which Next forbids on `searchParams` in a cached page. */
const PROMISE_NODE: Node = { kind: 'predicate', name: 'Promise', predicate: { module: DECODING, path: ['isPromise'] } };

/** The decoder checks only that a promise or a stream is one. */
function annotateArgument(reader: Reader, root: NodeId): readonly Node[] | CompileError {
  const id = copySubgraph(reader, root, (node) => {
    const deferred = toDeferredType(node);
    if (deferred?.kind === 'promise') return PROMISE_NODE;
    return deferred ? createAliasNode(deferred.container) : node;
  });
  return annotateWithinLimit(reader.draft, { id, exact: false }, 'parsing');
}

/** Adds a copy of the nodes below `root`, each passed through `replaceNode`. Returns `root` if none would change. */
function copySubgraph(reader: Reader, root: NodeId, replaceNode: (node: Node) => Node): NodeId {
  const { draft } = reader;
  const firstId = draft.length;
  const newIds = new Map([[root, firstId]]);
  const nodes: Node[] = [];
  let isChanged = false;
  for (const id of newIds.keys()) {
    const node = replaceNode(getAt(draft, id));
    isChanged ||= node !== draft[id];
    nodes.push(node);
    for (const child of getChildren(node)) if (!newIds.has(child)) newIds.set(child, firstId + newIds.size);
  }
  if (!isChanged) return root;
  for (const node of nodes) reader.add(mapChildren(node, (id) => newIds.get(id) as NodeId));
  return firstId;
}

function mayBeAbsent({ isOptional, declared }: DeclaredParameter, types: Types): boolean {
  return (
    isOptional ||
    getMembers(declared.type, 'union', types).some((member) => {
      const view = types.getView(member);
      return view.kind === 'anything' || (view.kind === 'primitive' && view.type === 'undefined');
    })
  );
}

/** A tuple represents a fixed number of parameters, and a call may have fewer arguments than those, or more. */
function getRestLimits({ declared }: DeclaredParameter, types: Types): ParsedSignature['rest'] {
  const view = types.getView(declared.type);
  if (view.kind !== 'tuple' || view.elements.some(({ presence }) => presence === 'rest')) return {};
  const { elements } = view;
  return { minLength: elements.filter(({ presence }) => presence === 'required').length, maxLength: elements.length };
}
