/** Creates an instance of `classValue`, to which the decoder assigns the properties. */
export function createEmptyInstance(classValue: unknown, skipsConstructor?: boolean): object {
  const Class = classValue as new () => object;
  return skipsConstructor ? (Object.create(Class.prototype as object) as object) : new Class();
}

/**
 * Deletes the fields of `instance` that are `undefined` and not in `decodedKeys`. A class field with no initializer
 * exists from construction, and must not appear to have been sent.
 */
export function deleteUnsetFields(instance: object, decodedKeys: readonly PropertyKey[]): object {
  const fields = instance as Record<string, unknown>;
  for (const key in fields) if (fields[key] === undefined && !decodedKeys.includes(key)) delete fields[key];
  return instance;
}
