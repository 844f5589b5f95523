import type { Constraint, DefaultValue } from '../constraints.js';
import type { DocComment, Tag, TagName } from './doc-comments.js';
import { parseJsonSchemaTag, type AnnotationKeywords } from './json-schema-tag.js';
import { createKeywordConstraint, isKeyword, KEYWORDS, type Keyword, type TargetType } from '../keywords.js';
import type { Property } from '../nodes.js';
import { isStringMethod, toStringMethodFlags, type StringMethodFlags } from '../string-methods.js';

/** Returns the description and the annotations in `comments`. None of them affects validation. */
export function getDocumentation(comments: readonly DocComment[]): Pick<Property, 'description' | 'docMetadata'> {
  const getTagTexts = (tagName: TagName): string[] =>
    comments.flatMap(({ tags }) => tags.flatMap(({ name, text }) => (name === tagName ? text : [])));
  const prose = comments
    .map((comment) => comment.tags.find(({ name }) => name === 'description')?.text || comment.description)
    .filter((text) => text !== '')
    .pop();
  // The keywords that have a tag of their own are stored as that tag is, so that each target writes them its own way.
  const {
    description = prose,
    title = getTagTexts('title').pop()?.split('\n')[0]?.trim() || undefined,
    examples: jsonExamples = [],
    ...otherKeywords
  } = getTagTexts('jsonSchema')
    .map(parseJsonSchemaTag)
    .reduce<AnnotationKeywords>((merged, next) => (typeof next === 'string' ? merged : { ...merged, ...next }), {});
  const examples = [...getTagTexts('example'), ...jsonExamples.map((example) => JSON.stringify(example))];
  const docMetadata = {
    title,
    examples: examples.length > 0 ? examples : undefined,
    isDeprecated: getTagTexts('deprecated').length > 0 || undefined,
    annotationJson: Object.keys(otherKeywords).length > 0 ? JSON.stringify(otherKeywords) : undefined,
  };
  return Object.values(docMetadata).some(Boolean) ? { description, docMetadata } : { description };
}

/** Returns the text of the `@default` in `tags`, without surrounding backticks or a comment after a dash. */
export function getDefaultTagText(tags: readonly Tag[]): string | undefined {
  const text = tags.find(({ name }) => name === 'default')?.text;
  if (text === undefined || normalizeJson(text)) return text;
  return text.replace(/^("[^"]*"|'[^']*'|\S+)[ \t]+-\s[^]*/, '$1').replace(/^`([^`]*)`$/, '$1');
}

/**
 * Parses a `@default` that is JSON or a TypeScript literal. It is checked against the property's type after the graph
 * is built.
 */
export function parseDefaultTag(tags: readonly Tag[], isRequiredString = false): DefaultValue | undefined {
  const text = getDefaultTagText(tags);
  if (text === undefined) return undefined;
  // OpenAPI generators omit the quotes of a string. On an optional property, an unquoted word is more often
  // documentation.
  const isWord = isRequiredString && /^(?!null$|undefined$)[^\s"'`]+$/.test(text);
  const string = isWord ? text : /^'([^'\\]*)'$/.exec(text)?.[1];
  const json =
    string === undefined
      ? normalizeJson(/^-?[\d_.]+$/.test(text) ? text.replace(/_/g, '') : text)
      : JSON.stringify(string);
  return json === undefined ? undefined : { text: json, isTag: true };
}

/** Returns the name in a `@serializedName` tag: one word or a quoted string, on the tag's line. */
export function parseSerializedNameTag({ text }: Tag): string | undefined {
  const line = text.replace(/\n[^]*/, '').trim();
  if (!line.startsWith('"')) return /^'([^'\\]*)'$/.exec(line)?.[1] ?? (/^[^\s']\S*$/.test(line) ? line : undefined);
  const json = normalizeJson(line);
  return json === undefined ? undefined : (JSON.parse(json) as string);
}

function normalizeJson(text: string): string | undefined {
  try {
    return JSON.stringify(JSON.parse(text));
  } catch {
    return undefined;
  }
}

/** Parses the rest of the tag's line as its limit. A comment may follow a number or a format, after a dash. */
export function parseTagLimit({ name, text }: Tag): unknown {
  const [line = ''] = text.split('\n');
  if (name === 'pattern') return line.trim() === '' || /^\/.*\/[a-z]*$/.test(line.trim()) ? undefined : line.trim();
  const word = line.replace(/\s-\s.*/, '').trim();
  if (name === 'format' || name === 'mediaType') return word;
  if (/^-?\d{1,10000}n?$/.test(word)) return toInteger(word.replace('n', ''));
  return /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i.test(word) ? Number(word) : undefined;
}

function toInteger(digits: string): number | bigint {
  return Number.isSafeInteger(Number(digits)) ? Number(digits) : BigInt(digits);
}

/** Returns the types that a tag applies to. */
export function getTargetTypes({ name, targetType }: Tag): readonly TargetType[] {
  if (isStringMethod(name)) return ['string'];
  return targetType ? [targetType] : isKeyword(name) ? KEYWORDS[name].targetTypes : [];
}

/**
 * Returns the constraint of `tag`, or a description of its expected text if that is invalid, or `undefined` if `tag` is
 * not a constraint.
 */
export function parseConstraintTag(
  tag: Tag,
): (Constraint & { name: Keyword }) | { readonly expected: string } | undefined {
  const { name } = tag;
  if (tag.misspelling !== undefined) return { expected: `the spelling @${name}` };
  const annotations = name === 'jsonSchema' && parseJsonSchemaTag(tag.text);
  if (typeof annotations === 'string') return { expected: annotations };
  if (!isKeyword(name) || /^false\b/.test(KEYWORDS[name].limit ? '' : tag.text)) return undefined;
  return createKeywordConstraint(name, parseTagLimit(tag));
}

/** Whether `tag` is `@trim`, `@toLowerCase` or `@toUpperCase`, and is not disabled by the text `false`. */
export function isStringMethodTag({ name, text }: Tag): boolean {
  return isStringMethod(name) && !/^false\b/.test(text);
}

/** Returns the string methods that `tags` enable, or `undefined` if there are none. */
export function parseStringMethodTags(tags: readonly Tag[]): StringMethodFlags | undefined {
  return toStringMethodFlags(tags.filter(isStringMethodTag).map(({ name }) => name));
}
