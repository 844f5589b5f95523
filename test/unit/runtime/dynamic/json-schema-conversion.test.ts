import { JSON_SCHEMA_TARGETS } from '../../../../runtime/json-schema/write-json-schema.js';
import { fromJsonSchema } from '../../../../src/dynamic.js';

const DRAFT_07 = 'http://json-schema.org/draft-07/schema#';
const [string, number] = [{ type: 'string' }, { type: 'number' }];

test.each(JSON_SCHEMA_TARGETS)('%s keeps every format, title and description', (target) => {
  const createAnnotations = (word: string) => ({ title: `t-${word}`, description: `d-${word}` });
  const schema = fromJsonSchema({
    $schema: 'http://json-schema.org/draft-06/schema#',
    ...createAnnotations('root'),
    properties: {
      id: { type: 'integer', format: 'int64', ...createAnnotations('id') },
      tags: { type: 'array', items: { type: ['string', 'null'], format: 'slug', ...createAnnotations('tag') } },
      mode: { oneOf: [{ const: 'a', ...createAnnotations('member') }, { const: 'b' }] },
      link: { $ref: '#/definitions/Link', ...createAnnotations('use') },
    },
    definitions: { Link: { ...string, format: 'uri-reference', ...createAnnotations('link') } },
  });
  const written = JSON.stringify(schema.jsonSchema({ target }));
  const words = ['root', 'id', 'tag', 'member', 'use', 'link'].flatMap((word) =>
    Object.values(createAnnotations(word)),
  );
  expect([...words, 'int64', 'slug', 'uri-reference'].filter((word) => !written.includes(`"${word}"`))).toEqual([]);
});

test.each<[object, (typeof JSON_SCHEMA_TARGETS)[number], object]>([
  [{ ...string, nullable: true, example: 'a' }, 'openapi-3.1', { type: ['string', 'null'], examples: ['a'] }],
  [{ minimum: 1, exclusiveMinimum: true }, 'openapi-3.1', { exclusiveMinimum: 1 }],
  [{ items: [string], additionalItems: false }, 'openapi-3.1', { prefixItems: [string], items: false }],
  [
    { dependencies: { a: ['b'], c: true } },
    'openapi-3.1',
    { dependentRequired: { a: ['b'] }, dependentSchemas: { c: true } },
  ],
  [
    { prefixItems: [string], items: number },
    'draft-07',
    { $schema: DRAFT_07, items: [string], additionalItems: number },
  ],
  [{ type: ['string', 'null'], const: 'a' }, 'openapi-3.0', { ...string, nullable: true, enum: ['a'] }],
  [
    { minimum: 2, exclusiveMinimum: 1, exclusiveMaximum: 3 },
    'openapi-3.0',
    { minimum: 2, maximum: 3, exclusiveMaximum: true },
  ],
  [{ prefixItems: [string, number], items: false }, 'openapi-3.0', { items: { anyOf: [string, number] }, maxItems: 2 }],
  [
    { $ref: '#/$defs/A', maxLength: 1, $defs: { A: string } },
    'openapi-3.0',
    { allOf: [{ $ref: '#/components/schemas/A' }], maxLength: 1, components: { schemas: { A: string } } },
  ],
])('%j for %s', (source, target, written) => {
  expect(fromJsonSchema(source).jsonSchema({ target })).toEqual(written);
});

test.each<[string, object, 'draft-07' | 'openapi-3.0']>([
  ['maxContains', { contains: string, maxContains: 1 }, 'draft-07'],
  ['propertyNames', { propertyNames: string }, 'openapi-3.0'],
  ['prefixItems', { not: { prefixItems: [string] } }, 'openapi-3.0'],
])('%s is never dropped: %j for %s', (keyword, source, target) => {
  expect(() => fromJsonSchema(source).jsonSchema({ target })).toThrow(expect.objectContaining({ keyword }));
});

test.each(JSON_SCHEMA_TARGETS)('%s adds type: object to a root that accepts only objects', (target) => {
  const getRootType = (source: object) => fromJsonSchema(source).jsonSchema({ target }).type;
  const $defs = { A: { type: 'object', required: ['a'] } };
  expect(getRootType({ $defs, oneOf: [{ $ref: '#/$defs/A' }, { type: 'object', maxProperties: 0 }] })).toBe('object');
  expect(getRootType({ $defs, anyOf: [{ $ref: '#/$defs/A' }, string] })).toBeUndefined();
});

test('references are regenerated from the schema as it was loaded', () => {
  const source = { items: { $ref: '#/$defs/A' }, default: { $ref: 'data' }, $defs: { A: { ...string } } };
  const schema = fromJsonSchema(source);
  source.$defs.A.type = 'number';
  expect(schema.jsonSchema({ target: 'openapi-3.1', refs: 'inline' })).toEqual({
    items: string,
    default: source.default,
  });
  expect(schema['~standard'].jsonSchema.input({ target: 'openapi-3.0' })).toEqual({
    items: { $ref: '#/definitions/A' },
    default: source.default,
    definitions: { A: string },
  });
});

test('a circular schema object is written with a reference', () => {
  const source: Record<string, unknown> = { type: 'array' };
  source.items = source;
  const { is } = fromJsonSchema(fromJsonSchema(source).jsonSchema());
  expect([[[[]]], [[1]]].map(is)).toEqual([true, false]);
});
