import { inferObjectKind } from '../../runtime/graph/value-kinds.js';
import type { Node, ObjectNode } from '../../runtime/graph/nodes.js';
import { isTemporalNode } from '../../runtime/graph/temporal-nodes.js';
import type { CompileError } from '../diagnostics/catalog.js';
import type { Member, ObjectShape, Type, Types } from '../typescript/port.js';
import { markOptionalMethod, readBuiltIn, findBuiltInBase, getOwnMembers } from './built-ins.js';
import { getSourceTypes, checkDroppedKeys, checkOmittedKeys, extendsError, hasKeySelection } from './derived-types.js';
import { checkUntracedTags, checkSyntaxDiagnostics } from './jsdoc-tags.js';
import { getMembers } from './markers.js';
import { addAssignablePrimitives, readContents } from './members.js';
import { isStructural, readOverride } from './overrides.js';
import { createAliasNode, type ReadContext } from './read-context.js';

/** Reads an object type that is neither an array nor a tuple. */
export function readObject(type: Type, context: ReadContext): Node {
  const { types, add } = context;
  const shape = types.getShape(type);
  const names = types.getNames(type);
  const error =
    checkSyntaxDiagnostics(shape.syntaxDiagnostics, context) ??
    checkDroppedKeys(type, types) ??
    checkOmittedKeys(type, context.intersection, types) ??
    findTagOnSource(type, context);
  if (error) return createAliasNode(context.addError(error));

  // Mongoose uses this type for subdocuments even where they are plain data, as in a request or after `lean()`.
  const [subdocument] =
    names.includes('DocumentArray') && types.getPackageName(type) === 'mongoose' ? types.getTypeArguments(type) : [];
  if (subdocument) return { kind: 'array', head: [], rest: context.getId(subdocument), tail: [], minLength: 0 };

  const base = isStructural(names, context) ? undefined : findBuiltInBase(type, types);
  const baseNames = base ? base.path.slice(-1) : [];
  if (!base || isStructural(baseNames, context)) return readStructure(type, shape, context);

  const baseNode = readOverride(baseNames, context) ?? readBuiltIn(base, type, context);
  const { members, indexes } = getOwnMembers(type, base, types);
  const contents = readContents(type, filterReadableMembers(members, shape), indexes, context);
  // The name of a Temporal type includes its namespace, and is not that of a JSON Schema definition.
  const name = isTemporalNode(baseNode) && names[0] === baseNames[0] ? undefined : names[0];
  if (members.length + indexes.length === 0) return { ...baseNode, name };
  const own = add({ kind: 'object', objectKind: 'object', ...contents, ...getObjectFlags(type, types) });
  return { kind: 'intersection', members: [add(baseNode), own], name: names[0] };
}

/** Returns the error for a constraint tag on an interface or a class from which `type` is derived. */
function findTagOnSource(type: Type, context: ReadContext): CompileError | undefined {
  const { types } = context;
  const sources = getSourceTypes(type, types).filter(
    (source) =>
      source !== type &&
      !types.getDerivation(source).isMapped &&
      types.getView(source).kind === 'object' &&
      types.getShape(source).canInherit,
  );
  return sources
    .map((source) => checkUntracedTags(types.getNames(source)[0] ?? '', types.getComments(source), context))
    .find(Boolean);
}

function readStructure(type: Type, shape: ObjectShape, context: ReadContext): Node {
  const { types } = context;
  const isGlobal = types.getGlobal(type) !== undefined;
  const members = filterReadableMembers(isGlobal ? filterProtocolMembers(shape.members) : shape.members, shape).map(
    markOptionalMethod,
  );
  const contents = readContents(type, members, shape.indexes, context);
  const objectKind = shape.signatures === 'none' ? inferObjectKind(contents, shape.members.length > 0) : 'function';
  // Library interfaces for plain data, such as `RequestInit`, are checked like user-defined ones.
  const isBuiltIn = isGlobal && (types.getNames(type).includes('Error') || members.some(isRequiredMethod));
  const flags = getObjectFlags(type, types);
  // Unlike `{}`, an empty interface, class or `Omit` declares that there are no keys.
  const isExplicitlyEmpty = shape.canInherit && (shape.members.length === 0 || flags.omitsKeys);
  const isOpen = isBuiltIn ? true : isExplicitlyEmpty ? false : undefined;
  const node: Node = { kind: 'object', objectKind, ...contents, ...flags, isOpen, name: types.getNames(type)[0] };
  return objectKind === 'object' || objectKind === 'indexable'
    ? addAssignablePrimitives(node, type, members, context)
    : node;

  function isRequiredMethod(member: Member): boolean {
    return !member.optional && types.getParameterTypes(member.getType()) !== undefined;
  }
}

/** Removes the `prototype` of a constructor, which is typed as an instance but has no instance fields. */
function filterReadableMembers(members: readonly Member[], { signatures }: ObjectShape): readonly Member[] {
  return signatures === 'construct' ? members.filter(({ key }) => key !== 'prototype') : members;
}

const ITERATOR_PROTOCOL = ['next', 'return', 'throw', 'iterator', 'asyncIterator'];

/**
 * Keeps only the protocol methods of a library iterator, since its helper methods may be missing at run time. Also
 * removes `arguments.callee`, which throws in strict mode.
 */
function filterProtocolMembers(members: readonly Member[]): readonly Member[] {
  const getKeyName = ({ key }: Member): string => (typeof key === 'string' ? key : key.name);
  const isIterator = members.some((member) => member.key === 'next' && !member.optional);
  return members.filter((member) =>
    isIterator ? ITERATOR_PROTOCOL.includes(getKeyName(member)) : member.key !== 'callee',
  );
}

/**
 * Returns the flags of the object `type` that `parse` needs to choose between passing a value through and copying it.
 */
export function getObjectFlags(type: Type, types: Types): Pick<ObjectNode, 'omitsKeys' | 'valueKeys' | 'isError'> {
  const isError = extendsError(type, types) || undefined;
  return hasKeySelection(type, types)
    ? { isError, omitsKeys: true }
    : { isError, valueKeys: getValueKeys(type, types) };
}

/** Returns the accessors and private members of `type`, if it is, extends or maps a value class. */
function getValueKeys(type: Type, types: Types): string[] | undefined {
  const sources = getSourceTypes(type, types);
  if (sources.some((each) => types.getDerivation(each).makesOptional)) return undefined;
  // A mapped type drops private members and turns accessors into properties, so its source is inspected.
  const valueClass = sources.find((each) => isValueClass(each, types));
  if (!valueClass) return undefined;
  const keys = types.getShape(valueClass).members.flatMap((member) => (isState(member) ? member.key : []));
  const valueKeys = keys.filter((key) => typeof key === 'string');
  const isAddedField = (member: Member): boolean => isField(member, types) && !valueKeys.includes(member.key as string);
  return types.getShape(type).members.some(isAddedField) ? undefined : valueKeys;
}

/**
 * A value class has methods or private state, and no public field. An interface counts as one if a method returns the
 * interface itself.
 */
function isValueClass(type: Type, types: Types): boolean {
  const { members } = types.getShape(type);
  if (members.some((member) => isField(member, types)) || types.getGlobal(type)) return false;
  const methods = members.filter((member) => member.access === 'public' && isFunctionMember(member, types));
  return types.getClass(type)
    ? methods.length > 0 || members.some(({ access }) => access === 'hidden')
    : methods.some((method) => types.getReturnTypes(method.getType()).includes(type));
}

function isState({ access, isAccessor }: Member): boolean {
  return access === 'hidden' || isAccessor;
}

function isField(member: Member, types: Types): boolean {
  return typeof member.key === 'string' && !isState(member) && !isFunctionMember(member, types);
}

function isFunctionMember(member: Member, types: Types): boolean {
  return getMembers(member.getType(), 'union', types).some(
    (candidate) =>
      types.getView(candidate).kind === 'object' &&
      (types.getShape(candidate).signatures !== 'none' || types.getGlobal(candidate)?.path.join() === 'Function'),
  );
}
