import type { Node, NodeId } from '../../runtime/graph/nodes.js';
import type { Type, Types, TypeView, Member } from '../typescript/port.js';
import { hasKeySelection, findOmittedKeys } from './derived-types.js';
import { getEffectiveMarkers } from './function-markers.js';
import { isBareMarker, getMembers } from './markers.js';
import { addAssignablePrimitives } from './members.js';
import type { ReadContext } from './read-context.js';

const PRIMITIVE_VIEWS: readonly TypeView['kind'][] = ['primitive', 'literal', 'template', 'casing', 'uniqueSymbol'];

function isPrimitive(type: Type, types: Types): boolean {
  return PRIMITIVE_VIEWS.includes(types.getView(type).kind);
}

/**
 * Returns true if `type` could be a brand. A `Date`, a function or a dictionary cannot be, since no primitive is one.
 */
function mayBeBrand(type: Type, types: Types): boolean {
  if (types.getView(type).kind !== 'object' || types.getGlobal(type)?.isClass) return false;
  const { signatures, indexes } = types.getShape(type);
  return signatures === 'none' && indexes.length === 0;
}

/** Returns true if every key of `type` is an ambient symbol, as in the brand of `Nominal`. */
function isTypeOnlyBrand(type: Type, types: Types): boolean {
  if (!mayBeBrand(type, types) || hasKeySelection(type, types)) return false;
  const { members } = types.getShape(type);
  return members.length > 0 && members.every(({ key }) => typeof key !== 'string' && key.isAmbient);
}

/**
 * Returns the id of `constituent`. Its markers are read by `intersection`, since a refinement may need the properties
 * of another member.
 */
function getMemberId(intersection: Type, constituent: Type, { types, tracer, traced, getId }: ReadContext): NodeId {
  const needsIntersection =
    getEffectiveMarkers(constituent, types).length > 0 ||
    containsBareMarker(constituent, types) ||
    findOmittedKeys(constituent, types).length > 0;
  const [own] =
    (traced && !isPrimitive(constituent, types) && tracer.traceIntersectionMember(traced, constituent)) || [];
  return needsIntersection || own
    ? getId(constituent, { traced: own, intersection: needsIntersection ? intersection : undefined })
    : getId(constituent);
}

/** Reads each constituent separately, since a value must match all of them. Graph normalization merges them. */
export function readIntersection(type: Type, constituents: readonly Type[], context: ReadContext): Node {
  const { types } = context;
  const getConstituentId = (constituent: Type): NodeId => getMemberId(type, constituent, context);
  const name = types.getNames(type)[0];
  if (constituents.length === 1 || constituents.some((constituent) => isPrimitive(constituent, types))) {
    const checked =
      constituents.length === 1 ? constituents : constituents.filter((constituent) => !mayBeBrand(constituent, types));
    return { kind: 'intersection', members: checked.map(getConstituentId), name };
  }
  // A brand would be a second member next to an array or a `Map`, and `parse` would then not decode their elements.
  const unbranded = constituents.filter((constituent) => !isTypeOnlyBrand(constituent, types));
  const node: Node = {
    kind: 'intersection',
    members: (unbranded.length > 0 ? unbranded : constituents).map(getConstituentId),
    name,
  };
  if (!constituents.every((constituent) => types.getView(constituent).kind === 'object')) return node;
  const members = constituents.flatMap((constituent) => types.getShape(constituent).members);
  return members.some(({ optional }) => !optional) ? addAssignablePrimitives(node, type, members, context) : node;
}

/**
 * Removes the union `members` in which a data type only looks like a brand. The compiler expands `(string | Draft) &
 * Saved` to `(string & Saved) | (Draft & Saved)`, and reading `Saved` as a brand would accept every string.
 */
export function removeFalseBrands(members: readonly Type[], types: Types): readonly Type[] {
  const getConstituents = (member: Type): readonly Type[] => {
    const view = types.getView(member);
    return view.kind === 'intersection' ? view.members : [];
  };
  const hasPrimitive = (constituents: readonly Type[]): boolean =>
    constituents.some((constituent) => isPrimitive(constituent, types));
  const objectConstituents = new Set(
    members.map(getConstituents).flatMap((constituents) => (hasPrimitive(constituents) ? [] : constituents)),
  );
  const requiresProperties = (constituent: Type): boolean =>
    types.getView(constituent).kind === 'object' &&
    types
      .getShape(constituent)
      .members.some(({ key, optional }) => !optional && typeof key === 'string' && !key.startsWith('_'));
  return members.filter((member) => {
    const constituents = getConstituents(member);
    const primitive = constituents.find((constituent) => isPrimitive(constituent, types));
    const isFalseBrand = (constituent: Type): boolean =>
      objectConstituents.has(constituent) &&
      requiresProperties(constituent) &&
      !types.isAssignable(primitive as Type, constituent);
    return primitive === undefined || !constituents.some(isFalseBrand);
  });
}

/**
 * A generic type may contain infinitely many types. A marker past this depth has no target type, which fails the build.
 */
const MAX_MARKER_DEPTH = 8;

const bareMarkerCache = new WeakMap<Type, boolean>();

/**
 * Returns true if `type`, or one of its properties or elements, is a marker without a target type. In `Foreign & {
 * email: Format<'email'> }`, the other intersection member supplies the target.
 */
export function containsBareMarker(type: Type, types: Types, depth = 0): boolean {
  const cached = bareMarkerCache.get(type);
  if (cached !== undefined || depth > MAX_MARKER_DEPTH) return cached ?? false;
  bareMarkerCache.set(type, false);
  const containsInChild = (child: Type): boolean => containsBareMarker(child, types, depth + 1);
  const view = types.getView(type);
  const isBare = (constituent: Type): boolean => isBareMarker(constituent, types);
  const mayAddConstraints = (member: Member): boolean =>
    member.access === 'public' && !member.owner && !member.isMapped;
  const result =
    view.kind === 'union'
      ? view.members.some(containsInChild)
      : view.kind === 'intersection' && !view.members.every(isBare)
        ? view.members.filter((constituent) => !isBare(constituent)).every(containsInChild)
        : view.kind === 'array'
          ? containsInChild(view.element)
          : getMembers(type, 'intersection', types).every(isBare) ||
            (view.kind === 'object' &&
              types
                .getShape(type)
                .members.some((member) => mayAddConstraints(member) && containsInChild(member.getType())));
  bareMarkerCache.set(type, result);
  return result;
}

/** Returns the type of `member`, taken from the enclosing intersection if it contains a bare marker. */
export function getMemberTypeInIntersection(member: Member, { intersection, types }: ReadContext): Type {
  const needsIntersection = intersection && containsBareMarker(member.getType(), types);
  const counterpart = needsIntersection
    ? types.getShape(intersection).members.find(({ key }) => key === member.key)
    : undefined;
  return (counterpart ?? member).getType();
}

/** Returns the array `element` type, taken from the enclosing intersection if it contains a bare marker. */
export function getElementTypeInIntersection(element: Type, { intersection, types }: ReadContext): Type {
  return (
    (intersection && containsBareMarker(element, types) ? types.getShape(intersection).indexes[0]?.type : undefined) ??
    element
  );
}
