// Creates a `Locale` from a table of message templates. Numbers, lists and plurals are formatted with `Intl`.
import type { FormatName } from '../graph/constraints.js';
import type { Keyword } from '../graph/keywords.js';
import type { IssueFacts, Locale, InputCategory } from './issue.js';

/**
 * In a template, `#` is the limit or the list of choices, and `(one|other)` selects the singular or the plural. The key
 * is the name of a constraint, a format or an input category.
 */
export type MessageTemplates = Readonly<
  Record<
    Exclude<Keyword, 'format' | 'finite' | 'validDate'> | InputCategory | Exclude<FormatName, AliasedName>,
    string
  > & {
    required: string;
    requiredChoice: string;
    choiceList: string;
    unknownKey: string;
    skippedTime: string;
    /** The separator between a field's title and the message. */
    titleSeparator: string;
  }
>;

/** The constraints and formats that use the template of another. */
const TEMPLATE_ALIASES = {
  finite: 'number',
  validDate: 'date',
  'public-email': 'email',
  url: 'link',
  uri: 'link',
  ipv6: 'ipv4',
  'date-time': 'pattern',
  uuid: 'pattern',
  ulid: 'pattern',
  base64: 'pattern',
  duration: 'pattern',
  'uri-reference': 'link',
  cidrv6: 'cidrv4',
  'uri-template': 'pattern',
  'json-pointer': 'pattern',
  base64url: 'pattern',
  hex: 'pattern',
  jwt: 'pattern',
  cuid2: 'pattern',
  nanoid: 'pattern',
  uuidv4: 'pattern',
  uuidv7: 'pattern',
} as const;

type AliasedName = keyof typeof TEMPLATE_ALIASES;

/** A message lists at most this many choices. */
const MAX_LISTED = 5;

const SIZE_UNITS = ['byte', 'kilobyte', 'megabyte', 'gigabyte'];

/** Formats `value` as coercion reads it, in any language, because the user may type what a message shows. */
function formatInputNumber(value: number): string {
  return Math.abs(value) > Number.MAX_SAFE_INTEGER
    ? value.toExponential()
    : value.toLocaleString('en', { useGrouping: false, maximumSignificantDigits: 21 });
}

export function createLocale(language: string, templates: MessageTemplates): Locale {
  const formatNumber = (value: number, style?: Intl.NumberFormatOptions): string =>
    value.toLocaleString(language, { maximumSignificantDigits: 21, ...style });
  const formatDisjunction = (items: readonly unknown[]): string =>
    new Intl.ListFormat(language, { type: 'disjunction' }).format(
      items.map((item) => (typeof item === 'number' ? formatInputNumber(item) : String(item))),
    );

  function formatFileSize(bytes: number): string {
    const power = Math.min(3, Math.floor((String(bytes).length - 1) / 3));
    // It is rounded down, so that a file of the displayed size is valid.
    const amount = Math.floor((bytes * 10) / 1000 ** power) / 10;
    return formatNumber(amount, { style: 'unit', unit: SIZE_UNITS[power], unitDisplay: power ? 'short' : 'long' });
  }

  function formatMessage({ code, received, constraint, wanted = 'other', allowed = [], reason }: IssueFacts): string {
    if (reason) return templates[reason];
    if (code === 'unknown_key') return templates.unknownKey;
    if (!constraint) {
      const isAbsent = code === 'missing' || received === 'undefined' || received === 'null';
      const choices = allowed.filter((choice) => choice !== null);
      if (isAbsent && wanted !== 'consent' && wanted !== 'file')
        return wanted === 'choice' || wanted === 'list' ? templates.requiredChoice : templates.required;
      if (wanted !== 'choice' || choices.length > MAX_LISTED) return templates[wanted];
      return templates.choiceList.replace('#', () => formatDisjunction(choices));
    }
    const { name, limit } = constraint;
    if (name === 'minLength' && limit === 1) return templates.required;
    const templateName = name === 'format' ? String(limit) : name;
    const template =
      templates[(TEMPLATE_ALIASES[templateName as AliasedName] ?? templateName) as keyof MessageTemplates] ??
      templates.other;
    const formatLimit =
      name === 'maxSize' ? formatFileSize : /(?:Length|Items)$/.test(name) ? formatNumber : formatInputNumber;
    const limitText = typeof limit === 'number' ? formatLimit(limit) : formatDisjunction(String(limit).split(','));
    const isSingular = typeof limit === 'number' && new Intl.PluralRules(language).select(limit) === 'one';
    return template.replace(/\((.*?)\|(.*?)\)/g, isSingular ? '$1' : '$2').replace('#', () => limitText);
  }

  return (facts) => facts.message ?? (facts.title ? facts.title + templates.titleSeparator : '') + formatMessage(facts);
}
