// A coercion mode describes an input format: the readers for the types that the format cannot represent, and flags.
// Generated code imports each mode as a value, so a bundle contains only the modes that its calls use.
import { getAt } from '../graph/traversal.js';
import { acceptsUndefined } from '../graph/value-kinds.js';
import { getLayers, getMembers } from '../graph/node-queries.js';
import type { Node, NodeId, Property } from '../graph/nodes.js';
import { isTemporalNode } from '../graph/temporal-nodes.js';
import type { Failure } from '../issues/failure.js';
import type { FieldMetadata } from './type-flags.js';
import type { ParseOptions } from './parse-options.js';

export type CoercionModeName = 'plain' | 'dates' | 'text' | 'json' | 'form' | 'env' | 'llm';

/** Converts `input`, which does not have the expected type. Returns the converted value or a `Failure`. */
export type Reader = (input: unknown, options?: ParseOptions, literals?: readonly unknown[]) => unknown;

export interface CoercionMode {
  readonly name: CoercionModeName | 'check' | 'clean' | 'encode' | 'temporal';
  /**
   * The readers, by the name of a primitive or a class. `string` is used only for literals. `set` returns an array of
   * elements, and `map` an array of entries.
   */
  readonly readers: Readonly<Partial<Record<string, Reader>>>;
  /**
   * The input has only named strings: one value may represent an array, a blank string an absent value, and the name
   * `a.b` a nested key.
   */
  readonly isFlat?: true;
  /** A decoder returns its input, which must match the type as it does for a guard. */
  readonly isChecking?: true;
  /** In addition, the input must need no stripping, conversion or default. */
  readonly requiresClean?: true;
  /** A decoder returns the JSON form of its input. */
  readonly isEncoding?: true;
  /** The format omits a property whose value is `undefined`. */
  readonly omitsUndefined?: true;
  /**
   * `reshape` may remove a key whose value is `null`, so a union cannot dispatch on a `null` discriminant before that
   * step.
   */
  readonly nullMayBeAbsent?: true;
  /** Converts an input object to the object that the decoder of its type reads. */
  readonly reshape?: (source: object, metadata: FieldMetadata) => object;
  /** Sets the `messageOptions` of the root `failure`, so that messages use the names of the input format. */
  readonly annotateFailure?: (failure: Failure, input: unknown) => Failure;
}

export const plainMode: CoercionMode = { name: 'plain', readers: {} };

/** For the arguments of a server action. React preserves a `Date`, but sends a Temporal value as its `toJSON` string. */
export const temporalMode: CoercionMode = { name: 'temporal', readers: {} };

/** For `validate`, and for whether a value matches a type with no conversion. */
export const checkMode: CoercionMode = { name: 'check', readers: {}, isChecking: true };

export const cleanMode: CoercionMode = { name: 'clean', readers: {}, isChecking: true, requiresClean: true };

export const encodeMode: CoercionMode = { name: 'encode', readers: {}, isEncoding: true };

/** Returns the reader that converts a value to the type of `node`, if the mode has one. */
export function getReader(node: Node, { readers }: CoercionMode): Reader | undefined {
  switch (node.kind) {
    case 'builtIn':
      return readers[node.builtIn];
    case 'instance':
      return node.classReference.module === undefined ? readers[node.classReference.path.join('.')] : undefined;
    case 'primitive':
      return node.type === 'string' ? undefined : readers[node.type];
    case 'literal':
      return readers[node.type];
    case 'map':
    case 'set':
      return readers[node.kind];
    default:
      return undefined;
  }
}

export function readsTemporal({ name, readers }: CoercionMode): boolean {
  return name === 'temporal' || readers.Date !== undefined;
}

/** Whether `mode` converts another value to the type of `node`. */
export function hasReader(node: Node, mode: CoercionMode): boolean {
  return isTemporalNode(node) ? readsTemporal(mode) : getReader(node, mode) !== undefined;
}

/** Returns the distinct readers for the literal members of the type `id`. */
export function getLiteralReaders(nodes: readonly Node[], id: NodeId, mode: CoercionMode): Reader[] {
  const literals = getMembers(nodes, id)
    .map((member) => getAt(nodes, member))
    .filter(({ kind }) => kind === 'literal');
  return [...new Set(literals.flatMap((literal) => getReader(literal, mode) ?? []))];
}

export function acceptsBlankString(node: Node): boolean {
  if (node.kind === 'literal') return node.text.trim() === '';
  return node.kind === 'unknown' || node.kind === 'text' || (node.kind === 'primitive' && node.type === 'string');
}

/** Whether a blank string counts as absent for `property`, as for an empty form field in a query. */
export function treatsBlankAsAbsent(
  nodes: readonly Node[],
  property: Property,
  { isFlat, reshape }: CoercionMode,
): boolean {
  const mayBeAbsent = property.optional || property.default !== undefined;
  return isFlat === true && !reshape && mayBeAbsent && !getLayers(nodes, property.type).some(acceptsBlankString);
}

/** Whether the required `property` is decoded as `undefined` if it is absent. */
export function treatsAbsentAsUndefined(
  nodes: readonly Node[],
  property: Property,
  { omitsUndefined }: CoercionMode,
): boolean {
  const isRequired = !property.optional && !property.default;
  return omitsUndefined === true && isRequired && acceptsUndefined(getAt(nodes, property.type), nodes) === 'yes';
}
