import Ajv from 'ajv/dist/2020.js';
import * as fc from 'fast-check';
import { fromJsonSchema } from '../../../../src/dynamic.js';
import { getIssues, getMessages, getIssueLocations } from '../../support/schemas.js';
import { generateSamples } from '../../support/random/samples.js';

const DRAFT_07 = 'http://json-schema.org/draft-07/schema#';
const [string, number] = [{ type: 'string' }, { type: 'number' }];

test.each<[object | boolean, unknown[], unknown[]]>([
  [true, [1, null], []],
  [false, [], [1, null]],
  [{ type: ['integer', 'null'] }, [1, null], [1.5, '1', NaN]],
  [number, [1.5], [NaN, Infinity, 1n]],
  [{ type: 'object' }, [{}], [[], null, new Date(0)]],
  [{ minLength: 2, minimum: 2 }, ['ab', 2, null, []], ['💩', 1]],
  [{ type: 'integer', enum: [1, 1.5, 'a'] }, [1], [1.5, 'a', 2]],
  [{ enum: [{ a: [1] }, null] }, [{ a: [1] }, null], [{ a: [true] }, { a: [1], b: 1 }]],
  [{ required: ['toString', '__proto__'] }, [JSON.parse('{"toString":1,"__proto__":1}')], [{}, { toString: 1 }]],
  [{ properties: { a: string }, required: ['b'] }, [{ a: undefined, b: 1 }], [{ b: undefined }]],
  [{ properties: { a: true }, required: ['b'], additionalProperties: false }, [1], [{ b: 1 }, {}]],
  [
    { allOf: [{ properties: { a: true }, additionalProperties: false }, { properties: { b: true } }] },
    [{ a: 1 }],
    [{ b: 1 }],
  ],
  [
    { properties: { xa: number }, patternProperties: { '^x': { minimum: 1 } }, additionalProperties: string },
    [{ xa: 1, xb: null, c: '' }],
    [{ xa: 0 }, { c: 1 }],
  ],
  [{ $schema: DRAFT_07, items: [string], additionalItems: false }, [[], ['a']], [[1], ['a', 'b']]],
  [{ $schema: DRAFT_07, dependencies: { a: ['b'], c: { required: ['d'] } } }, [{ a: 1, b: 1 }], [{ a: 1 }, { c: 1 }]],
  [
    { $schema: DRAFT_07, definitions: { s: { $id: '#s', ...string } }, items: { $ref: '#s', maxLength: 1 } },
    [['ab']],
    [[1]],
  ],
  [{ $defs: { s: string }, $ref: '#/$defs/s', maxLength: 1 }, ['a'], ['ab']],
  [{ ...string, nullable: true }, ['a', null], [1]],
  [{ ...string, nullable: true, enum: ['a'] }, ['a'], [null]],
  [{ ...number, minimum: 0, exclusiveMinimum: true, maximum: 1, exclusiveMaximum: false }, [1], [0]],
  [{ $ref: '#/components/schemas/A', components: { schemas: { A: string } } }, ['a'], [1]],
  [{ format: 'email' }, ['a@example.com', 1], ['a']],
  [{ format: 'int32', 'x-note': 1, maxLength: 2 ** 63 }, ['a'], []],
])('%j', (source, validValues, invalidValues) => {
  const { is } = fromJsonSchema(source);
  expect([validValues.filter((value) => !is(value)), invalidValues.filter(is)]).toEqual([[], []]);
});

test('random schemas accept the same values as ajv, and parse preserves a valid value', () => {
  const key = fc.constantFrom('a', 'b', 'xa');
  const generateArrays = <T>(item: fc.Arbitrary<T>, minLength = 0) => fc.array(item, { minLength, maxLength: 3 });
  const generateDictionaries = <T>(item: fc.Arbitrary<T>) =>
    fc.dictionary(key, item, { noNullPrototype: true, maxKeys: 3 });
  const wrapInContainers = (item: fc.Arbitrary<unknown>) =>
    fc.oneof(item, generateArrays(item), generateDictionaries(item), generateDictionaries(item));
  const scalar = fc.constantFrom(null, true, 0, 1, 2, 1.5, '', 'a', 'xa');
  const value = wrapInContainers(wrapInContainers(scalar));
  const count = fc.nat(2);
  const keys = fc.uniqueArray(key, { maxLength: 2 });
  const type = fc.constantFrom('null', 'boolean', 'number', 'integer', 'string', 'array', 'object', 'object');
  const generateSchemas = (inner: fc.Arbitrary<unknown>, part: fc.Arbitrary<unknown>) => {
    const pool = {
      ...{
        type,
        const: wrapInContainers(scalar),
        enum: fc.uniqueArray(scalar, { minLength: 1 }),
        minimum: count,
        maxLength: count,
      },
      ...{ minItems: count, uniqueItems: fc.boolean(), items: part, prefixItems: generateArrays(part, 1) },
      ...{ required: keys, properties: generateDictionaries(part), additionalProperties: part, minProperties: count },
      ...{
        patternProperties: fc.record({ '^x': part }),
        propertyNames: inner,
        dependentRequired: generateDictionaries(keys),
      },
      ...{
        dependentSchemas: generateDictionaries(inner),
        not: inner,
        allOf: generateArrays(inner, 1),
        anyOf: generateArrays(inner, 1),
        oneOf: generateArrays(inner, 1),
      },
    };
    const single = fc.oneof(...Object.entries(pool).map(([name, value]) => fc.record({ [name]: value })));
    const conditional = fc.record({ if: inner, then: inner, else: inner });
    const object = fc.record({ type: fc.constant('object'), properties: generateDictionaries(part), required: keys });
    return generateArrays(fc.oneof({ weight: 8, arbitrary: single }, conditional, object), 1).map((all) =>
      Object.assign({}, ...all),
    );
  };
  const leaf = fc.oneof(fc.boolean(), fc.record({ type }), fc.record({ const: scalar }));
  const addRootReference = (inner: fc.Arbitrary<unknown>) =>
    fc.oneof({ weight: 12, arbitrary: inner }, fc.constant({ $ref: '#' }));
  const middle = fc.oneof(leaf, generateSchemas(leaf, addRootReference(leaf)));

  const values = generateSamples(fc.noBias(value), { seed: 1, numRuns: 60 });
  const tally = { true: 0, false: 0, rejected: 0 };
  const ajv = new Ajv({ strict: false, validateSchema: false, code: { optimize: false } });
  for (const source of generateSamples(fc.noBias(generateSchemas(middle, addRootReference(middle))), {
    seed: 1,
    numRuns: Number(process.env.FUZZ_SCHEMAS ?? 200),
  })) {
    let schema;
    try {
      schema = fromJsonSchema(source);
    } catch (error) {
      expect(String(error)).toContain('references itself');
      tally.rejected++;
      continue;
    }
    const peer = ajv.compile(source);
    const rewritten = fromJsonSchema(schema.jsonSchema({ target: 'draft-07' }));
    expect(values.filter((input) => rewritten.is(input) !== peer(input))).toEqual([]);
    for (const input of values) {
      const isValid = peer(input);
      tally[`${isValid}`]++;
      const parsed = schema.tryParse(input);
      if (schema.is(input) !== isValid || schema.validate(input).ok !== isValid || parsed.ok !== isValid)
        throw new Error(`ajv returns ${isValid} of ${JSON.stringify(input)} under ${JSON.stringify(source)}`);
      if (parsed.ok && JSON.stringify(parsed.value) !== JSON.stringify(input)) expect(parsed.value).toEqual(input);
    }
  }
  expect(Math.min(tally.true, tally.false)).toBeGreaterThan(2000);
  expect(tally.rejected * 60).toBeLessThan((tally.true + tally.false) / 5);
});

test.each<[object, unknown, string]>([
  [{ not: string }, 'a', 'expected a value that does not match "not"'],
  [
    { oneOf: [number, { minimum: 0 }] },
    1,
    'expected a value that matches exactly one schema of "oneOf", but it matches those at 0 and 1',
  ],
  [{ contains: string, maxContains: 1 }, ['a', 'b'], 'expected at most 1 of its items to fit "contains", not 2'],
  [{ contains: string }, [1], 'expected at least 1 of its items to fit "contains", not 0'],
  [{ minProperties: 1 }, {}, 'expected at least 1 key'],
  [{ dependentRequired: { a: ['b'] } }, { a: 1 }, 'expected the key "b", since the key "a" is present'],
  [
    { propertyNames: { maxLength: 1 } },
    { ab: 1 },
    'expected the key "ab" to fit "propertyNames" (expected at most 1 character)',
  ],
  [
    { if: { required: ['a'] }, then: { properties: { b: string } } },
    { a: 1, b: 1 },
    'expected a value that matches "then", since it matches "if" (b: expected string, got number)',
  ],
  [
    { properties: { name: string }, additionalProperties: false },
    { nme: '' },
    'nme: unknown key; did you mean "name"?',
  ],
])('the issue for %j states the expected value', (source, value, message) => {
  expect(getMessages(fromJsonSchema(source).validate(value))).toEqual([message]);
});

test('an issue names its keyword, and oneOf reports the issues of the subschema that a discriminant selects', () => {
  const createVariant = (kind: string, size: object) => ({
    properties: { kind: { const: kind }, size },
    required: ['kind'],
  });
  const schema = fromJsonSchema({
    type: 'object',
    oneOf: [createVariant('a', string), createVariant('b', { maxProperties: 0 })],
  });
  expect(getIssueLocations(schema.validate({ kind: 'a', size: 1 }))).toEqual(['type at size']);
  expect(getIssues(schema.validate({ kind: 'b', size: { a: 1 } }))).toMatchObject([
    { code: 'constraint', path: ['size'], constraint: { name: 'maxProperties', limit: 0 } },
  ]);
});

test('parse keeps allowed keys, applies valid defaults and coerces strings', () => {
  const properties = {
    port: { type: 'integer', default: 80 },
    host: { ...string, default: 1 },
    inner: { properties: { a: number } },
  };
  const input = { more: [1], inner: { a: '1', b: 2 } };
  expect(fromJsonSchema({ properties }).parse(input, { coerce: true })).toEqual({
    port: 80,
    more: [1],
    inner: { a: 1, b: 2 },
  });
});

test('a schema with no type does not coerce', () => {
  const schema = fromJsonSchema({ properties: { a: number }, minLength: 3 });
  expect(getIssueLocations(schema.tryParse({ a: 'x' }, { coerce: true }))).toEqual(['conversion at a']);
  expect(getMessages(schema.tryParse('12', { coerce: true }))).toEqual(['expected at least 3 characters']);
});

const self = { $ref: '#' };

test.each<[string | undefined, string, unknown]>([
  ['unevaluatedProperties', '#/items', { items: { unevaluatedProperties: false } }],
  ['unevaluatedItems', '#', { unevaluatedItems: false }],
  ['$dynamicRef', '#', { $dynamicRef: '#a' }],
  ['$ref', '#', { $ref: 'other.json' }],
  ['$ref', '#', { $ref: '#/$defs/none' }],
  ['$ref', '#', { $ref: '#/constructor' }],
  ['$ref', '#', { $ref: '#%' }],
  ['$schema', '#', { $schema: 'mine' }],
  ['type', '#/properties/a~1b', { properties: { 'a/b': { type: 'text' } } }],
  ['minLength', '#', { minLength: -1 }],
  ['pattern', '#', { pattern: '(' }],
  ['required', '#', { required: true }],
  ['not', '#', { not: { items: self } }],
  ['contains', '#', { contains: self }],
  ['oneOf', '#', { oneOf: [{ items: self }, { minItems: 1 }] }],
  [undefined, '#', self],
  [undefined, '#', { anyOf: [string, self] }],
  [undefined, '#/items', { items: 1 }],
  [undefined, '#', null],
])('%s at %s throws: %j', (keyword, pointer, source) => {
  expect(() => fromJsonSchema(source as object)).toThrow(
    expect.objectContaining({ name: 'TypeError', keyword, pointer }),
  );
});

test.each(['not', 'items', 'allOf'])('excessively nested "%s" throws without a stack overflow', (keyword) => {
  let source: object = string;
  for (let level = 0; level < 3000; level++)
    source = { type: 'array', [keyword]: keyword === 'allOf' ? [source] : source };
  expect(() => fromJsonSchema(source)).toThrow(/more than \d+ levels/);
});

test.each<[string, object]>([
  ['oneOf', { oneOf: [{ type: 'null' }, { type: 'object', properties: { next: self }, minProperties: 1 }] }],
  ['then', { type: ['object', 'null'], if: { required: ['next'] }, then: { properties: { next: self } } }],
  ['patternProperties', { type: ['object', 'null'], patternProperties: { '^n': self } }],
])('deep and cyclic values are safe under a recursive %s', (_, source) => {
  const schema = fromJsonSchema(source);
  const createChain = (end: unknown) => Array.from({ length: 8000 }).reduce((next) => ({ next }), end);
  const ring: Record<string, unknown> = {};
  ring.next = ring;
  expect([createChain(null), createChain(1), ring].map(schema.is)).toEqual([true, false, true]);
  expect(schema.validate(createChain(1)).ok).toBe(false);
});

test('unions that are too large to distribute are still validated', () => {
  const keys = Array.from({ length: 30 }, (_, index) => `k${index}`);
  const allOf = keys.map((key) => ({ anyOf: [{ required: [key] }, { required: [`${key}b`] }] }));
  const schema = fromJsonSchema({ type: 'object', allOf });
  const createObjectWithKeys = (some: string[]) => Object.fromEntries(some.map((key) => [key, 1]));
  expect([createObjectWithKeys(keys), createObjectWithKeys(keys.slice(1))].map(schema.is)).toEqual([true, false]);
});

test('a dereferenced schema may be circular', () => {
  const source: Record<string, unknown> = { type: 'array' };
  source.items = source;
  expect([[[[]]], [[1]]].map(fromJsonSchema(source).is)).toEqual([true, false]);
});

test('jsonSchema returns the source document, or converts it to another draft', () => {
  const source = { title: 'Name', not: { const: '' } };
  expect(fromJsonSchema(source).jsonSchema()).toEqual(source);
  expect(fromJsonSchema(source).jsonSchema({ target: 'draft-07' })).toEqual({ $schema: DRAFT_07, ...source });
  expect(fromJsonSchema({ ...string, nullable: true }).jsonSchema()).toMatchObject({ type: ['string', 'null'] });
});
