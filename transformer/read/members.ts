import type { Constraint } from '../../runtime/graph/constraints.js';
import { mayExistOnPrimitive } from '../../runtime/graph/property-keys.js';
import type { Node, NodeId, ObjectNode, Property, KeyPattern } from '../../runtime/graph/nodes.js';
import { getDocumentation } from '../../runtime/graph/jsdoc/tag-values.js';
import { getStringMethods } from '../../runtime/graph/string-methods.js';
import { errors, isCompileError, type CompileError } from '../diagnostics/catalog.js';
import type { Trace } from '../typescript/annotations.js';
import type { IndexSignature, Member, Type } from '../typescript/port.js';
import { getMemberDefault } from './defaults.js';
import { isMadeOptional } from './derived-types.js';
import { getMemberTypeInIntersection } from './intersections.js';
import { getTracedId, getAnnotatedConstraints, getAnnotatedStringMethods, checkTrace } from './jsdoc-constraints.js';
import { isUnchecked, checkSyntaxDiagnostics } from './jsdoc-tags.js';
import { isMarkerMember, getMembers } from './markers.js';
import { enterFile, type ReadContext } from './read-context.js';
import { readRefinement, type Refinement } from './refinements.js';
import { readTextRules } from './string-patterns.js';
import { getSerializedName } from './serialized-names.js';

export type Contents = Omit<ObjectNode, 'kind' | 'objectKind'>;

/** Reads the `members` and `indexes` of the object type `container`. */
export function readContents(
  container: Type,
  members: readonly Member[],
  indexes: readonly IndexSignature[],
  context: ReadContext,
): Contents {
  const properties: Property[] = [];
  const unreadKeys: string[] = [];
  const privateKeys: string[] = [];
  for (const member of members) {
    const { key } = member;
    if (isMarkerMember(member) || (typeof key !== 'string' && key.isAmbient)) continue;
    const isHidden = member.access === 'hidden';
    const trace = isHidden
      ? undefined
      : context.tracer.traceMember({ type: container, traced: context.traced }, member);
    const serializedName = isHidden ? undefined : getSerializedName(member, context);
    if (isHidden || isUncheckedMember(member, trace, context)) {
      if (serializedName !== undefined) properties.push(readUncheckedProperty(member, serializedName, context));
      else if (typeof key === 'string') unreadKeys.push(key);
      if (typeof key === 'string' && isHidden) privateKeys.push(key);
    } else {
      properties.push(
        readProperty(container, member, trace, serializedName, enterFile(context, context.types.getMemberFile(member))),
      );
    }
  }
  return {
    properties,
    unreadKeys,
    privateKeys: privateKeys.length > 0 ? privateKeys : undefined,
    ...readIndexes(container, indexes, context),
  };
}

/** An `@unchecked` property with a serialized name is read as an optional property of type `unknown`. */
function readUncheckedProperty({ key }: Member, serializedName: string | CompileError, context: ReadContext): Property {
  const property = { key: typeof key === 'string' ? key : key.name, optional: true };
  return isCompileError(serializedName)
    ? { ...property, type: context.addError(serializedName) }
    : { ...property, type: context.add({ kind: 'unknown' }), serializedName };
}

function readProperty(
  container: Type,
  member: Member,
  trace: Trace | 'renamed' | undefined,
  serializedName: string | CompileError | undefined,
  context: ReadContext,
): Property {
  const { optional } = member;
  const key = typeof member.key === 'string' ? member.key : (member.key.reference ?? { path: [member.key.name] });
  const createError = (error: CompileError): Property => ({ key, optional, type: context.addError(error) });
  if (typeof member.key !== 'string' && !member.key.reference)
    return createError(errors.inaccessibleSymbol(member.key.name));
  if (trace === 'renamed') return createError(errors.ambiguousRename(context.types.describe(container)));
  // A mapped type keeps a property's declaration even if it replaces the property's type.
  const diagnostics = member
    .getSyntaxDiagnostics()
    .filter(({ kind }) => kind !== 'taggedAlias' || trace || !member.isMapped);
  const error = checkSyntaxDiagnostics(diagnostics, context, trace);
  if (error) return createError(error);
  const defaultValue = getMemberDefault(container, member, trace, context);
  if (isCompileError(defaultValue)) return createError(defaultValue);
  if (isCompileError(serializedName)) return createError(serializedName);
  return {
    key,
    optional,
    serializedName,
    type: readMemberType(member, trace, context),
    default: defaultValue,
    ignoresInitializer:
      (context.purpose === 'request' && isMadeOptional(member, container, context.types)) || undefined,
    ...getDocumentation(member.getComments()),
  };
}

function readMemberType(member: Member, trace: Trace | undefined, context: ReadContext): NodeId {
  const type = getMemberTypeInIntersection(member, context);
  const id = getTracedId(type, type === member.getType() ? trace : undefined, context, member.optional);
  if (member.access !== 'writeOnly') return id;
  // A setter with no getter reads as `undefined`.
  return context.add({ kind: 'union', members: [id, context.add({ kind: 'primitive', type: 'undefined' })] });
}

/** Returns true if `member` has `@unchecked`, unless a mapped type has replaced its type. */
function isUncheckedMember(member: Member, trace: Trace | 'renamed' | undefined, context: ReadContext): boolean {
  if (!isUnchecked(member.getComments(), context)) return false;
  return (
    !member.isMapped ||
    (typeof trace === 'object' &&
      trace.some(({ annotations }) => annotations.some(({ comments }) => comments.length > 0)))
  );
}

/**
 * Returns a union of `node` and the primitives that are assignable to the object `type`, such as `string` for `{
 * length: number }`.
 */
export function addAssignablePrimitives(
  node: Node,
  type: Type,
  members: readonly Member[],
  { types, add }: ReadContext,
): Node {
  if (members.some(({ key, optional }) => !optional && typeof key === 'string' && !mayExistOnPrimitive(key)))
    return node;
  const primitives = (['string', 'number', 'bigint', 'boolean', 'symbol'] as const)
    .filter((primitive) => types.isAssignable(primitive, type))
    .map((primitive) => add({ kind: 'primitive', type: primitive }));
  return primitives.length === 0 ? node : { kind: 'union', members: [add(node), ...primitives], name: node.name };
}

/** Reads the index signatures `indexes` of `container`, which constrain its undeclared keys. */
export function readIndexes(
  container: Type,
  indexes: readonly IndexSignature[],
  context: ReadContext,
): Pick<ObjectNode, 'patterns' | 'rest' | 'symbols'> {
  const { types, addError } = context;
  const patterns: KeyPattern[] = [];
  const catchAll: { string?: NodeId; symbol?: NodeId } = {};
  for (const index of indexes) {
    const { key } = index;
    const traces = context.tracer.traceIndex({ type: container, traced: context.traced }, index);
    const error =
      checkSyntaxDiagnostics(index.getSyntaxDiagnostics(), context, traces.value) ??
      (traces.key && checkTrace(key, traces.key, context));
    const type = error
      ? addError(error)
      : getTracedId(index.type, traces.value, enterFile(context, types.getMemberFile(index)));
    const constituents = getMembers(key, 'intersection', types).map((constituent) => types.getView(constituent));
    const primitive = constituents.find((constituent) => constituent.kind === 'primitive')?.type;
    const rules = primitive === 'symbol' || primitive === 'number' ? [] : readTextRules(key, types);
    const keyKind = primitive === 'symbol' ? primitive : 'string';
    const tagged =
      traces.key?.length === 1 ? getAnnotatedConstraints(key, traces.key[0]?.annotations ?? [], context) : [];
    const keyMethods = traces.key?.map(({ annotations }) => getAnnotatedStringMethods(key, annotations, context));
    const refinement = addConstraints(readRefinement(key, types), tagged);
    const addErrorPattern = (error: CompileError): number => patterns.push({ rules: [], type: addError(error) });
    if (isCompileError(rules)) addErrorPattern(rules);
    else if (isCompileError(refinement)) addErrorPattern(refinement);
    else if (keyMethods?.some(Boolean))
      addErrorPattern(errors.unsupportedType(`A tag that transforms the key ${types.describe(key)}`));
    else if (
      refinement &&
      (keyKind === 'symbol' ||
        primitive === 'number' ||
        refinement.transforms ||
        getStringMethods(refinement.annotations).length > 0 ||
        refinement.annotations?.fallback)
    ) {
      addErrorPattern(errors.unsupportedType(`The marker on the key ${types.describe(key)}`));
    } else if (refinement) patterns.push({ rules, type, constraints: refinement.constraints });
    else if (primitive === 'number') patterns.push({ rules: [{ kind: 'numericKey' }], type });
    // Two brands of `string` are two signatures whose keys are indistinguishable at run time.
    else if (rules.length > 0 || catchAll[keyKind] !== undefined) patterns.push({ rules, type });
    else catchAll[keyKind] = type;
  }
  const getSortKey = (pattern: KeyPattern): string => JSON.stringify([pattern.rules, pattern.constraints]);
  patterns.sort((a, b) => (getSortKey(a) < getSortKey(b) ? -1 : 1));
  return { patterns, rest: catchAll.string, symbols: catchAll.symbol };
}

function addConstraints(
  refinement: Refinement | CompileError | undefined,
  added: readonly Constraint[],
): typeof refinement {
  if (added.length === 0 || isCompileError(refinement)) return refinement;
  return { ...refinement, constraints: [...added, ...(refinement?.constraints ?? [])] };
}
