import type { ParseOptions } from '../coercion/parse-options.js';

/** Returns the schema that has `options` as its defaults. */
export type SchemaFactory<Created> = (options?: ParseOptions) => Created;

/** Returns the `options` of a call, with the options that are `bound` to its schema as defaults. */
export function mergeOptions(
  bound: ParseOptions | undefined,
  options: ParseOptions | undefined,
): ParseOptions | undefined {
  return bound && options ? { ...bound, ...omitUndefined(options) } : (options ?? bound);
}

function omitUndefined(options: object): ParseOptions {
  return Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined));
}

/**
 * Returns a factory that caches the schema with no options. `exact` and `keyCase` are ignored, since they are compiled
 * into the generated code.
 */
export function createFactory<Created>(create: (bound: ParseOptions | undefined) => Created): SchemaFactory<Created> {
  let unbound: Created | undefined;
  return (options) =>
    options && Object.keys(options).some((name) => name !== 'exact' && name !== 'keyCase')
      ? create(omitUndefined(options))
      : (unbound ??= create(undefined));
}
