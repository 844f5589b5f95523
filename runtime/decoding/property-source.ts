// The source is the object whose properties a decoder reads: the input itself, or the fields that the coercion mode
// extracts from it.
import { isPlainObject, hasObjectConstructor, setOwnProperty } from '../checks/objects.js';
import { Failure } from '../issues/failure.js';
import { MAX_ARRAY_DEPTH } from '../coercion/element-flags.js';
import { NestedEntries, readFields, unflattenObject, type NestingMetadata } from '../coercion/entries.js';
import type { FieldMetadata } from '../coercion/type-flags.js';
import { hasNestedKeys } from '../coercion/build-metadata.js';
import type { VariableGroup } from '../coercion/env-variable-group.js';
import type { CoercionMode } from '../coercion/coercion-mode.js';
import { getMergeState } from './merge-results.js';
import type { Fields, Run } from './run.js';

type KindTest = (value: unknown) => boolean;

/**
 * The metadata of an object type for `readSource`. The last element is absent if no possible coercion mode reshapes
 * objects.
 */
export type SourceType = readonly [
  isCopyable: KindTest,
  isKind: KindTest,
  nestingMetadata: NestingMetadata,
  fieldMetadata?: FieldMetadata | undefined,
];

/** Returns the object to read the properties of `value` from, or a `Failure`. */
export function readSource(value: unknown, type: SourceType, coercionMode: CoercionMode): unknown {
  const { 0: isCopyable, 1: isKind, 2: nestingMetadata, 3: fieldMetadata } = type;
  let source = value as object;
  if (!hasObjectConstructor(value)) {
    if (coercionMode.isChecking) return isKind(value) ? value : new Failure(value);
    if ((source = readFields(value, isCopyable, nestingMetadata)) instanceof Failure) return source;
  }
  if (coercionMode.isFlat && hasNestedKeys(nestingMetadata)) source = unflattenObject(source, () => nestingMetadata);
  return coercionMode.reshape && fieldMetadata ? coercionMode.reshape(source, fieldMetadata) : source;
}

/**
 * Each member of a union builds its own `source` from an `input` such as a `FormData`. Results are memoized by
 * identity, so this replaces each nested group in `source` with the equal one that a previous member built. It also
 * records the fields, which a merge uses to distinguish submitted values from defaults.
 */
export function shareFields(source: unknown, input: unknown, run: Run): void {
  if (source === input) return;
  const { sources } = getMergeState(run);
  let state = sources.get(input);
  if (!state) sources.set(input, (state = { fields: Object.create(null) as Fields, groups: new Map() }));
  for (const [key, field] of Object.entries(source as Fields)) {
    const signature = getGroupSignature(field, 0);
    const groupKey = `${signature} ${key}`;
    const shared = signature.includes('{') ? (state.groups.get(groupKey) ?? field) : field;
    if (signature.includes('{')) state.groups.set(groupKey, shared);
    if (shared !== field) setOwnProperty(source as Fields, key, shared);
    // A member that expects an array receives one even for a name that occurs once, so a non-array value has
    // precedence.
    if (state.fields[key] === undefined || Array.isArray(state.fields[key])) state.fields[key] = shared;
  }
}

/**
 * Returns a string that is equal for fields with the same groups. It contains `{` if `field` is or contains a group.
 */
function getGroupSignature(field: unknown, depth: number): string {
  if (typeof field !== 'object' || field === null || depth > MAX_ARRAY_DEPTH) return '';
  if (Array.isArray(field)) return `[${field.map((element) => getGroupSignature(element, depth + 1)).join()}]`;
  if (field instanceof NestedEntries) return `{${field.entries.map((entry) => entry[1].length).join()}}`;
  // An `instanceof` test would add the `'env'` coercion mode to every bundle with a union.
  const variables = isPlainObject(field) ? undefined : (field as Partial<VariableGroup>).variables;
  return Array.isArray(variables)
    ? `{${(variables as VariableGroup['variables']).map(({ rest }) => rest.length).join()}}`
    : '';
}
