// Translates the JSDoc tags of OpenAPI and JSON Schema generators, tsoa and typia into supported tags.
import type { Tag, TagName } from './doc-comments.js';

const createConditionalTag = (name: TagName, text: string | number = ''): Tag => ({
  name,
  text: String(text),
  isConditional: true,
});
const createBigIntTag = (name: TagName, limit: string): Tag => ({
  ...createConditionalTag(name, limit),
  targetType: 'bigint',
});
const createRangeTags = (minimum: number, maximum: number): Tag[] => [
  createConditionalTag('minimum', minimum),
  createConditionalTag('maximum', maximum),
];

/** A 64-bit integer is often sent as a string, and its bounds are not exact as numbers. */
const NUMBER_TYPES = new Map<string, readonly Tag[]>([
  ['int32', [createConditionalTag('integer'), ...createRangeTags(-(2 ** 31), 2 ** 31 - 1)]],
  ['uint32', [createConditionalTag('integer'), ...createRangeTags(0, 2 ** 32 - 1)]],
  [
    'int64',
    [
      createConditionalTag('integer'),
      createConditionalTag('pattern', String.raw`^-?\d+$`),
      createBigIntTag('minimum', '-9223372036854775808'),
      createBigIntTag('maximum', '9223372036854775807'),
    ],
  ],
  [
    'uint64',
    [
      createConditionalTag('integer'),
      createConditionalTag('minimum', 0),
      createConditionalTag('pattern', String.raw`^\d+$`),
      createBigIntTag('maximum', '18446744073709551615'),
    ],
  ],
  ['float', createRangeTags(-3.4028235e38, 3.4028235e38).map((tag) => ({ ...tag, targetType: 'number' }))],
  ['double', []],
]);

const FORMATS = new Map<string, readonly Tag[]>([
  ...NUMBER_TYPES,
  ['byte', [createConditionalTag('format', 'base64')]],
  ['binary', []],
  ['password', []],
]);

/** Returns the equivalents of the third-party tag `name`, or `undefined` if it is not a known one. */
export function translateThirdPartyTag(name: string, text: string): readonly Tag[] | undefined {
  const [word = ''] = text.split(/\s/);
  const createTags = (...names: TagName[]): Tag[] => names.map((tagName) => ({ name: tagName, text }));
  switch (name) {
    case 'min':
      return createTags('minimum');
    case 'max':
      return createTags('maximum');
    case 'length':
      return /^\d+$/.test(word) ? createTags('minLength', 'maxLength') : undefined;
    case 'items':
      return /^\d+$/.test(word) ? createTags('minItems', 'maxItems') : undefined;
    case 'format':
      return FORMATS.get(word);
    case 'isInt':
      return [createConditionalTag('integer')];
    case 'type':
    case 'asType':
    case 'TJS-type':
      if (/^\{?integer\}?$/.test(word)) return [createConditionalTag('integer')];
      return NUMBER_TYPES.get(word.replace(/^\{(.*)\}$/, '$1').replace(/int$/, 'int32'));
    default:
      return undefined;
  }
}

/** In OpenAPI 3.0, `exclusiveMinimum: true` makes `minimum` exclusive. This converts it to a numeric bound. */
export function resolveExclusiveBounds(tags: readonly Tag[]): Tag[] {
  return tags.flatMap((tag) => {
    if (!/^exclusive/.test(tag.name) || !/^(?:true|false)$/.test(tag.text)) return tag;
    const bound = tags.find(
      ({ name, isConditional }) => !isConditional && `exclusive${name}` === tag.name.toLowerCase(),
    );
    return tag.text === 'false' ? [] : { ...tag, text: (bound ?? tag).text };
  });
}
