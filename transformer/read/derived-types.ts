// Analyzes the types that a type extends or maps.
import { errors, type CompileError } from '../diagnostics/catalog.js';
import type { Member, Type, Types } from '../typescript/port.js';

/** Returns `type` and all the types that it derives from, through bases, mapped types and intersections. */
export function getSourceTypes(type: Type, types: Types): Type[] {
  const visited = new Set([type]);
  for (const each of visited) for (const source of types.getDerivation(each).sources) visited.add(source);
  return [...visited];
}

/** Returns true if `type` is, or derives from, a mapped type that selects keys, such as `Omit` or `Pick`. */
export function hasKeySelection(type: Type, types: Types): boolean {
  return getSourceTypes(type, types).some((each) => types.getDerivation(each).selectsKeys);
}

/**
 * Returns an error if a mapped type lost a key: the compiler reduces `Record<('a' | 'b') & Default<'a'>, number>` to
 * `{}`.
 */
export function checkDroppedKeys(type: Type, types: Types): CompileError | undefined {
  const [key] = getSourceTypes(type, types).flatMap((each) => types.getDerivation(each).droppedKey ?? []);
  return key && errors.markedKey(types.describe(key));
}

/** Returns true if a mapped type added `?` to `member` of `container`, even if it was already optional. */
export function isMadeOptional(member: Member, container: Type, types: Types): boolean {
  if (!member.optional) return false;
  if (member.isDeclaredRequired) return true;
  const isCounterpart = ({ key, declaration }: Member): boolean =>
    declaration === member.declaration && (declaration !== undefined || key === member.key);
  return getSourceTypes(container, types).some(
    (each) => types.getDerivation(each).makesOptional && types.getShape(each).members.some(isCounterpart),
  );
}

/** Returns true if `type` inherits `stack` from the global `Error`. Only a real error excludes it from its JSON. */
export function extendsError(type: Type, types: Types): boolean {
  const isError = (each: Type): boolean => types.getGlobal(each)?.path.join() === 'Error';
  const stack = types.getShape(type).members.find(({ key }) => key === 'stack');
  return stack !== undefined && (stack.owner?.path.join() === 'Error' || getSourceTypes(type, types).some(isError));
}

function getPublicKeys(type: Type, types: Types): string[] {
  return types
    .getShape(type)
    .members.flatMap(({ key, access }) => (typeof key === 'string' && access !== 'hidden' ? key : []));
}

function hasStringIndex(type: Type, types: Types): boolean {
  return types.getShape(type).indexes.some(({ key }) => types.isAssignable('string', key));
}

/**
 * Returns the keys that `type` omits from the types that it maps, but that its index signature still allows. `Omit`
 * also drops every other declared property of such a type.
 */
export function findOmittedKeys(type: Type, types: Types): string[] {
  if (types.getView(type).kind !== 'object' || !hasStringIndex(type, types)) return [];
  const ownKeys = new Set(getPublicKeys(type, types));
  return getSourceTypes(type, types).flatMap((mapped) => {
    const {
      sources: [source],
      selectsKeys,
      replacesValues,
    } = types.getDerivation(mapped);
    if (!source || !selectsKeys || replacesValues || !hasStringIndex(mapped, types) || !hasStringIndex(source, types))
      return [];
    // The user cannot change a type that a package derives from its own.
    if (types.isDerivedInPackage(type, source)) return [];
    const sourceKeys = getPublicKeys(source, types);
    // An unchanged key count means that the keys were renamed.
    return getPublicKeys(mapped, types).length < sourceKeys.length ? sourceKeys.filter((key) => !ownKeys.has(key)) : [];
  });
}

/** Returns the compile error for `type`, unless `intersection`, which it is a member of, declares each omitted key. */
export function checkOmittedKeys(type: Type, intersection: Type | undefined, types: Types): CompileError | undefined {
  const omitted = findOmittedKeys(type, types);
  const redeclared = omitted.length > 0 && intersection ? getPublicKeys(intersection, types) : [];
  const missing = omitted.filter((key) => !redeclared.includes(key));
  return missing.length > 0 ? errors.omittedUnderIndex(missing) : undefined;
}
