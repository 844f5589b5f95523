import * as fc from 'fast-check';
import { decodeValue } from '../../../../runtime/interpreter/decode-value.js';
import { llmMode } from '../../../../runtime/coercion/llm.js';
import { fromDescription, fromJsonSchema } from '../../../../src/dynamic.js';
import { compileWithAjv } from '../../support/ajv.js';
import { compile, compileAndRun } from '../../support/compile.js';
import type { SchemaInternals } from '../../support/schema-internals.js';
import { MARKERS } from '../../support/markers.js';
import { listBatches, findBatchFailures, formatValue, type CompiledType } from '../../support/random/batch.js';
import type { TypeModel } from '../../support/random/types.js';
import { compileParsers } from '../../support/coercion-parsers.js';
import { findProviderViolations, findStrictViolations, generateReply } from '../../support/strict-schema.js';
import { generateSamples } from '../../support/random/samples.js';

jest.mock('../../../../runtime/schema/schema.js', () =>
  require('../../support/schema-internals.js').mockSchemaModule(),
);

const createStrings = (count: number, createString: (index: number) => string) =>
  Array.from({ length: count }, (_, n) => createString(n));
const HEAD = `import { jsonSchemaFor, reflect, schemaFor } from 'guardsmith'; ${MARKERS}`;

describe('parsing', () => {
  const parsers = compileParsers(
    'llm',
    {
      gaps: `{ a?: string; b?: Date | null; c: number & Default<5>; d: bigint | undefined; e: string | null }`,
      required: '{ name: string; tags: string[] }',
      tagged: `({ kind?: 'note'; text: string } | { kind: 'link'; url: URL; label?: string })[]`,
      exactTree: 'Tree',
    },
    'interface Tree { name: string; next?: Tree; inner?: { a?: 1 } | { b: 2 } }',
  );

  test('null is absent for an optional property, and other values are read as in JSON', () => {
    const input = { a: null, b: null, c: null, d: null, e: null };
    expect(parsers.gaps(Object.freeze(input))).toStrictEqual({ c: 5, d: undefined, e: null });
    expect(parsers.gaps({ b: '2025-03-01', d: '7', e: '' })).toStrictEqual({
      b: new Date('2025-03-01'),
      c: 5,
      d: 7n,
      e: '',
    });
  });

  test('null is an issue for a required property or an element', () => {
    expect(parsers.required({ name: null, tags: [null] })).toBe(
      'name: expected string, got null\ntags[0]: expected string, got null',
    );
  });

  test('null is absent in unions, discriminants and recursive types', () => {
    expect(
      parsers.tagged([
        { kind: null, text: 'a' },
        { kind: 'link', url: 'a:b', label: null },
      ]),
    ).toStrictEqual([{ text: 'a' }, { kind: 'link', url: new URL('a:b') }]);
    expect(
      parsers.exactTree({ name: 'a', next: { name: 'b', next: null, inner: { a: null } }, inner: null }),
    ).toStrictEqual({ name: 'a', next: { name: 'b', inner: {} } });
  });
});

describe('the strict schema', () => {
  const { strict, bound, plain, description, inline, bare } = compileAndRun(`${HEAD}
    /** A place. */
    interface Address { city: string }
    interface Step { text: string; then?: Step }
    interface Plan {
      /** Where to go. */
      to: Address;
      from?: Address;
      link: string & Format<'uri'>;
      code: string & Pattern<'^(?!x)'> & MinLength<2>;
      id: string & Format<'uuid'> & Pattern<'^a'> & Pattern<'a$'>;
      size?: 'small' | 'large';
      count: number & Integer & Minimum<1> & Default<2>;
      tags: Set<string>;
      steps: Step[] & MaxItems<3>;
      gone?: never;
    }
    export const strict = jsonSchemaFor<Plan>({ target: 'llm' });
    export const inline = jsonSchemaFor<Plan>({ target: 'llm', refs: 'inline' });
    export const bare = jsonSchemaFor<Record<string, never>>({ target: 'llm' });
    export const bound = schemaFor<Plan>({ coerce: 'llm' });
    export const plain = schemaFor<Plan>();
    export const description = reflect<Plan>();`);
  const address = { $ref: '#/$defs/Address' };

  test('keeps supported keywords, and moves the others to the description', () => {
    expect(strict.properties).toEqual({
      to: { anyOf: [address], description: 'Where to go.' },
      from: { anyOf: [address, { type: 'null' }] },
      link: { type: 'string', description: 'format: uri' },
      code: { type: 'string', description: expect.stringMatching(/^(?=.*minLength: 2)(?=.*pattern: \^\(\?!x\))/s) },
      id: {
        type: 'string',
        format: 'uuid',
        pattern: expect.any(String),
        description: expect.stringContaining('pattern'),
      },
      size: { type: ['string', 'null'], enum: ['large', 'small', null] },
      count: { type: ['integer', 'null'], minimum: 1, description: 'default: 2' },
      tags: { type: 'array', items: { type: 'string' }, description: 'uniqueItems: true' },
      steps: { type: 'array', items: { $ref: '#/$defs/Step' }, maxItems: 3 },
      gone: { type: 'null' },
    });
    expect([strict, inline, bare].flatMap(findStrictViolations)).toEqual([]);
    expect(Object.keys(inline.$defs)).toEqual(['Step']);
  });

  test('a constraint that is only in the description is still enforced', () => {
    const rest = { from: null, size: null, count: null, gone: null, tags: [], steps: [], to: { city: '' } };
    const reply = { ...rest, id: 'a0000000-0000-4000-8000-00000000000a', link: 'no link', code: 'xy' };
    expect(compileWithAjv(strict, 'draft-2020-12')(reply)).toBe(true);
    expect(bound['~standard'].validate(reply).issues).toMatchObject([{ path: ['link'] }, { path: ['code'] }]);
    expect(bound.parseJson(JSON.stringify({ ...reply, link: 'a:b', code: 'ab' }))).toMatchObject({ count: 2 });
  });

  test.each(['draft-07', 'draft-2020-12'] as const)(
    "is the input in %s of a schema that is bound to 'llm'",
    (target) => {
      const { input, output } = bound['~standard'].jsonSchema;
      expect(findStrictViolations(input({ target }))).toEqual([]);
      expect(compileWithAjv(input({ target }), target)({})).toBe(false);
      expect(plain['~standard'].jsonSchema.input({ target, libraryOptions: { coerce: 'llm' } })).toEqual(
        input({ target }),
      );
      expect(output({ target })).toEqual(plain.jsonSchema({ target }));
    },
  );

  test('is available from every kind of schema', () => {
    for (const schema of [plain, fromDescription(description)])
      expect(schema.jsonSchema({ target: 'llm' })).toEqual(strict);
    const imported = fromJsonSchema({
      type: 'object',
      properties: { id: { oneOf: [{ type: 'string', maxLength: 3 }, { type: 'integer' }] } },
    });
    expect(imported.jsonSchema({ target: 'llm' }).properties).toEqual({
      id: { anyOf: [{ type: 'string', description: 'maxLength: 3' }, { type: 'integer' }, { type: 'null' }] },
    });
    expect(imported.parse({ id: null }, { coerce: 'llm' })).toEqual({});
  });
});

describe('a type outside the strict subset is rejected with its path', () => {
  const writeLiterals = (count: number, prefix: string) => createStrings(count, (n) => `'${prefix}${n}'`).join(' | ');
  const fields = (count: number, prefix: string) =>
    `{ ${createStrings(count, (n) => `${prefix}${n}: string`).join('; ')} }`;
  const UNSUPPORTED_TYPES = [
    ['{ rows: { at: [number, number] }[] }', '.rows[].at', 'a tuple or a Map'],
    ['{ counts?: Map<string, number> }', '.counts[]', 'a tuple or a Map'],
    [`{ 'by name': Record<string, number> }`, '["by name"]', 'a dictionary'],
    ['{ inner: Container }', '.inner.data', 'a dictionary'],
    ['{ data: {} }', '.data', 'a dictionary'],
    ['{ data: unknown }', '.data', 'a value of any type'],
    ['{ data: any[] }', '.data[]', 'a value of any type'],
    ['string[]', '', 'anything but one object at its root'],
    ['{ a: 1 } | { b: 2 }', '', 'anything but one object at its root'],
    ['{ a: 1 } | null', '', 'anything but one object at its root'],
    ['Level11', '.sub'.repeat(10), 'over 10 levels'],
    ['{ a: Level9; b: { c: Level9 } }', `.b.c${'.sub'.repeat(8)}`, 'over 10 levels'],
    [`{ a: ${writeLiterals(600, 'a')}; b: ${writeLiterals(401, 'b')} }`, '.b', 'over 1000 enum values'],
    [`{ a: ${writeLiterals(251, 'a'.repeat(60))} }`, '.a', 'over 15000 characters in an enum'],
    [`{ a: ${fields(5000, 'p')} }`, '.a', 'over 5000 properties'],
    [`{ a: ${fields(121, 'p'.repeat(1000))} }`, '.a', 'over 120000 characters'],
  ] as const;
  const SUPPORTED_TYPES = [
    'NoArguments',
    '{ size: { length: number; unit?: string } }',
    'Level10',
    `{ a: Size; b: Size }`,
    'Ring0',
  ];
  const declarations = `${HEAD}
    interface NoArguments {}
    interface Container { data: Record<string, unknown> }
    type Size = ${writeLiterals(1000, 's')};
    type Level0 = string; ${createStrings(11, (n) => `interface Level${n + 1} { sub: Level${n} }`).join(' ')}
    ${createStrings(12, (n) => `interface Ring${n} { ${createStrings(12, (m) => `to${m}?: Ring${m}`).join('; ')} }`).join(' ')}`;

  test('at build time', () => {
    const types = [...UNSUPPORTED_TYPES.map(([type]) => type), ...SUPPORTED_TYPES];
    const calls = types.map((type) => `jsonSchemaFor<${type}>({ target: 'llm' });`);
    expect(
      compile([declarations, ...calls].join('\n')).diagnostics.map(({ code, message }) => [code, message]),
    ).toEqual(
      UNSUPPORTED_TYPES.map(([, path, reason]) => [
        90017,
        expect.stringContaining(
          `${path && `${path}: `}A strict schema for LLM structured output cannot have ${reason}`,
        ),
      ]),
    );
  });

  test('by a schema', () => {
    const { schema } = compileAndRun(
      `${HEAD} export const schema = schemaFor<${UNSUPPORTED_TYPES[0][0]}>({ coerce: 'llm' });`,
    );
    expect(() => schema['~standard'].jsonSchema.input({ target: 'draft-07' })).toThrow(
      'cannot have a tuple or a Map, at rows[].at. Use an object',
    );
  });
});

/** Returns `model` without the constructs that the strict subset rejects, nested under one key. */
function toStrictSubset(model: TypeModel): TypeModel {
  const text: TypeModel = { kind: 'keyword', name: 'string' };
  const simplifyType = (value: unknown): unknown => {
    if (Array.isArray(value)) return value.map(simplifyType);
    if (typeof value !== 'object' || value === null) return value;
    const simplified = Object.fromEntries(
      Object.entries(value).map(([key, inner]) => [key, simplifyType(inner)]),
    ) as TypeModel;
    if (simplified.kind === 'keyword')
      return ['number', 'boolean', 'bigint', 'Date'].includes(simplified.name) ? simplified : text;
    if (simplified.kind === 'object') return simplified.fields.length > 0 ? { ...simplified, indexes: [] } : text;
    if (simplified.kind === 'map') return { kind: 'array', element: simplified.value, isReadonly: false };
    return simplified.kind === 'tuple' || simplified.kind === 'template' ? text : simplified;
  };
  const fields = [{ key: 'result', optional: false, type: simplifyType(model) as TypeModel }];
  return { kind: 'object', fields, indexes: [], style: 'literal' };
}

const PROVIDER_BATCHES = [
  ...listBatches(2800).map((batch) => ({ batch, provider: 'openai' as const })),
  ...(['anthropic', 'google'] as const).map((provider) => ({ batch: listBatches(1400)[0]!, provider })),
];

test.each(PROVIDER_BATCHES)(
  'on random types, every value that matches the LLM schema is parsed: %j',
  ({ batch, provider }) => {
    const randomNumbers = generateSamples(fc.noBias(fc.nat()), { seed: batch.seed, numRuns: 997 });
    let [next, replies] = [0, 0];
    const pickRandom = (count: number) => randomNumbers[next++ % randomNumbers.length]! % count;

    function findFailures({ loose, exact }: CompiledType): string[] {
      let document: Record<string, unknown>;
      try {
        document = loose.jsonSchema({ target: 'llm', provider });
      } catch (error) {
        return /output schema cannot have|has no JSON form/.test(String(error)) ? [] : [String(error)];
      }
      const matchesSchema = compileWithAjv(document, 'draft-2020-12');
      const written = Array.from({ length: 20 }, () => generateReply(document, pickRandom)).filter(matchesSchema);
      // A reply may violate a constraint that the schema states only in a description.
      const hasDescribedConstraint = /uniqueItems|(?:pattern|enum): /.test(JSON.stringify(document));
      replies += written.length;
      const parseFailures = [loose, exact].flatMap((schema) =>
        written.flatMap((reply) => {
          const result = schema.tryParse(reply);
          if (!result.ok) return hasDescribedConstraint ? [] : `${formatValue(reply)}: ${formatValue(result.issues)}`;
          const interpreted = decodeValue((schema as unknown as SchemaInternals).model, reply, undefined, llmMode);
          return schema.is(result.value) && formatValue(interpreted) === formatValue(result.value)
            ? []
            : `${formatValue(reply)}: ${formatValue(result)}`;
        }),
      );
      return [
        ...(provider === 'openai' ? findStrictViolations(document) : findProviderViolations(document, provider)),
        ...parseFailures,
      ];
    }

    expect(findBatchFailures(batch, toStrictSubset, findFailures, `coerce: 'llm'`)).toEqual([]);
    // The test would be vacuous if nearly every type were rejected.
    expect(replies).toBeGreaterThan(600);
  },
);
