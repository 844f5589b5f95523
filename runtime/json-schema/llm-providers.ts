// The JSON Schema subset that each LLM provider's structured output accepts.

export const LLM_PROVIDERS = ['openai', 'anthropic', 'google'] as const;

export type LlmProvider = (typeof LLM_PROVIDERS)[number];

export interface ProviderRules {
  /** Returns whether the provider accepts the validation keyword `keyword` with `value`. */
  readonly supportsKeyword: (keyword: string, value: unknown) => boolean;
  /** Every property must be required, so an optional one is written as nullable. */
  readonly requiresAllProperties?: true;
  /** The provider accepts tuples, dictionaries and a root that is not an object. */
  readonly supportsAllContainers?: true;
  /** Whether a type may refer to itself: through any property, only through an optional one, or not at all. */
  readonly recursion: 'any' | 'optional' | 'none';
}

const COMMON_FORMAT = /^(?:date-time|time|date|duration|email|hostname|ipv4|ipv6|uuid)$/;

/** Returns false if `pattern` has lookaround, a named group, a backreference, a word boundary or a Unicode property. */
function isBasicPattern(pattern: string): boolean {
  const tokens = pattern.match(/\\[^]|\(\?[^:]/g) ?? [];
  return !tokens.some((token) => /^(?:\(|\\[1-9bBkpP])/.test(token));
}

export const PROVIDER_RULES: Readonly<Record<LlmProvider, ProviderRules>> = {
  openai: {
    supportsKeyword(keyword, value) {
      if (keyword === 'format') return COMMON_FORMAT.test(value as string);
      if (keyword === 'pattern') return isBasicPattern(value as string);
      return /^(?:enum|const|(?:m|exclusiveM)(?:inimum|aximum)|multipleOf|minItems|maxItems)$/.test(keyword);
    },
    requiresAllProperties: true,
    recursion: 'any',
  },
  anthropic: {
    supportsKeyword(keyword, value) {
      if (keyword === 'format') return value === 'uri' || COMMON_FORMAT.test(value as string);
      // Anthropic rejects quantifiers with large ranges and states no limit, so a bound of 100 or more is not sent.
      if (keyword === 'pattern') return isBasicPattern(value as string) && !/[{,]\d{3,}[,}]/.test(value as string);
      return keyword === 'minItems' ? (value as number) <= 1 : /^(?:enum|const|default)$/.test(keyword);
    },
    recursion: 'none',
  },
  google: {
    supportsKeyword(keyword, value) {
      if (keyword === 'format') return /^(?:date-time|date|time)$/.test(value as string);
      if (keyword === 'enum') return (value as unknown[]).every((member) => /string|number/.test(typeof member));
      return /^(?:minimum|maximum|minItems|maxItems)$/.test(keyword);
    },
    supportsAllContainers: true,
    recursion: 'optional',
  },
};
