/** The methods that `reflect-metadata` adds to `Reflect`, if it is loaded. */
interface MetadataApi {
  getOwnMetadataKeys(target: object): unknown[];
  getOwnMetadata(key: unknown, target: object): unknown;
  defineMetadata(key: unknown, value: unknown, target: object): void;
}

/** Copies the properties `keys` and the decorator metadata of `original` to `wrapper`. */
export function copyMetadata<Wrapper extends object>(
  wrapper: Wrapper,
  original: object,
  keys: readonly (string | symbol)[],
): Wrapper {
  for (const key of keys) {
    const descriptor = Object.getOwnPropertyDescriptor(original, key);
    if (descriptor) Reflect.defineProperty(wrapper, key, descriptor);
  }
  if ('getOwnMetadataKeys' in Reflect) {
    const api = Reflect as unknown as MetadataApi;
    for (const key of api.getOwnMetadataKeys(original))
      api.defineMetadata(key, api.getOwnMetadata(key, original), wrapper);
  }
  return wrapper;
}
