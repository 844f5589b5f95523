// The `'llm'` coercion mode: reads the structured output of a model, in which every key is required and `null`
// represents an absent value.
import { jsonReaders } from './json.js';
import { readCaseInsensitiveLiteral } from './lenient-readers.js';
import {
  copyFields,
  HAS_DEFAULT,
  IS_OPTIONAL,
  ACCEPTS_NULL,
  ACCEPTS_UNDEFINED,
  type Fields,
  type FieldMetadata,
  type TypeFlags,
} from './type-flags.js';
import type { CoercionMode } from './coercion-mode.js';

/** `null` means absent for an optional key even if its type accepts `null`, because a model cannot omit the key. */
function treatsNullAsAbsent(flags: TypeFlags): boolean {
  return Boolean(flags & IS_OPTIONAL || (flags & (HAS_DEFAULT | ACCEPTS_UNDEFINED) && !(flags & ACCEPTS_NULL)));
}

export function removeNullFields(source: object, [keys, flags]: FieldMetadata): object {
  const absentKeys = keys.filter(
    (key, index) => (source as Fields)[key] === null && treatsNullAsAbsent(flags[index] as TypeFlags),
  );
  if (absentKeys.length === 0) return source;
  const fields = copyFields(source, keys);
  for (const key of absentKeys) delete fields[key];
  return fields;
}

export const llmMode: CoercionMode = {
  name: 'llm',
  // Providers do not guarantee the letter case of an enum value.
  readers: /* @__PURE__ */ Object.assign({ string: readCaseInsensitiveLiteral }, jsonReaders),
  omitsUndefined: true,
  nullMayBeAbsent: true,
  reshape: removeNullFields,
};
