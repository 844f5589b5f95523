import { fromJsonSchema } from '../../../../src/dynamic.js';

const DRAFT_07 = 'http://json-schema.org/draft-07/schema#';
const DRAFT_2020 = 'https://json-schema.org/draft/2020-12/schema';
const [string, number] = [{ type: 'string' }, { type: 'number' }];

describe('a malformed keyword', () => {
  const MALFORMED = Object.entries({
    ...{ required: true, minLength: '1', maxItems: -1, minContains: 0.5, maximum: '1', multipleOf: 0, pattern: '(' },
    ...{ exclusiveMinimum: true, uniqueItems: 1, nullable: 'yes', format: 1, title: 1, description: {}, enum: 'a' },
    ...{ properties: [], patternProperties: { '(': {} }, dependentRequired: { a: 'b' }, dependencies: { a: [1] } },
    ...{ anyOf: [], prefixItems: {}, not: [], type: [], $ref: 1, $defs: 1 },
  });
  const PLACES: [pointer: string, put: (schema: object) => object][] = [
    ['#', (schema) => schema],
    ['#/$defs/unused', (unused) => ({ $defs: { unused } })],
    ['#/components/schemas/A', (A) => ({ components: { schemas: { A } } })],
    ['#/then', (then) => ({ then })],
    ['#/properties/a/items', (items) => ({ ...string, properties: { a: { items } } })],
    ['#/x-own/a', (a) => ({ $ref: '#/x-own/a', 'x-own': { a } })],
  ];

  test.each(MALFORMED)('%s: %j throws at any location', (keyword, value) => {
    for (const [pointer, put] of PLACES)
      expect(() => fromJsonSchema(put({ type: 'boolean', [keyword]: value }))).toThrow(
        expect.objectContaining({ keyword, pointer }),
      );
  });

  test.each([{ items: [string] }, { minimum: 0, exclusiveMinimum: true }])(
    '%j is malformed in draft 2020-12',
    (source) => {
      expect(fromJsonSchema(source).is(null)).toBe(true);
      expect(() => fromJsonSchema({ $schema: DRAFT_2020, ...source })).toThrow('must be');
    },
  );

  test('is not detected in data or in property names', () => {
    const odd = { required: true, type: 1 };
    const source = { properties: { required: true, type: { const: odd, default: odd } }, 'x-note': odd };
    expect(fromJsonSchema(source).parse({})).toEqual({ type: odd });
  });
});

test('nullable applies only if no $schema declares a draft', () => {
  const items = { ...string, nullable: true };
  const sources = [
    { items },
    { $schema: DRAFT_07, items },
    { $schema: DRAFT_2020, items },
    { items: { $schema: DRAFT_2020, allOf: [items] } },
  ];
  expect(sources.map((source) => fromJsonSchema(source).is([null]))).toEqual([true, false, false, false]);
});

describe('a default', () => {
  const properties = { a: number, b: { default: 1 } };
  const closed = { properties: { a: number }, additionalProperties: false };

  test.each<[object, unknown]>([
    [{ properties, maxProperties: 1 }, { a: 1 }],
    [{ properties, dependentRequired: { b: ['c'] } }, {}],
    [{ properties, dependentSchemas: { b: false } }, {}],
    [{ properties, not: { required: ['b'] } }, {}],
    [{ properties, propertyNames: { const: 'a' } }, {}],
    [{ properties, if: { required: ['b'] }, then: { required: ['c'] } }, {}],
    [{ properties, oneOf: [{ required: ['a'] }, { required: ['b'] }] }, { a: 1 }],
    [{ properties, enum: [{ a: 1 }] }, { a: 1 }],
    [{ allOf: [{ properties }, closed] }, { a: 1 }],
    [{ items: { properties }, uniqueItems: true }, [{}, { b: 1 }]],
    [{ items: { properties }, contains: closed }, [{}]],
    [{ properties: { c: { properties } }, not: { properties: { c: { required: ['b'] } } } }, { c: {} }],
    [{ patternProperties: { '^x': { properties }, y$: closed } }, { xy: {} }],
  ])('never makes a valid value fail %j', (source, value) => {
    const schema = fromJsonSchema(source);
    expect(schema.is(value)).toBe(true);
    expect([schema.parse(value), schema.tryParse(value), schema['~standard'].validate(value)]).toEqual([
      value,
      { ok: true, value },
      { value },
    ]);
  });

  test('is applied if it violates no keyword', () => {
    const schema = fromJsonSchema({ properties: { inner: { properties, maxProperties: 1 }, port: { default: 80 } } });
    expect(schema.parse({ inner: {} })).toEqual({ inner: { b: 1 }, port: 80 });
    expect(schema.parse({ inner: { a: '1' } }, { coerce: true })).toEqual({ inner: { a: 1 }, port: 80 });
    expect(() => schema.parse({ inner: { a: '1' } })).toThrow('inner.a: expected number');
  });
});
