// Users store and edit descriptions, so the meaning of version 1 never changes, even if the graph's nodes do.

/**
 * A type as JSON. {@link reflect} returns one, and `fromDescription` converts one to a schema.
 *
 * @example
 * ```ts
 * import type { TypeDescription } from 'guardsmith';
 *
 * const id: TypeDescription = { version: 1, type: { kind: 'number', constraints: [{ name: 'integer' }] } };
 * ```
 */
export interface TypeDescription {
  version: 1;
  type: DescribedType;
  /**
   * The targets of `ref` types. A key is the type's name, with a suffix such as `#2` if the name is a duplicate or
   * missing.
   */
  definitions?: Record<string, DescribedType>;
}

/**
 * A type in a {@link TypeDescription}.
 *
 * @example
 * ```ts
 * import type { DescribedType } from 'guardsmith';
 *
 * const tags: DescribedType = { kind: 'array', element: { kind: 'string' } };
 * ```
 */
export type DescribedType = DescribedShape &
  DescribedRemarks & {
    /** The type's name in issues. */
    name?: string;
    /** For an instantiation of a generic type, its name in JSON Schema, or `''` if a type argument has no name. */
    instanceName?: string;
    /** The type's doc comment. */
    description?: string;
    constraints?: DescribedConstraint[];
    /** The transforms that `parse` applies first. `input` is the parameter type, and is absent if that is `unknown`. */
    parseWith?: { function: string; message?: string; input?: DescribedType; returnsUnknown?: boolean }[];
    /** The function that `encode` applies to a value, and its return type (`wire`). */
    encodeWith?: { function: string; wire: DescribedType };
    /** The separator at which `parse` splits a string into array elements. */
    split?: string | false;
    /**
     * This field and the next six hold the markers `Trim`, `ToLowerCase`, `ToUpperCase`, `AllowNonFinite`, `Title`, `Message`
     * and `Fallback`.
     */
    trim?: boolean;
    toLowerCase?: boolean;
    toUpperCase?: boolean;
    allowNonFinite?: boolean;
    fieldTitle?: string;
    fieldMessage?: string;
    fallback?: unknown;
    /** The decimal digits of a bigint fallback. */
    bigintFallback?: string;
  };

/** The values of the JSDoc tags `@title`, `@example`, `@deprecated` and `@jsonSchema`. */
export interface DescribedRemarks {
  title?: string;
  examples?: string[];
  deprecated?: boolean;
  /** The other keywords of `@jsonSchema`. */
  jsonSchema?: Record<string, unknown>;
}

export type DescribedShape =
  | { kind: 'string' | 'number' | 'bigint' | 'boolean' | 'symbol' | 'null' | 'undefined' }
  | { kind: 'unknown' | 'never' | 'function' }
  /** JSON has no bigint and no `Infinity`, so such a `value` is a string, and `as` is its type. */
  | { kind: 'literal'; value: string | number | boolean; as?: 'bigint' | 'number' }
  | { kind: 'text'; rules: DescribedTextRule[] }
  | DescribedObject
  | { kind: 'array'; element: DescribedType }
  /** `[...elements, ...rest[], ...last]`. `optional` is the number of trailing `elements` that may be absent. */
  | { kind: 'tuple'; elements: DescribedType[]; optional?: number; rest?: DescribedType; last?: DescribedType[] }
  | { kind: 'map'; key: DescribedType; value: DescribedType }
  | { kind: 'set'; element: DescribedType }
  | { kind: 'builtIn'; class: string }
  | { kind: 'instance'; class: string; global?: boolean }
  | ({ kind: 'uniqueSymbol' } & DescribedSymbol)
  | { kind: 'predicate'; function: string }
  /** A type that has a `Codec`, and its serialized type (`wire`). */
  | { kind: 'codec'; codec: string; wire: DescribedType }
  | { kind: 'union' | 'intersection'; members: DescribedType[] }
  | { kind: 'ref'; to: string };

export interface DescribedObject {
  kind: 'object';
  properties: DescribedProperty[];
  indexes?: DescribedIndex[];
  /** Keys that count as declared but are not validated, such as private members. */
  uncheckedKeys?: string[];
  /** The `uncheckedKeys` that are private or protected, which `parse` never copies. The default is all of them. */
  privateKeys?: string[];
  /** The kind of object that the type accepts, if that cannot be inferred from its members. */
  accepts?: 'object' | 'function' | 'nonFunction' | 'record' | 'indexable' | 'dictionary';
  /** Whether the type is a built-in, such as `Error`: `exact` does not apply to it, and `parse` does not copy it. */
  open?: boolean;
  /**
   * Whether the type extends `Error`, so that `parse` copies an error into an error. The default is true if it has
   * `name`, `message` and `stack`.
   */
  error?: boolean;
  /**
   * Which values `parse` passes through without copying: class `instances`, `clean` values with no undeclared data, or
   * `none`. The default is `instances` for a promise or an iterator, `clean` for an error or any other type with a
   * method, and `none` otherwise. A type with no members is `{}` unless this is `none`.
   */
  handsOn?: 'instances' | 'clean' | 'none';
}

/**
 * A property of an object type in a {@link TypeDescription}.
 *
 * @example
 * ```ts
 * import type { DescribedProperty } from 'guardsmith';
 *
 * const port: DescribedProperty = { key: 'port', type: { kind: 'number' }, default: 8080 };
 * ```
 */
export interface DescribedProperty extends DescribedRemarks {
  key: string | DescribedSymbol;
  type: DescribedType;
  /**
   * `true`: the property may be absent or `undefined`. `'exact'`: it may only be absent, as under
   * `exactOptionalPropertyTypes`.
   */
  optional?: boolean | 'exact';
  default?: unknown;
  /** The decimal digits of a bigint default. */
  bigintDefault?: string;
  /** The key in serialized input and output, from `SerializedName`. */
  serializedName?: string;
  description?: string;
}

export interface DescribedIndex {
  keys: 'string' | 'number' | 'symbol' | DescribedTextRule[];
  /** The constraints on each key that matches `keys`. */
  constraints?: DescribedConstraint[];
  type: DescribedType;
}

export interface DescribedSymbol {
  symbol: string;
  /** Whether `symbol` is a path from the global object, such as `Symbol.iterator`. */
  global?: boolean;
}

export type DescribedTextRule =
  /**
   * `holes` has one placeholder between each two `texts`. The substring in a placeholder must satisfy all of its rules.
   */
  | { kind: 'template'; texts: string[]; holes: DescribedTextRule[][] }
  | { kind: 'casing'; steps: ('Uppercase' | 'Lowercase' | 'Capitalize' | 'Uncapitalize')[] }
  | { kind: 'number' | 'bigint' };

export interface DescribedConstraint {
  /** The constraint's name in issues, such as `minLength`, `integer` or `satisfies`. */
  name: string;
  limit?: number | string;
  /** For `satisfies`: the name of the predicate. */
  function?: string;
  /** For `satisfies`: the property at which a failure is reported. */
  key?: string;
  /** For `satisfies`: the properties that the predicate reads. It runs once they are valid. */
  needs?: string[];
  /** For `satisfies`: whether the predicate returns a promise. */
  async?: boolean;
  message?: string;
}
