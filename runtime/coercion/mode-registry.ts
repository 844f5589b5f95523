// All coercion modes by name, for callers that select one at run time.
import { datesMode, textMode } from './text-modes.js';
import { envMode } from './env.js';
import { formMode } from './form.js';
import { jsonMode } from './json.js';
import { llmMode } from './llm.js';
import type { ParseOptions } from './parse-options.js';
import { plainMode, type CoercionMode, type CoercionModeName } from './coercion-mode.js';

export const COERCION_MODES: Readonly<Record<CoercionModeName, CoercionMode>> = {
  plain: plainMode,
  dates: datesMode,
  text: textMode,
  json: jsonMode,
  form: formMode,
  env: envMode,
  llm: llmMode,
};

export const COERCION_MODE_NAMES = /* @__PURE__ */ Object.keys(COERCION_MODES) as readonly CoercionModeName[];

export function toModeName(coerce: ParseOptions['coerce']): CoercionModeName {
  return coerce === true ? 'text' : coerce && COERCION_MODE_NAMES.includes(coerce) ? coerce : 'plain';
}

/** Returns the value of the `coerce` option that selects `modeName`. */
export function toCoerceOption(modeName: CoercionModeName): NonNullable<ParseOptions['coerce']> {
  return modeName === 'text' || (modeName !== 'plain' && modeName);
}
