// A definition describes a type as plain data. contenders/printers prints it for each library and values.mjs generates
// its values, so that all libraries check the same constraints.

/** `constraints` may have `minLength` and `maxLength`, or a `format`: 'email', 'uuid' or 'url'. */
export const string = (constraints = {}) => ({ kind: 'string', ...constraints });
/** `constraints` may have `minimum`, `maximum` and `isInteger`. */
export const number = (constraints = {}) => ({ kind: 'number', ...constraints });
export const integer = (constraints = {}) => number({ ...constraints, isInteger: true });
export const boolean = { kind: 'boolean' };
export const date = { kind: 'date' };
/** Any JSON value. */
export const json = { kind: 'json' };
export const literal = (...values) => ({ kind: 'literal', values });
export const nullable = (inner) => ({ kind: 'nullable', inner });

/** `lengths` is the range of the generated arrays' lengths. It is not a constraint. */
export const array = (element, lengths = [0, 4]) => ({ kind: 'array', element, lengths });
export const tuple = (...elements) => ({ kind: 'tuple', elements });
export const record = (element) => ({ kind: 'record', element });
export const set = (element) => ({ kind: 'set', element });
/** The keys are strings. */
export const map = (element) => ({ kind: 'map', element });

export const optional = (type) => ({ type, isOptional: true });
export const withDefault = (type, defaultValue) => ({ type, defaultValue });

/** Each value of `properties` is a definition, or the result of `optional` or `withDefault`. */
export const object = (properties) => ({
  kind: 'object',
  properties: Object.entries(properties).map(([key, entry]) => ({ key, ...(entry.kind ? { type: entry } : entry) })),
});

/** In a recursive type, the first of `members` must not be recursive: it ends the generated values. */
export const union = (members, discriminant) => ({ kind: 'union', members, discriminant });

/** `createBody` receives a reference to the type. `depth` limits the nesting of the generated values. */
export const recursive = (name, depth, createBody) => ({
  kind: 'recursive',
  name,
  depth,
  body: createBody({ kind: 'reference', name }),
});
