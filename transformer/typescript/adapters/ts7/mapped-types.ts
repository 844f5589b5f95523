import type { native } from './session.js';

/**
 * Yields the types from which a mapped `container` may have taken its keys, through bases and intersections. The API
 * does not report which key produced a member, and the member may have no declaration.
 */
export function* iterateMappedKeys(container: native.Type): Generator<native.Type> {
  const visited = new Set<native.Type | undefined>([container]);
  const enqueueTypes = (types: readonly (native.Type | undefined)[]): void =>
    types.forEach((type) => visited.add(type));
  for (const type of visited) {
    if (!type) continue;
    yield type;
    if (type.isMappedType()) enqueueTypes([type.getConstraintType(), type.getNameType()]);
    else if (type.isUnionType() || type.isIntersectionType()) enqueueTypes(type.getTypes());
    else if (type.isConditionalType()) enqueueTypes([type.getTrueType(), type.getFalseType()]);
    else if (type.isClassOrInterface()) enqueueTypes(type.getBaseTypes() ?? []);
    else if (type.isTypeReference()) enqueueTypes([type.getTarget()]);
  }
}

/** Returns the source of `mapped`: the `T` of a `T[Key]` in its template. The API does not expose it. */
export function findMappedSource(mapped: native.MappedType, checker: native.Checker): native.Type | undefined {
  const key = mapped.getTypeParameter();
  const isKey = (type: native.Type): boolean =>
    type === key ||
    (type.isSubstitutionType() && isKey(type.getBaseType())) ||
    (type.isIntersectionType() && type.getTypes().some(isKey));
  const visited = new Set<native.Type | undefined>([mapped.getTemplateType()]);
  const enqueueTypes = (types: readonly (native.Type | undefined)[]): void =>
    types.forEach((type) => visited.add(type));
  // An object type may contain infinitely many instantiations of itself, so each declaration is visited once.
  const visitedSymbols = new Set<native.Symbol | undefined>();
  const isFirstVisit = (symbol: native.Symbol | undefined): boolean =>
    visitedSymbols.size < visitedSymbols.add(symbol).size;
  for (const type of visited) {
    if (!type) continue;
    if (type.isIndexedAccessType()) {
      if (isKey(type.getIndexType())) return type.getObjectType();
      enqueueTypes([type.getObjectType()]);
    } else if (type.isUnionType() || type.isIntersectionType()) enqueueTypes(type.getTypes());
    else if (type.isConditionalType()) enqueueTypes([type.getCheckType(), type.getExtendsType()]);
    else if (type.isTypeReference()) enqueueTypes(checker.getTypeArguments(type));
    else if (type.isObjectType() && !type.isMappedType() && !type.getAliasSymbol() && isFirstVisit(type.getSymbol()))
      enqueueTypes(type.getProperties().map((property) => checker.getTypeOfSymbol(property)));
    enqueueTypes(type.getAliasTypeArguments());
  }
  return undefined;
}
