import type ts from 'typescript';
import type { Checker, CompilerApi } from '../compiler-api.js';

/** Whether `type`, which is not a union, has the key that every marker declares. */
export function hasMarker(checker: Checker, type: ts.Type): boolean {
  return checker
    .getPropertiesOfType(type)
    .some(({ escapedName }) => /^(?:__@guardsmithMarker@|typia\.tag$)/.test(escapedName as string));
}

/** Returns the members of the union `type`, without expanding `boolean`. */
export function getUnionMembers(ts: CompilerApi, type: ts.Type): readonly ts.Type[] {
  const isUnion = type.flags & ts.TypeFlags.Union && !(type.flags & ts.TypeFlags.Boolean);
  return isUnion ? (type as ts.UnionType).types : type.flags & ts.TypeFlags.Never ? [] : [type];
}

export function getIntersectionMembers(ts: CompilerApi, type: ts.Type): readonly ts.Type[] {
  return type.flags & ts.TypeFlags.Intersection ? (type as ts.IntersectionType).types : [type];
}

export function isObjectType(ts: CompilerApi, type: ts.Type): boolean {
  return getIntersectionMembers(ts, type).every(
    ({ flags }) => flags & (ts.TypeFlags.Object | ts.TypeFlags.NonPrimitive),
  );
}

export function isSetOrMap(type: ts.Type): boolean {
  return /^(?:Readonly)?(?:Set|Map)$/.test(type.getSymbol()?.name ?? '');
}

export function splitUnion(ts: CompilerApi, type: ts.Type): readonly ts.Type[] {
  return type.flags & ts.TypeFlags.Union ? (type as ts.UnionType).types : [type];
}

/** Returns the `Keys` of the mapped type `{ [Key in Keys]: … }`. */
export function getMappedKeyType(checker: Checker, mapped: ts.Type): ts.Type | undefined {
  // There is no public accessor. Resolving the members sets this internal field.
  checker.getPropertiesOfType(mapped);
  return (mapped as { constraintType?: ts.Type }).constraintType;
}
