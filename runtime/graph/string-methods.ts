/**
 * The string methods that parsers apply before constraints, in this order. Each name is also a JSDoc tag, a key of
 * `Annotations` and, with a capital, a marker.
 */
export const STRING_METHODS = ['trim', 'toLowerCase', 'toUpperCase'] as const;

export type StringMethod = (typeof STRING_METHODS)[number];

export type StringMethodFlags = { readonly [Method in StringMethod]?: true | undefined };

export function isStringMethod(name: string): name is StringMethod {
  return STRING_METHODS.some((method) => method === name);
}

/** Returns the methods that are set in `flags`, in the order in which they apply. */
export function getStringMethods(flags: StringMethodFlags | undefined): StringMethod[] {
  return STRING_METHODS.filter((method) => flags?.[method]);
}

/** Returns the flags for the string methods among `names`, or `undefined` if there are none. */
export function toStringMethodFlags(names: readonly string[]): StringMethodFlags | undefined {
  const methods = STRING_METHODS.filter((method) => names.includes(method));
  return methods.length > 0 ? Object.fromEntries(methods.map((method) => [method, true])) : undefined;
}

/** Returns `value` with `methods` applied if it is a string, and otherwise unchanged. */
export function applyStringMethods(value: unknown, methods: readonly StringMethod[]): unknown {
  return typeof value === 'string' ? methods.reduce((text, method) => text[method](), value) : value;
}
