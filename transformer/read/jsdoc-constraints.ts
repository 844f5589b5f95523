// Converts traced JSDoc tags to constraints on graph nodes.
import { mergeAnnotations } from '../../runtime/graph/annotations.js';
import type { Constraint } from '../../runtime/graph/constraints.js';
import { hasValueTag, type Tag } from '../../runtime/graph/jsdoc/doc-comments.js';
import { adaptLimit, KEYWORDS, isKeyword } from '../../runtime/graph/keywords.js';
import type { Node, NodeId } from '../../runtime/graph/nodes.js';
import {
  isStringMethodTag,
  parseConstraintTag,
  parseStringMethodTags,
  getTargetTypes,
} from '../../runtime/graph/jsdoc/tag-values.js';
import type { StringMethodFlags } from '../../runtime/graph/string-methods.js';
import { errors, isCompileError, type CompileError } from '../diagnostics/catalog.js';
import type { Annotation, Spread, Trace, TracedType } from '../typescript/annotations.js';
import type { Type, Types } from '../typescript/port.js';
import { getConstraintTarget } from './constraint-targets.js';
import { findLostMarkers } from './function-markers.js';
import { removeFalseBrands } from './intersections.js';
import {
  isPackageTraced,
  isUnchecked,
  checkLinkedPackageTags,
  createInvalidTagError,
  getEnforcedTags,
} from './jsdoc-tags.js';
import { readUnionMembers } from './marked-types.js';
import { getMembers } from './markers.js';
import { createAliasNode, type ReadContext } from './read-context.js';
import { addDocumentation } from './read-type.js';
import { readRefinement } from './refinements.js';

/**
 * Returns the node id for `type` with its `trace`. If `isOptional` is true, the `undefined` that `?` adds is excluded.
 */
export function getTracedId(type: Type, trace: Trace | undefined, context: ReadContext, isOptional = false): NodeId {
  const { types, getId, add } = context;
  const unionMembers = getMembers(type, 'union', types);
  const isPresent = (member: Type): boolean => !isOptional || types.getView(member).kind !== 'missing';
  if (!trace && unionMembers.every(isPresent)) return getId(type);
  const error = trace && checkTrace(type, trace, context);
  if (error) return context.addError(error);

  const hasOwnTags = (each: Type): boolean =>
    types.getComments(each).some((comment) => hasValueTag(comment) && isPackageTraced(comment.package, context));
  const addsInformation = ({ type: member, hasChildren, spreads, rebuiltFrom, annotations }: TracedType): boolean =>
    hasChildren ||
    spreads.length + rebuiltFrom.length > 0 ||
    getAnnotatedConstraints(member, annotations, context).length > 0 ||
    getAnnotatedStringMethods(member, annotations, context) !== undefined ||
    (annotations.length > 0 && types.getView(member).kind === 'generic') ||
    hasOwnTags(member);
  const informative = new Set(trace?.filter((each) => addsInformation(each) || hasChildAnnotations(each, context)));
  const isFullyPresent = unionMembers.every(isPresent);
  if (isFullyPresent && (hasOwnTags(type) ? isUnchecked(types.getComments(type), context) : informative.size === 0))
    return getId(type);

  const absent = new Set(unionMembers);
  for (const member of removeFalseBrands(unionMembers.filter(isPresent), types)) absent.delete(member);
  const all = (trace ?? unionMembers.map((member) => ({ type: member }))).filter((each) => !absent.has(each.type));
  const plain = all.filter((each) => !informative.has(each as TracedType)).map((each) => each.type);
  const traced = [...informative]
    .filter((each) => !absent.has(each.type))
    .map((each) => getId(each.type, { traced: each }));
  const memberIds = [...readUnionMembers(plain, context), ...traced];
  if (memberIds.length === 1 && unionMembers.length === 1) return memberIds[0] as NodeId;
  const union: Node = { kind: 'union', members: memberIds };
  return add(
    isFullyPresent && unionMembers.length > 1
      ? addDocumentation({ ...union, name: types.getNames(type)[0] }, type, context)
      : union,
  );
}

/** Returns the node ids for `elementTypes`: the elements, or the key and the value, of `container`. */
export function getElementIds(
  container: Type,
  elementTypes: readonly Type[],
  context: ReadContext,
  isOptional: (index: number) => boolean = () => false,
): NodeId[] {
  const traces = context.tracer.traceElements({ type: container, traced: context.traced }, elementTypes);
  return elementTypes.map((elementType, index) => getTracedId(elementType, traces[index], context, isOptional(index)));
}

/** Wraps `node` with the constraints that only its trace shows. */
export function addTracedConstraints(
  node: Node,
  { type, annotations, spreads, rebuiltFrom }: TracedType,
  context: ReadContext,
): Node {
  const { types } = context;
  const lost = rebuiltFrom.length > 0 ? findLostMarkers(type, rebuiltFrom, types) : [];
  const carried = readRefinement(type, types, lost);
  if (isCompileError(carried)) return createAliasNode(context.addError(carried));
  if (carried?.transforms || lost.some(({ name }) => name === 'EncodeWith'))
    return createAliasNode(context.addError(errors.mappedMarker(types.describe(type))));
  const constraints = [...getAnnotatedConstraints(type, annotations, context), ...(carried?.constraints ?? [])];
  for (const spread of spreads) {
    const found = getSpreadConstraints(spread, context);
    if (isCompileError(found)) return createAliasNode(context.addError(found));
    constraints.push(...found);
  }
  const methods = getAnnotatedStringMethods(type, annotations, context);
  return constraints.length === 0 && !carried && !methods
    ? node
    : {
        kind: 'refined',
        base: context.add(node),
        ...carried,
        constraints,
        annotations: mergeAnnotations([carried?.annotations, methods]),
      };
}

/** Returns the string methods that the tags in `annotations` apply to the non-union `type`, if any. */
export function getAnnotatedStringMethods(
  type: Type,
  annotations: readonly Annotation[],
  context: ReadContext,
): StringMethodFlags | undefined {
  const tags = annotations
    .filter(({ isInTemplate, candidates, baseValue }) => !(isInTemplate || candidates || baseValue))
    .flatMap(({ comments }) => getEnforcedTags(comments, context));
  return parseStringMethodTags(tags.filter((tag) => isTagApplicable(tag, type, context.types)));
}

/** Returns the constraints in `annotations` that apply to the non-union `type`. */
export function getAnnotatedConstraints(
  type: Type,
  annotations: readonly Annotation[],
  context: ReadContext,
): Constraint[] {
  const { types } = context;
  const getMarkerConstraints = (marked: Type): readonly Constraint[] => {
    const refinement = readRefinement(marked, types);
    return refinement && !isCompileError(refinement) ? refinement.constraints : [];
  };
  // A subtype's own constraint replaces the inherited one of that name, unless they are different predicates.
  const getKey = (constraint: Constraint): string =>
    constraint.name === 'satisfies' ? JSON.stringify(constraint.predicate) : constraint.name;
  const constraints: Constraint[] = [];
  for (const { comments, declaredType, isInherited, isInTemplate, candidates, baseValue } of annotations) {
    if (isInTemplate || candidates || baseValue) continue;
    const own =
      comments.length === 0
        ? getMarkerConstraints(declaredType)
        : getEnforcedTags(comments, context).flatMap((tag) => {
            const constraint = isTagApplicable(tag, type, types) ? parseConstraintTag(tag) : undefined;
            const adapted =
              constraint && !('expected' in constraint) && adaptLimit(constraint, getConstraintTarget(type, types));
            return adapted && !('expected' in adapted) ? adapted : [];
          });
    const overriding = isInherited ? [...getMarkerConstraints(type), ...constraints].map(getKey) : [];
    constraints.push(...own.filter((constraint) => !overriding.includes(getKey(constraint))));
  }
  return constraints;
}

function isTagApplicable(tag: Tag, type: Type, types: Types): boolean {
  return getTargetTypes(tag).some((target) => target === getConstraintTarget(type, types));
}

/**
 * Returns an error for a tag in `trace` that is malformed, would be ignored after installation, or applies to no member
 * of its declared type.
 */
export function checkTrace(type: Type, trace: Trace, context: ReadContext): CompileError | undefined {
  const { types } = context;
  const unionMembers = getMembers(type, 'union', types);
  for (const { comments, declaredType, isInTemplate } of new Set(trace.flatMap(({ annotations }) => annotations))) {
    const linked = checkLinkedPackageTags(comments, context);
    if (linked) return linked;
    const declaredMembers = getMembers(declaredType, 'union', types);
    for (const tag of getEnforcedTags(comments, context)) {
      if (tag.misspelling !== undefined) return errors.misspelledTag(tag.misspelling, tag.name);
      const constraint = parseConstraintTag(tag);
      const isEnforced = constraint !== undefined || isStringMethodTag(tag);
      if (isEnforced && isInTemplate && unionMembers.some((member) => types.getView(member).kind === 'template'))
        return errors.unsupportedType(`The tag @${tag.name}, inside the template ${types.describe(type)},`);
      if (!isEnforced || tag.isConditional || isInTemplate) continue;
      if (constraint && 'expected' in constraint) return createInvalidTagError(tag, constraint.expected);
      const invalid = unionMembers
        .filter((member) => isTagApplicable(tag, member, types))
        .flatMap((member) => (constraint ? adaptLimit(constraint, getConstraintTarget(member, types)) : []))
        .find((each) => 'expected' in each);
      if (invalid) return createInvalidTagError(tag, invalid.expected);
      const mayApply = (member: Type): boolean =>
        isTagApplicable(tag, member, types) || types.getView(member).kind === 'generic';
      // A wrapper such as Kysely's `Generated<number>` is not a number, and its unwrapped type need not be one in every
      // use.
      if (![...declaredMembers, ...unionMembers].some(mayApply) && !isUnwrapped(declaredMembers, unionMembers, types))
        return errors.wrongTargetType(`@${tag.name}`, getTargetTypes(tag), types.describe(declaredType));
    }
  }
  return trace.map((each) => findUnresolvedConstraint(each, context)).find(Boolean);
}

function isUnwrapped(declaredMembers: readonly Type[], unionMembers: readonly Type[], types: Types): boolean {
  const objects = declaredMembers.filter((member) => types.getView(member).kind === 'object');
  return objects.length > 0 && !objects.some((object) => unionMembers.includes(object));
}

/** Converts a length limit on a spread array to one on the tuple. Any other constraint is an error. */
function getSpreadConstraints(
  { type, annotations, siblingCount }: Spread,
  context: ReadContext,
): Constraint[] | CompileError {
  const refinement = readRefinement(type, context.types);
  if (isCompileError(refinement)) return refinement;
  const error = errors.constraintOnSpread(context.types.describe(type));
  if (refinement?.transforms || refinement?.split !== undefined) return error;
  const shifted: Constraint[] = [];
  for (const constraint of [
    ...(refinement?.constraints ?? []),
    ...getAnnotatedConstraints(type, annotations, context),
  ]) {
    if (siblingCount === 0) shifted.push(constraint);
    else if (siblingCount !== undefined && (constraint.name === 'minItems' || constraint.name === 'maxItems'))
      shifted.push({ ...constraint, limit: constraint.limit + siblingCount });
    else return error;
  }
  return shifted;
}

/** Returns the compile error for the first unresolved constraint that could apply to `traced` and is not enforced on it. */
export function findUnresolvedConstraint(traced: TracedType, context: ReadContext): CompileError | undefined {
  const { types } = context;
  const { type, annotations, rebuiltFrom } = traced;
  const target = getConstraintTarget(type, types);

  function findConstraintName(candidate: Annotation): string | undefined {
    if (annotations.some(({ declaration }) => declaration === candidate.declaration)) return undefined;
    if (candidate.baseValue) return undefined;
    if (candidate.comments.length === 0) {
      const isMissing = target === 'array' && !rebuiltFrom.includes(candidate.declaredType);
      return isMissing ? findLostMarkers(type, [candidate.declaredType], types)[0]?.name : undefined;
    }
    const hasSameTarget = getMembers(candidate.declaredType, 'union', types).some(
      (member) => getConstraintTarget(member, types) === target,
    );
    const tag = getEnforcedTags(candidate.comments, context).find((each) =>
      each.name === 'default'
        ? hasSameTarget
        : isKeyword(each.name)
          ? KEYWORDS[each.name].targetTypes.some((keywordTarget) => keywordTarget === target)
          : isStringMethodTag(each) && target === 'string',
    );
    return tag && `@${tag.name}`;
  }

  const candidates = target ? annotations.flatMap((annotation) => annotation.candidates ?? []) : [];
  const name = candidates.map(findConstraintName).find(Boolean);
  return name === undefined ? undefined : errors.unresolvedConstraint(name, types.describe(type));
}

/** Whether `traced` passes unresolved or inherited constraints on to its properties or elements. */
export function hasChildAnnotations({ type, annotations }: TracedType, { types }: ReadContext): boolean {
  const isContainer = (member: TracedType['type']): boolean =>
    ['object', 'array', 'tuple'].includes(types.getView(member).kind);
  return (
    annotations.some(({ candidates, baseValue }) => candidates ?? baseValue) &&
    getMembers(type, 'intersection', types).every(isContainer)
  );
}
