// Determines which types a `Satisfies`, `ParseWith` or `EncodeWith` marker applies to, and whether its function accepts
// them.
import type { Member, Type, Types } from '../typescript/port.js';
import { isBareMarker, isMarkerMember, getMarkers, getMembers, getStringLiteral, type MarkerUse } from './markers.js';
import { getConstraintTarget } from './constraint-targets.js';

/** The markers that apply to an entire object. `Pick` drops their key, so they are read from its source. */
const FUNCTION_MARKER_NAME = /^(?:Satisfies|ParseWith|EncodeWith)/;

/**
 * Returns the markers of `type` and of the types that it maps. One from a mapped source is dropped if none of the
 * properties that its function declares remains.
 */
export function getEffectiveMarkers(type: Type, types: Types): MarkerUse[] {
  const own = getMarkers(type, types);
  const mappings = findMappings(type, types);
  const isFunctionMarker = ({ name }: MarkerUse): boolean => FUNCTION_MARKER_NAME.test(name);
  const includesMarker = (markers: readonly MarkerUse[], { name, argument }: MarkerUse): boolean =>
    markers.some((other) => other.name === name && other.argument === argument);
  const mapped: MarkerUse[] = [];
  const kept: MarkerUse[] = [];
  for (const [mapping, source] of mappings) {
    mapped.push(...getMarkers(source, types).filter(isFunctionMarker));
    for (const marker of getEffectiveMarkers(source, types).filter(isFunctionMarker)) {
      if (
        !includesMarker(kept, marker) &&
        isMarkerApplicable(mapping, marker, types) &&
        isMarkerApplicable(type, marker, types)
      )
        kept.push(marker);
    }
  }
  return [
    ...own.filter((marker) => !includesMarker(mapped, marker)),
    ...kept.map((marker) => dropMissingKey(type, marker, types)),
  ];
}

/** Returns the markers that `type` lost by being rebuilt from `sources`. */
export function findLostMarkers(type: Type, sources: readonly Type[], types: Types): MarkerUse[] {
  const own = getEffectiveMarkers(type, types).map(({ name }) => name);
  const isArray = getConstraintTarget(type, types) === 'array';
  return sources
    .flatMap((source) => getMarkers(source, types))
    .filter((marker) => !own.includes(marker.name))
    .filter((marker) => isArray || (FUNCTION_MARKER_NAME.test(marker.name) && isMarkerApplicable(type, marker, types)))
    .map((marker) => dropMissingKey(type, marker, types));
}

/** Removes the `key` of `marker` if `type` lacks that property, so that the issue is reported on the object. */
function dropMissingKey(type: Type, marker: MarkerUse, types: Types): MarkerUse {
  const hasKey = getDataMembers(type, types).some(({ key }) => key === getStringLiteral(marker.key, types));
  return hasKey ? marker : { ...marker, key: undefined };
}

function isMarkerApplicable(type: Type, { argument }: MarkerUse, types: Types): boolean {
  const [parameter] = (argument && types.getParameterTypes(argument)) ?? [];
  const parameterMembers = parameter ? getDataMembers(parameter, types) : [];
  const keys = new Set(getDataMembers(type, types).map(({ key }) => key));
  return parameterMembers.length === 0 || parameterMembers.some(({ key }) => keys.has(key));
}

/** Returns the mapped types that `type` is, extends or intersects, each with its source. */
function findMappings(type: Type, types: Types): [mapping: Type, source: Type][] {
  const visited = new Set([type]);
  const mappings: [Type, Type][] = [];
  for (const each of visited) {
    const { sources, isMapped, replacesValues } = types.getDerivation(each);
    for (const source of replacesValues ? [] : sources) {
      if (isMapped) mappings.push([each, source]);
      else visited.add(source);
    }
  }
  return mappings;
}

function getDataMembers(type: Type, types: Types): Member[] {
  return getMembers(type, 'union', types)
    .flatMap((member) => getMembers(member, 'intersection', types))
    .flatMap((constituent) => (types.getView(constituent).kind === 'object' ? types.getShape(constituent).members : []))
    .filter((member) => !isMarkerMember(member) && (typeof member.key === 'string' || !member.key.isAmbient));
}

/** A generic type may contain infinitely many types. Past this depth a type does not match, which fails the build. */
const MAX_DEPTH = 24;

type Comparison = readonly [type: Type, parameter: Type];

/**
 * Returns true if every value of `type` is assignable to `parameter`, with the function's type parameters replaced by
 * their constraints.
 */
export function matchesParameter(
  type: Type,
  parameter: Type,
  types: Types,
  outer: readonly Comparison[] = [],
): boolean {
  // A recursive type matches if nothing outside the cycle differs.
  if (outer.some(([source, target]) => source === type && target === parameter)) return true;
  if (outer.length > MAX_DEPTH) return false;
  const view = types.getView(parameter);
  const matchesChild = (source: Type, expected: Type): boolean =>
    matchesParameter(source, expected, types, [...outer, [type, parameter]]);
  if (view.kind === 'generic') {
    const constraint = types.getConstraint(parameter);
    return !constraint || matchesChild(type, constraint);
  }
  const constituents = getMembers(type, 'intersection', types).filter(
    (constituent) => !isBareMarker(constituent, types),
  );
  // The compiler reduces `unknown & Marker` to the marker, which it treats as an object.
  if (constituents.length === 0) return view.kind === 'anything';
  if (types.isAssignable(type, parameter)) return true;
  if (types.getView(type).kind === 'union')
    return getMembers(type, 'union', types).every((member) => matchesParameter(member, parameter, types, outer));
  switch (view.kind) {
    case 'union':
      return view.members.some((member) => matchesParameter(type, member, types, outer));
    case 'intersection':
      return view.members.every((constituent) => matchesParameter(type, constituent, types, outer));
    case 'array':
      return constituents.some((constituent) =>
        getElementTypes(constituent, types)?.every((element) => matchesChild(element, view.element)),
      );
    case 'tuple': {
      const elements = constituents
        .map((constituent) => getElementTypes(constituent, types))
        .find((found) => found?.length === view.elements.length);
      return elements?.every((element, index) => matchesChild(element, view.elements[index]?.type as Type)) ?? false;
    }
    case 'object':
      return matchesMembers(type, parameter, matchesChild, types);
    default:
      return false;
  }
}

function getElementTypes(type: Type, types: Types): Type[] | undefined {
  const view = types.getView(type);
  return view.kind === 'array'
    ? [view.element]
    : view.kind === 'tuple'
      ? view.elements.map((each) => each.type)
      : undefined;
}

function matchesMembers(
  type: Type,
  parameter: Type,
  matchesChild: (source: Type, expected: Type) => boolean,
  types: Types,
): boolean {
  const expected = getDataMembers(parameter, types);
  const { indexes, signatures } = types.getShape(parameter);
  const kinds = getMembers(type, 'intersection', types).map((constituent) => types.getView(constituent).kind);
  // A primitive matches only a memberless object type, such as a brand or a marker. Call signatures are not compared.
  if (!kinds.every((kind) => kind === 'object' || kind === 'array' || kind === 'tuple' || kind === 'nonPrimitive'))
    return expected.length + indexes.length === 0 && signatures === 'none';
  const actual = types.getShape(type).members;
  const matchesMember = (member: Member): boolean => {
    const counterpart = actual.find(({ key }) => key === member.key);
    return counterpart
      ? (member.optional || !counterpart.optional) && matchesChild(counterpart.getType(), member.getType())
      : member.optional;
  };
  const valueTypes = [
    ...getDataMembers(type, types).map((member) => member.getType()),
    ...types.getShape(type).indexes.map((index) => index.type),
  ];
  return (
    expected.every(matchesMember) &&
    indexes.every((index) => valueTypes.every((each) => matchesChild(each, index.type)))
  );
}
