import { ANY_OBJECT, type Node } from '../../runtime/graph/nodes.js';
import { getDocumentation } from '../../runtime/graph/jsdoc/tag-values.js';
import { errors, isCompileError } from '../diagnostics/catalog.js';
import type { Comment } from '../typescript/annotations.js';
import type { TupleElement, Type } from '../typescript/port.js';
import { getElementTypeInIntersection, removeFalseBrands } from './intersections.js';
import { getElementIds, addTracedConstraints } from './jsdoc-constraints.js';
import { isUnchecked, checkUntracedTags } from './jsdoc-tags.js';
import { readMarked, readUnionMembers } from './marked-types.js';
import { readConstraint } from './purposes.js';
import { createAliasNode, type ReadContext } from './read-context.js';
import { readTextRules } from './string-patterns.js';

/** Generic types whose name, without type arguments, is less informative than their structure. */
const UTILITY_TYPE_NAME =
  /^(?:Record|Partial|Required|Readonly|Pick|Omit|NonNullable|(?:Readonly)?(?:Map|Set)|PropsOf|Nominal|Marker)$/;

/** Converts `type` to an unnormalized graph node. */
export function readType(type: Type, context: ReadContext): Node {
  const { types, traced } = context;
  const [name] = types.getNames(type);
  const comments = name === undefined ? [] : types.getComments(type);
  if (isUnchecked(comments, context)) return { kind: 'unknown' };
  const isTraced = (comment: Comment): boolean =>
    !!traced?.annotations.some((annotation) => annotation.comments.includes(comment));
  const error = checkUntracedTags(
    name ?? '',
    comments.filter((comment) => !isTraced(comment)),
    context,
  );
  if (error) return createAliasNode(context.addError(error));
  const node = addDocumentation(readByKind(type, context), type, context);
  return traced ? addTracedConstraints(node, traced, context) : node;
}

/** Adds the documentation and instance name of the named `type` to `node`, or removes an uninformative name. */
export function addDocumentation(node: Node, type: Type, context: ReadContext): Node {
  const { types } = context;
  if (types.getNames(type).length === 0) return node;
  if (UTILITY_TYPE_NAME.test(node.name ?? '')) return { ...node, name: undefined };
  const documented = { ...node, ...getDocumentation(types.getComments(type)) };
  const instanceName = node.name === undefined ? undefined : getInstanceName(type, context);
  return instanceName === undefined
    ? documented
    : { ...documented, docMetadata: { ...documented.docMetadata, instanceName } };
}

function readByKind(type: Type, context: ReadContext): Node {
  const { types, addError } = context;
  const view = types.getView(type);
  switch (view.kind) {
    case 'anything':
      return { kind: 'unknown' };
    case 'unresolved':
      return createAliasNode(addError(errors.unresolvedType(types.getNames(type)[0])));
    case 'generic':
      return readConstraint(type, context) ?? createAliasNode(addError(errors.typeParameter(types.describe(type))));
    case 'missing':
      return { kind: 'primitive', type: 'undefined' };
    case 'nonPrimitive':
      return ANY_OBJECT;
    case 'primitive':
    case 'literal':
      return view;
    case 'uniqueSymbol': {
      const { reference, name } = view.symbol;
      return reference
        ? { kind: 'uniqueSymbol', symbol: reference }
        : createAliasNode(addError(errors.inaccessibleSymbol(name)));
    }
    case 'template':
    case 'casing': {
      const rules = readTextRules(type, types);
      return isCompileError(rules)
        ? createAliasNode(addError(rules))
        : { kind: 'text', rules, name: types.getNames(type)[0] };
    }
    case 'union':
      return {
        kind: 'union',
        members: readUnionMembers(removeFalseBrands(view.members, types), context),
        name: types.getNames(type)[0],
      };
    case 'array':
      return {
        kind: 'array',
        head: [],
        rest: getElementIds(type, [getElementTypeInIntersection(view.element, context)], context)[0],
        tail: [],
        minLength: 0,
        name: types.getNames(type)[0],
      };
    case 'tuple':
      return { ...readTuple(type, view.elements, context), name: types.getNames(type)[0] };
    case 'object':
    case 'intersection':
      return readMarked(type, context);
  }
}

function readTuple(tuple: Type, elements: readonly TupleElement[], context: ReadContext): Node {
  const elementTypes = elements.map(({ type }) => type);
  const ids = getElementIds(tuple, elementTypes, context, (index) => elements[index]?.presence === 'optional');
  const restIndex = elements.findIndex(({ presence }) => presence === 'rest');
  const minLength = elements.filter(({ presence }) => presence === 'required').length;
  return restIndex < 0
    ? { kind: 'array', head: ids, tail: [], minLength }
    : { kind: 'array', head: ids.slice(0, restIndex), rest: ids[restIndex], tail: ids.slice(restIndex + 1), minLength };
}

/** The number of levels of type arguments that a name may include. It also ends the search in a recursive type. */
const MAX_NAME_DEPTH = 4;

/**
 * Returns `PageOfUser` for `Page<User>`, and `PageOfUserList` for `Page<User[]>`. Returns `''` if a type argument has no
 * name that identifies it, and `undefined` if `type` is not an instance of a generic type.
 */
export function getInstanceName(
  type: Type,
  { types, traced }: Pick<ReadContext, 'types' | 'traced'>,
): string | undefined {
  const isInstance = (candidate: Type): boolean =>
    types.getNamedTypeArguments(candidate).length > 0 || types.isInstantiated(candidate);

  function getName(candidate: Type, depth: number): string {
    const [name] = types.getNames(candidate);
    const view = types.getView(candidate);
    // An enum member has the name of its enum.
    if (depth > MAX_NAME_DEPTH || view.kind === 'literal') return '';
    if (name === undefined) {
      // The compiler erases an alias of a primitive, whose JSDoc tags may be what distinguishes two instances.
      if (view.kind === 'primitive') return traced ? '' : view.type;
      // `Page<User>[]` would have the name of `Page<User[]>`.
      const isGeneric = view.kind === 'array' && types.getNames(view.element).length > 0 && isInstance(view.element);
      const elementName = view.kind === 'array' && !isGeneric ? getName(view.element, depth + 1) : '';
      return elementName && `${elementName}List`;
    }
    if (!isInstance(candidate)) return name;
    const argumentNames = types.getNamedTypeArguments(candidate).map((argument) => getName(argument, depth + 1));
    if (argumentNames.length === 0 || argumentNames.includes('')) return '';
    return `${name}Of${argumentNames.map((text) => text.charAt(0).toUpperCase() + text.slice(1)).join('And')}`;
  }

  return isInstance(type) && !types.getGlobal(type) ? getName(type, 0) : undefined;
}
