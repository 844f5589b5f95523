import type { BuiltInName } from '../checks/built-ins.js';
import type { TextRule, Casing } from '../checks/template-literals.js';
import type { TemporalName } from '../checks/temporal.js';
import type { Constraint, DefaultValue } from './constraints.js';
import type { StringMethodFlags } from './string-methods.js';

export type { BuiltInName, Casing, TextRule };

/** The index of a node in `Graph.nodes`. */
export type NodeId = number;

/**
 * A flat, JSON-serializable array of type nodes, which refer to each other by id and may form cycles.
 *
 * A guard graph has only the fields that affect validity. An annotated graph, for issues, `parse` and schemas, also has
 * the fields marked "Annotated", and does not merge types with different names. Both are built from an unnormalized
 * graph, the draft.
 */
export interface Graph {
  readonly nodes: readonly Node[];
  /** The id of each requested type, in the order of the requests. */
  readonly roots: readonly NodeId[];
}

export type Node =
  | UnknownNode
  | PrimitiveNode
  | LiteralNode
  | TextNode
  | UniqueSymbolNode
  | ObjectNode
  | ArrayNode
  | MapNode
  | SetNode
  | BuiltInNode
  | InstanceNode
  | PredicateNode
  | RefinedNode
  | UnionNode
  | IntersectionNode;

interface NodeBase {
  /** The declared name of the type. It does not affect validity. */
  readonly name?: string;
  /** Annotated: the description in the type's JSDoc comment. */
  readonly description?: string;
  /** Annotated. */
  readonly docMetadata?: DocMetadata;
  /**
   * Set if plain recursion is unsafe: the node reaches a cycle, is very deep, or reaches nested unions with exponential
   * backtracking. Every cycle and every long path contains a checkpoint, at which depth and work are counted.
   */
  readonly recursion?: 'reaches' | 'checkpoint';
}

/**
 * A runtime value that generated code uses: a property path from the exports of `module` or, without `module`, from
 * `globalThis`.
 */
export interface Reference {
  readonly module?: string;
  readonly path: readonly string[];
  /** The path starts at a top-level name that `module` does not export, so only that module can use it. */
  readonly isPrivate?: true;
}

export interface UnknownNode extends NodeBase {
  readonly kind: 'unknown';
}

export type PrimitiveName = 'string' | 'number' | 'bigint' | 'boolean' | 'symbol' | 'null' | 'undefined';

export interface PrimitiveNode extends NodeBase {
  readonly kind: 'primitive';
  readonly type: PrimitiveName;
}

export interface LiteralNode extends NodeBase {
  readonly kind: 'literal';
  readonly type: 'string' | 'number' | 'bigint' | 'boolean';
  /** `String(value)`, since JSON has no bigint and no `Infinity`. */
  readonly text: string;
  /** Annotated: the index of the member in its enum, which determines its order in a union. */
  readonly order?: number;
}

/** A string that matches all `rules`: a template literal type or a casing type. */
export interface TextNode extends NodeBase {
  readonly kind: 'text';
  readonly rules: readonly TextRule[];
}

export interface UniqueSymbolNode extends NodeBase {
  readonly kind: 'uniqueSymbol';
  readonly symbol: Reference;
}

/** The kind of value that an object type accepts, which is tested before its properties. */
export type ObjectKind =
  /** Any object or function. */
  | 'object'
  | 'function'
  | 'nonFunction'
  /** Neither an array nor a function. */
  | 'record'
  /** A dictionary, or an object with a numeric `length`. */
  | 'indexable'
  | 'dictionary';

export interface Property {
  readonly key: string | Reference;
  readonly type: NodeId;
  /** The key may be absent. `type` determines whether its value may be `undefined`. */
  readonly optional: boolean;
  /** Set if the value of the property alone determines validity, so that no `in` test is needed. */
  readonly skipsPresenceCheck?: true;
  /** Annotated: a value that is inherited from `Object.prototype` counts as absent. */
  readonly ignoresPrototype?: true;
  /** Annotated. */
  readonly default?: DefaultValue;
  /**
   * Annotated: a mapped type made it optional, so the value that the constructor of `factory` assigns is not a default.
   */
  readonly ignoresInitializer?: true;
  /** Annotated: the key in serialized input and output, from `SerializedName` or the `keyCase` option. */
  readonly serializedName?: string;
  /** Annotated: the description in the property's JSDoc comment. */
  readonly description?: string;
  /** Annotated. */
  readonly docMetadata?: DocMetadata;
}

export interface KeyPattern {
  readonly rules: readonly TextRule[];
  readonly type: NodeId;
  /** The constraints on each key that matches `rules`. */
  readonly constraints?: readonly Constraint[];
  /** From JSON Schema: restricts the pattern to a subset of the keys that match `rules`. */
  readonly scope?: KeyScope;
}

/**
 * The keys that match the regular expression `matching`, if defined, excluding `exceptKeys` and those that match one of
 * `exceptMatching`.
 */
export interface KeyScope {
  readonly matching?: string;
  readonly exceptKeys: readonly string[];
  readonly exceptMatching: readonly string[];
}

/**
 * Each own enumerable string key is checked by its declared property, or else by all matching `patterns`, or else by
 * `rest`.
 */
export interface ObjectNode extends NodeBase {
  readonly kind: 'object';
  readonly objectKind: ObjectKind;
  readonly properties: readonly Property[];
  /** Keys that count as declared but are not checked, such as private members. */
  readonly unreadKeys: readonly string[];
  /** Annotated: those of `unreadKeys` that are private or protected. `parse` never copies them. */
  readonly privateKeys?: readonly string[];
  /** Key views only: each renamed key that a decoder reads, and the key that it writes to the copy. */
  readonly outputKeys?: readonly (readonly [inputKey: string, outputKey: string])[];
  /** Key views only: the output keys that are not also input keys. Copying one would overwrite a property. */
  readonly reservedKeys?: readonly string[];
  readonly patterns: readonly KeyPattern[];
  /** The type of all other string keys. It is absent if they are unconstrained, and `never` under `exact`. */
  readonly rest?: NodeId;
  /** The value type of a symbol index signature, which applies to own enumerable symbols. */
  readonly symbols?: NodeId;
  /** Draft only: whether `exact` does not apply to this object. The default is true if it declares no keys. */
  readonly isOpen?: boolean;
  /**
   * Draft only: this is an `Omit`, a `Pick` or a similar type, so the methods of a value may expose undeclared data.
   */
  readonly omitsKeys?: true;
  /** Draft only: the accessors and private keys of a class. It is a value class if it has no other data properties. */
  readonly valueKeys?: readonly string[];
  /** Annotated: which values `parse` returns without copying. */
  readonly passThrough?: PassThroughPolicy;
  /** Annotated: the type extends `Error`, so the copy of an error is also an error. */
  readonly isError?: true;
  /** Annotated: `parse` creates the copy as an instance of a class. */
  readonly factory?: InstanceFactory;
}

export type PassThroughPolicy =
  /** Every value. For `object`, `{}`, functions, and standard library types that are checked by their members. */
  | 'all'
  /** Every value except a plain object, which could have undeclared keys. For value classes. */
  | 'instances'
  /** A value that needs no stripping, conversion or default at any depth. For all other types with methods. */
  | 'clean';

export interface InstanceFactory {
  readonly classReference: Reference;
  /** The constructor requires arguments, so the instance is created with `Object.create`. */
  readonly skipsConstructor?: boolean;
}

/** An array or a tuple: `[...head, ...rest[], ...tail]`. */
export interface ArrayNode extends NodeBase {
  readonly kind: 'array';
  readonly head: readonly NodeId[];
  readonly rest?: NodeId;
  readonly tail: readonly NodeId[];
  readonly minLength: number;
}

export interface MapNode extends NodeBase {
  readonly kind: 'map';
  readonly key: NodeId;
  readonly value: NodeId;
}

export interface SetNode extends NodeBase {
  readonly kind: 'set';
  readonly element: NodeId;
}

/** An object from any realm that has the internal slots of `builtIn`. */
export interface BuiltInNode extends NodeBase {
  readonly kind: 'builtIn';
  readonly builtIn: BuiltInName | TemporalName;
  /** For a Temporal type that a polyfill's module declares: its class. */
  readonly classReference?: Reference;
  /** For a Temporal type: the JSON Schema keywords of its string. They are stored here so that no other type ships them. */
  readonly stringSchema?: { readonly format: string } | { readonly pattern: string };
}

export interface InstanceNode extends NodeBase {
  readonly kind: 'instance';
  readonly classReference: Reference;
}

export interface PredicateNode extends NodeBase {
  readonly kind: 'predicate';
  readonly predicate: Reference;
  /** Annotated: the `Codec` whose `is` function is `predicate`. */
  readonly codec?: Conversion;
}

/** A user's codec or function that converts a value to `serializedType`. */
export interface Conversion {
  readonly converter: Reference;
  readonly serializedType: NodeId;
}

/** A value that matches `base` and satisfies all `constraints`. */
export interface RefinedNode extends NodeBase {
  readonly kind: 'refined';
  readonly base: NodeId;
  readonly constraints: readonly Constraint[];
  /** Annotated: the `ParseWith` functions that `parse` applies first, in order. */
  readonly transforms?: readonly Transform[];
  /** Annotated: the separator at which `parse` splits a string into array elements. `false` disables splitting. */
  readonly split?: string | false;
  /** Annotated: the function of `EncodeWith`. */
  readonly encoding?: Conversion;
  /** Annotated. */
  readonly annotations?: Annotations;
}

/**
 * The effects of the string methods, `AllowNonFinite`, `Fallback`, `Title` and `Message`. The last three apply to the whole
 * property or element, even if they are on one union member.
 */
export interface Annotations extends StringMethodFlags {
  readonly allowsNonFinite?: true;
  readonly fallback?: DefaultValue;
  readonly title?: string;
  readonly message?: string;
}

/** The metadata for JSON Schema: the documentation tags, and the name of a definition. */
export interface DocMetadata {
  readonly title?: string;
  /** The unparsed text of each `@example`. */
  readonly examples?: readonly string[];
  readonly isDeprecated?: true;
  /** The JSON text of an object with the other keywords of `@jsonSchema`. */
  readonly annotationJson?: string;
  /** For an instantiation of a generic type: a name such as `PageOfUser`, or `''` if a type argument has no name. */
  readonly instanceName?: string;
}

export interface Transform {
  readonly convert: Reference;
  /** The parameter type of `convert`, unless that is `unknown`. */
  readonly input?: NodeId | undefined;
  /** `convert` returns `unknown` or `any`, so its result is read like the input, by serialized names. */
  readonly returnsUnknown?: true | undefined;
  /** The custom message for when `convert` throws. */
  readonly message?: string;
}

/** A type with exactly one value, which `===` can test. */
export type SingletonNode = LiteralNode | (PrimitiveNode & { readonly type: 'null' | 'undefined' });

/**
 * The evaluation plan of a union. A value is valid if it matches the selected case of any of `switches`, or any of
 * `others`.
 */
export interface Dispatch {
  readonly switches: readonly DiscriminantSwitch[];
  /** Members without a discriminant, and sub-unions that replace several members. */
  readonly others: readonly NodeId[];
}

export interface DiscriminantSwitch {
  readonly key: string;
  readonly cases: readonly DiscriminantCase[];
}

export interface DiscriminantCase {
  readonly literals: readonly SingletonNode[];
  readonly then: Dispatch;
}

/** With no members, this is `never`. */
export interface UnionNode extends NodeBase {
  readonly kind: 'union';
  readonly members: readonly NodeId[];
  /** Guard graphs only. */
  readonly dispatch?: Dispatch;
  /** Annotated: the keys that distinguish the members, the most selective first. */
  readonly discriminantKeys?: readonly string[];
}

/**
 * In a normalized graph, `members` are only those that cannot be merged into one node, such as an array and an object.
 */
export interface IntersectionNode extends NodeBase {
  readonly kind: 'intersection';
  readonly members: readonly NodeId[];
}

export const NEVER: UnionNode = { kind: 'union', members: [] };

export const ANY_OBJECT: ObjectNode = {
  kind: 'object',
  objectKind: 'object',
  properties: [],
  unreadKeys: [],
  patterns: [],
};
