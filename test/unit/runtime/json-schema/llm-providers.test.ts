import { fromDescription, parseTsType } from '../../../../src/dynamic.js';
import { compileWithAjv } from '../../support/ajv.js';
import { compile, compileAndRun } from '../../support/compile.js';
import { MARKERS } from '../../support/markers.js';
import { testParsing, expectIssues } from '../../support/parsing-cases.js';
import { findProviderViolations } from '../../support/strict-schema.js';

const HEAD = `import { jsonSchemaFor, reflect, schemaFor } from 'guardsmith'; ${MARKERS}
  interface Address { city: string }
  interface Reply { text: string; replies: Reply[] }
  interface Step { text: string; next?: Step }
  interface Outline { sections: { [title: string]: Outline } }`;

const { schemas, boundSchemas, plain, description } = compileAndRun(`${HEAD}
  interface Booking {
    kind: 'hotel';
    isConfirmed: true;
    /** Where to stay. */
    address: Address;
    nights: number & Integer & Minimum<1> & ExclusiveMaximum<30> & Default<2>;
    link?: string & Format<'uri'>;
    code: string & Pattern<'^[A-Z]{2}$'>;
    note?: string & Pattern<'^.{0,500}$'>;
    room: 'single' | 'double' | null;
    guests: string[] & MinItems<1> & MaxItems<4>;
    extras: string[] & MinItems<2>;
    removed?: never;
  }
  export const schemas = {
    anthropic: jsonSchemaFor<Booking>({ target: 'llm', provider: 'anthropic' }),
    google: jsonSchemaFor<Booking>({ target: 'llm', provider: 'google' }),
    openai: jsonSchemaFor<Booking>({ target: 'llm', provider: 'openai' }),
    default: jsonSchemaFor<Booking>({ target: 'llm' }),
  };
  export const boundSchemas = {
    anthropic: schemaFor<Booking>({ coerce: 'llm', provider: 'anthropic' }),
    google: schemaFor<Booking>({ coerce: 'llm', provider: 'google' }),
  };
  export const plain = schemaFor<Booking>();
  export const description = reflect<Booking>();`);

const REQUIRED_KEYS = ['kind', 'isConfirmed', 'address', 'code', 'room', 'guests', 'extras'];
const ADDRESS = { anyOf: [{ $ref: '#/$defs/Address' }], description: 'Where to stay.' };
const ROOM = { anyOf: [{ type: 'string', enum: ['double', 'single'] }, { type: 'null' }] };

test('the default provider is OpenAI', () => {
  expect(schemas.default).toEqual(schemas.openai);
  expect(schemas.openai.required).toHaveLength(11);
});

test('for Anthropic, numeric limits and large quantifiers move to the description', () => {
  expect(schemas.anthropic.required).toEqual(REQUIRED_KEYS);
  expect(schemas.anthropic.properties).toEqual({
    kind: { type: 'string', const: 'hotel' },
    isConfirmed: { type: 'boolean', const: true },
    address: ADDRESS,
    nights: { type: 'integer', default: 2, description: expect.stringMatching(/^(?=.*minimum: 1)(?=.*Maximum: 30)/s) },
    link: { type: 'string', format: 'uri' },
    code: { type: 'string', pattern: '^[A-Z]{2}$' },
    note: { type: 'string', description: 'pattern: ^.{0,500}$' },
    room: ROOM,
    guests: { type: 'array', items: { type: 'string' }, minItems: 1, description: 'maxItems: 4' },
    extras: { type: 'array', items: { type: 'string' }, description: 'minItems: 2' },
  });
});

test('for Google, const becomes enum, and patterns move to the description', () => {
  expect(schemas.google.required).toEqual(REQUIRED_KEYS);
  expect(schemas.google.properties).toEqual({
    kind: { type: 'string', enum: ['hotel'] },
    isConfirmed: { type: 'boolean', description: 'enum: [true]' },
    address: ADDRESS,
    nights: { type: 'integer', minimum: 1, description: 'exclusiveMaximum: 30\ndefault: 2' },
    link: { type: 'string', description: 'format: uri' },
    code: { type: 'string', description: 'pattern: ^[A-Z]{2}$' },
    note: { type: 'string', description: 'pattern: ^.{0,500}$' },
    room: ROOM,
    guests: { type: 'array', items: { type: 'string' }, minItems: 1, maxItems: 4 },
    extras: { type: 'array', items: { type: 'string' }, minItems: 2 },
  });
});

describe.each(['anthropic', 'google'] as const)('%s', (provider) => {
  test('every kind of schema writes the same subset', () => {
    expect(findProviderViolations(schemas[provider], provider)).toEqual([]);
    for (const schema of [plain, fromDescription(description)])
      expect(schema.jsonSchema({ target: 'llm', provider })).toEqual(schemas[provider]);
    expect(boundSchemas[provider].jsonSchema({ target: 'llm' })).toEqual(schemas[provider]);
    expect(boundSchemas[provider]['~standard'].jsonSchema.input({ target: 'draft-2020-12' })).toEqual({
      ...schemas[provider],
      $schema: expect.any(String),
    });
    expect(boundSchemas[provider].jsonSchema({ target: 'llm', provider: 'openai' })).toEqual(schemas.openai);
  });

  test('a constraint that moved to the description is still enforced', () => {
    const reply = {
      ...{ kind: 'hotel', isConfirmed: true, address: { city: 'Oslo' }, code: 'AB', room: null },
      ...{ guests: ['a'], extras: ['a', 'b'], nights: 30 },
    };
    expect(compileWithAjv(schemas[provider], 'draft-2020-12')(reply)).toBe(true);
    expect(boundSchemas[provider].tryParse(reply).issues).toMatchObject([{ path: ['nights'] }]);
    expect(boundSchemas[provider].parse({ ...reply, nights: undefined })).toEqual({ ...reply, nights: 2 });
  });
});

test('Google accepts tuples, dictionaries, optional recursion and any root', () => {
  const { documents } = compileAndRun(
    `${HEAD} export const documents = [${[
      '[string, number]',
      'Record<string, number>',
      'Map<string, number>',
      "'yes' | 'no'",
      'Step',
      'Outline',
    ].map((type) => `jsonSchemaFor<${type}>({ target: 'llm', provider: 'google' })`)}];`,
  );
  expect(documents.slice(0, 2)).toEqual([
    { type: 'array', prefixItems: [{ type: 'string' }, { type: 'number' }], minItems: 2, maxItems: 2 },
    { type: 'object', properties: {}, required: [], additionalProperties: { type: 'number' } },
  ]);
  expect(documents.flatMap((document) => findProviderViolations(document, 'google'))).toEqual([]);
});

test('recursion that the provider rejects is a compile error with its path and a fix', () => {
  const calls = [
    ['{ plan: { first: Step } }', 'anthropic'],
    ['{ address: Address; thread: Thread }', 'google'],
  ].map(([type, provider]) => `jsonSchemaFor<${type}>({ target: 'llm', provider: '${provider}' });`);
  const { diagnostics } = compile([HEAD, 'interface Thread { root: Reply }', ...calls].join('\n'));
  expect(diagnostics).toMatchObject([
    { code: 90017, message: expect.stringMatching(/\.plan\.first: .*recursive type Step .*Limit its depth/) },
    { code: 90017, message: expect.stringMatching(/\.thread\.root: .*recursive type Reply .*optional/) },
  ]);
});

test('an unknown provider is an error that lists the providers', () => {
  expect(() => parseTsType('{ a: 1 }').jsonSchema({ target: 'llm', provider: 'gemini' as never })).toThrow(
    '"gemini" is not a valid provider. Use one of openai, anthropic, google.',
  );
});

testParsing({
  'an LLM may write a literal in another letter case': {
    options: { coerce: 'llm' },
    dynamic: 'text',
    cases: [
      ["{ topic: 'Billing issue' | 'Other' }", { topic: 'Billing Issue' }, { topic: 'Billing issue' }],
      ["{ kind: 'note' }", { kind: 'NOTE' }, { kind: 'note' }],
      ["{ size: 'mb' | 'MB' }", { size: 'MB' }, { size: 'MB' }],
      ["{ size: 'mb' | 'MB' }", { size: 'Mb' }, expectIssues('type at size')],
      ['{ name: string }', { name: 'Ada ' }, { name: 'Ada ' }],
      [
        "{ kind: 'circle'; radius: number } | { kind: 'square'; side: number }",
        { kind: 'Square', side: 1 },
        { kind: 'square', side: 1 },
      ],
      [
        "{ kind: 'circle'; radius: number } | { kind: 'square'; side: number } | { kind: string; label: string }",
        { kind: 'Circle', label: 'a' },
        { kind: 'Circle', label: 'a' },
      ],
    ],
  },
  'JSON keeps the letter case of a literal significant': {
    options: { coerce: 'json' },
    cases: [["{ kind: 'note' }", { kind: 'NOTE' }, expectIssues('type at kind')]],
  },
});
