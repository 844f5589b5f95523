import { toModeName, COERCION_MODE_NAMES } from '../../runtime/coercion/mode-registry.js';
import type { ParseOptions } from '../../runtime/coercion/parse-options.js';
import type { Argument, Types } from '../typescript/port.js';
import type { ParsingOptions } from '../emit/decode/root-decoder.js';
import { getPossibleValues, type OptionValue } from '../read/option-values.js';
import { errors, type CompileError } from '../diagnostics/catalog.js';
import { KEY_CASES } from '../../runtime/graph/key-case.js';
import type { GraphRoot } from '../../runtime/graph/normalize.js';

export type GraphOptions = Omit<GraphRoot, 'id'>;

/** Reads the compile-time option `name` from the type of `options`. The first of `choices` is the default. */
export function readOption<Choice extends string | boolean>(
  name: string,
  choices: readonly Choice[],
  options: Pick<Argument, 'type'> | undefined,
  types: Types,
): Choice | CompileError {
  const [defaultChoice, example] = choices as [Choice, Choice];
  if (!options) return defaultChoice;
  const [found = defaultChoice, ...others] = new Set(
    getPossibleValues(options.type(), name, types).map((value) => (value === undefined ? defaultChoice : value)),
  );
  const choice = others.length === 0 ? choices.find((candidate) => candidate === found) : undefined;
  return (
    choice ??
    errors.optionNotLiteral(
      name,
      JSON.stringify(example),
      `the options have the type ${types.describe(options.type())}`,
    )
  );
}

/** Determines the coercion modes and formatters that `options` can select, so that a bundle contains only those. */
export function readParsingOptions(options: Pick<Argument, 'type'> | undefined, types: Types): ParsingOptions {
  const listValues = (name: string): OptionValue[] =>
    options ? getPossibleValues(options.type(), name, types) : [undefined];
  const modes = listValues('coerce').flatMap((coerce) =>
    coerce === null ? COERCION_MODE_NAMES : toModeName(coerce as ParseOptions['coerce']),
  );
  const locales = listValues('locale');
  const isAlways = (expected: OptionValue): boolean => locales.every((locale) => locale === expected);
  return {
    coercionModes: COERCION_MODE_NAMES.filter((mode) => modes.includes(mode)),
    mayKeepUnknown: listValues('keepUnknown').some((keeps) => keeps !== undefined && keeps !== false),
    mayOmitCoerce: listValues('coerce').some((coerce) => coerce === undefined || coerce === null),
    mayDisableCoerce: listValues('coerce').some((coerce) => coerce === false || coerce === null),
    format: isAlways(undefined) ? 'createIssues' : isAlways(true) ? 'createLocalizedIssues' : 'createIssuesForOptions',
  };
}

/** Reads the options that determine the graph of a type. */
export function readGraphOptions(
  options: Pick<Argument, 'type'> | undefined,
  types: Types,
): GraphOptions | CompileError {
  const exact = readOption('exact', [false, true], options, types);
  if (typeof exact === 'object') return exact;
  const keyCase = readOption('keyCase', [false, ...KEY_CASES], options, types);
  return typeof keyCase === 'object' ? keyCase : { exact, keyCase: keyCase || undefined };
}
