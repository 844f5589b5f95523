import * as fc from 'fast-check';
import { convertKeyCase, KEY_CASES } from '../../../../runtime/graph/key-case.js';
import { fromDescription, parseTsType } from '../../../../src/dynamic.js';
import { compileWithAjv } from '../../support/ajv.js';
import { compile, compileAndRun, compileCleanly } from '../../support/compile.js';

const NAMES = [
  ['trackingURL', 'tracking_url', 'TrackingUrl'],
  ['addressLine2', 'address_line2', 'AddressLine2'],
  ['XMLHttpRequest', 'xml_http_request', 'XmlHttpRequest'],
  ['userIDs', 'user_ids', 'UserIds'],
  ['sourceURLId', 'source_url_id', 'SourceUrlId'],
  ['IPv4Address', 'ipv4_address', 'Ipv4Address'],
  ['sha256Hash', 'sha256_hash', 'Sha256Hash'],
  ['already_snake', 'already_snake', 'AlreadySnake'],
  ['Content-Type', 'content_type', 'ContentType'],
  ['_id', '_id', '_Id'],
  ['__typeName__', '__type_name__', '__TypeName__'],
  ['$schemaId', '$schema_id', '$schemaId'],
  ['caféName', 'café_name', 'CaféName'],
  ['', '', ''],
] as const;

test.each(NAMES)('converts %j to %j and %j', (key, snake, pascal) => {
  expect([convertKeyCase(key, 'snake_case'), convertKeyCase(key, 'PascalCase')]).toEqual([snake, pascal]);
});

test('the Input and Json types have the names that the build computes', async () => {
  const randomKeys = await fc.sample(fc.string({ unit: fc.constantFrom(...'aAbBsSv19_- $éÉß日') }), {
    seed: 1,
    numRuns: 100,
  });
  const keys = [...NAMES.map(([key]) => key), 'valueOf', ...randomKeys];
  const assertions = KEY_CASES.flatMap((keyCase) =>
    keys.map((key) => {
      const typeArguments = `{ ${JSON.stringify(key)}: 1 }, { keyCase: '${keyCase}' }`;
      const name = JSON.stringify(convertKeyCase(key, keyCase));
      return `assertEqual<keyof Json<${typeArguments}> | keyof Input<${typeArguments}>, ${name}>(true);`;
    }),
  );
  const { outputs } = compileCleanly(`import type { Input, Json } from 'guardsmith';
    declare function assertEqual<A, B>(isEqual: [A, B] extends [B, A] ? true : false): void;
    ${assertions.join('\n')}`);
  expect(
    Object.values(outputs)
      .join()
      .match(/assertEqual/g),
  ).toHaveLength(keys.length * KEY_CASES.length);
});

test('the types of encode and of a schema use serialized names, and keep the keys of a dictionary', () => {
  const { encoded, expected } =
    compileAndRun(`import { encode, schemaFor, type Default, type SerializedName } from 'guardsmith';
    interface Row { userId: string & SerializedName<'uid'>; byName: Record<string, { sentAt: Date }>; pageSize: number & Default<1>; aNote?: string }
    const row: Row = { userId: 'a', byName: { someKey: { sentAt: new Date(0) } }, pageSize: 2 };
    type Serialized = { uid: string; by_name: Record<string, { sent_at: string }>; page_size: number; a_note?: string };
    const schema = schemaFor<Row>({ keyCase: 'snake_case', coerce: 'json' });
    export const expected: Serialized = { uid: 'a', by_name: { someKey: { sent_at: '1970-01-01T00:00:00.000Z' } }, page_size: 2 };
    export const encoded: Serialized[] = [encode<Row>(row, { keyCase: 'snake_case' }), schema.encode(row)];
    type SchemaInput = NonNullable<(typeof schema)['~standard']['types']>['input'];
    const input: SchemaInput = { uid: 'a', by_name: { someKey: { sent_at: '' } } };
    // @ts-expect-error
    const declaredInput: SchemaInput = row;`);
  expect(encoded).toEqual([expected, expected]);
});

test('guards and validate use declared keys', () => {
  const { schema, validateRow } = compileAndRun(`import { schemaFor, validate, type SerializedName } from 'guardsmith';
    interface Row { userId: string & SerializedName<'uid'>; aB: 1 }
    export const schema = schemaFor<Row>({ keyCase: 'snake_case' });
    export const validateRow = (value: unknown) => validate<Row>(value);`);
  expect([schema.is({ userId: 'a', aB: 1 }), schema.is({ uid: 'a', a_b: 1 })]).toEqual([true, false]);
  for (const validateValue of [schema.validate, validateRow])
    expect(validateValue({ uid: 'a', a_b: 1 }).issues).toMatchObject([{ path: ['userId'] }, { path: ['aB'] }]);
  expect(() => schema.stringify({ userId: 1, aB: 1 })).toThrow('userId: expected string');
});

test('an async refinement settles into the declared key', async () => {
  const { parseRow } = compileAndRun(`import { tryParseAsync, type SatisfiesAsync } from 'guardsmith';
    async function isFree(name: string) { return name !== 'taken'; }
    export const parseRow = (value: unknown) => tryParseAsync<{ userName: string & SatisfiesAsync<typeof isFree> }>(value, { keyCase: 'snake_case' });`);
  expect(await parseRow({ user_name: 'a' })).toStrictEqual({ ok: true, value: { userName: 'a' } });
  expect((await parseRow({ user_name: 'taken' })).issues).toMatchObject([{ path: ['user_name'] }]);
});

test('stringify rejects a dictionary key that equals a serialized name', () => {
  const schema = parseTsType('{ aB: 1; [key: string]: number }', { keyCase: 'snake_case' });
  expect(schema.stringify({ aB: 1, cD: 2 })).toBe('{"a_b":1,"cD":2}');
  expect(() => schema.stringify({ aB: 1, a_b: 2 })).toThrow('a_b');
});

test('JSON Schema has serialized names, including in defaults', () => {
  const { documents } = compileAndRun(`import { jsonSchemaFor, schemaFor, schemasFor, type Default } from 'guardsmith';
    interface Row { aB: { cD: number } & Default<{ cD: 1 }> }
    const options = { keyCase: 'kebab-case' } as const;
    export const documents = [jsonSchemaFor<Row>(options), schemaFor<Row>(options).jsonSchema(), schemasFor<{ myRow: Row }>(options).myRow.jsonSchema()];`);
  for (const document of documents)
    expect(document).toMatchObject({ properties: { 'a-b': { required: ['c-d'], default: { 'c-d': 1 } } } });
});

test('a SchemaOf parameter receives a schema with its keyCase', () => {
  const { row } = compileAndRun(`import { fromCaller, type SchemaOf } from 'guardsmith';
    type Api<T> = SchemaOf<T, { keyCase: 'snake_case' }>;
    const read = <T>(text: string, schema: Api<T> = fromCaller()) => schema.parseJson(text);
    const readAgain = <T>(text: string, _plain: SchemaOf<T> = fromCaller(), _api: Api<T> = fromCaller()) => read<T>(text);
    export const row = readAgain<{ aB: 1 }>('{"a_b":1}');`);
  expect(row).toEqual({ aB: 1 });
});

test.each([
  ["parse<{ userId: 1; userID: 1 }>(1, { keyCase: 'snake_case' })", 90018],
  ["parse<{ a: 1 & SerializedName<'b'> } & { b: 1 }>(1)", 90018],
  ["parse<{ aB: 1; /** @unchecked */ a_b: 1 }>(1, { keyCase: 'snake_case' })", 90018],
  ['parse<{ a: 1 & SerializedName<string> }>(1)', 90012],
  ['parse<{ /** @serializedName */ a: 1 }>(1)', 90012],
  ["parse<{ aB: 1 }>(1, { keyCase: 'snake_case' as KeyCase })", 90006],
])('%s is compile error %i', (call, code) => {
  const { diagnostics } = compile(`import { parse, type KeyCase, type SerializedName } from 'guardsmith'; ${call};`);
  expect(diagnostics).toMatchObject([{ code }]);
});

test('a dynamic schema rejects a name collision and an unknown keyCase', () => {
  expect(() => parseTsType('{ aB: 1; a_b: 1 }', { keyCase: 'snake_case' })).toThrow('same serialized name, "a_b"');
  expect(() => parseTsType('{ aB: 1 }', { keyCase: 'camelCase' as never })).toThrow('"keyCase" must be one of');
});

describe('random types', () => {
  interface RandomType {
    text: string;
    values: fc.Arbitrary<unknown>;
  }
  const KEYS = [
    'userId',
    'trackingURL',
    'a',
    'line2Text',
    '_id',
    '__proto__',
    'toString',
    'is-on',
    '"); throw 1; ("',
    '\u2028`${x}`',
  ];
  const EXPLICIT_NAMES = ['n', '__proto__', 'constructor', '*/ \\', '', 'caller'];
  const LEAVES: RandomType[] = [
    { text: 'string', values: fc.string() },
    { text: 'number', values: fc.integer() },
    { text: 'bigint', values: fc.bigInt() },
    { text: 'Date', values: fc.date({ min: new Date(0), max: new Date(4e12), noInvalidDate: true }) },
    { text: 'unknown', values: fc.constant({ some_key: 1, otherKey: 2 }) },
  ];

  function createObjectType(
    fields: { key: string; type: RandomType; isOptional: boolean; name: string | null }[],
  ): RandomType {
    const members = fields.map(({ key, type, isOptional, name }) => {
      const tag = name === null ? '' : `/** @serializedName ${JSON.stringify(name).replace('/', '\\/')} */ `;
      return `${tag}${JSON.stringify(key)}${isOptional ? '?' : ''}: ${type.text}`;
    });
    const entries = fields.map(({ key, type, isOptional }) =>
      fc
        .tuple(fc.boolean(), type.values)
        .map(([isAbsent, value]) => (isOptional && isAbsent ? [] : [[key, value] as const])),
    );
    return {
      text: `{\n${members.join(';\n')} }`,
      values: fc.tuple(...entries).map((pairs) => Object.fromEntries(pairs.flat())),
    };
  }

  const { object: objectTypes } = fc.letrec<{ type: RandomType; object: RandomType }>((tie) => ({
    object: fc
      .tuple(
        fc.uniqueArray(fc.record({ key: fc.constantFrom(...KEYS), type: tie('type'), isOptional: fc.boolean() }), {
          minLength: 1,
          maxLength: 4,
          selector: ({ key }) => key,
        }),
        fc.option(fc.constantFrom(...EXPLICIT_NAMES), { freq: 2 }),
      )
      .filter(([fields, name]) => !fields.some(({ key }, index) => index > 0 && key === name))
      .map(([fields, name]) =>
        createObjectType(fields.map((field, index) => ({ ...field, name: index === 0 ? name : null }))),
      ),
    type: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom(...LEAVES),
      tie('object'),
      tie('type').map(({ text, values }) => ({ text: `(${text})[]`, values: fc.array(values, { maxLength: 2 }) })),
      tie('object').map(({ text, values }) => ({
        text: `Record<string, ${text}>`,
        values: fc.dictionary(fc.constantFrom('someKey', 'some_key'), values, { noNullPrototype: true }),
      })),
      fc.tuple(tie('object'), tie('object')).map((members) => ({
        text: members.map(({ text }, index) => `({ eventType: ${index} } & ${text})`).join(' | '),
        values: fc.oneof(
          ...members.map(({ values }, index) => values.map((value) => ({ ...(value as object), eventType: index }))),
        ),
      })),
    ),
  }));
  const seed = Number(process.env.FUZZ_SEED ?? 1);

  test.each(KEY_CASES.map((keyCase, index) => [keyCase, seed * 4 + index] as const))(
    'under %s, parseJson reads back what stringify writes, ajv accepts it, and both engines agree',
    async (keyCase, typeSeed) => {
      const types = await fc.sample(objectTypes, { seed: typeSeed, numRuns: 12 });
      const { calls } = compileAndRun(`import { jsonSchemaFor, reflect, stringify, tryParseJson } from 'guardsmith';
        const options = { keyCase: '${keyCase}' } as const;
        ${types.map(({ text }, index) => `type T${index} = ${text};`).join('\n')}
        export const calls = [${types.map(
          (_, index) => `{
            write: (value: T${index}) => stringify<T${index}>(value, options),
            read: (text: string) => tryParseJson<T${index}>(text, options),
            document: jsonSchemaFor<T${index}>(options),
            description: reflect<T${index}>(),
          }`,
        )}];`);
      for (const [index, { text, values }] of types.entries()) {
        const { write, read, document, description } = calls[index];
        const dynamicSchemas = [fromDescription(description, { keyCase }), parseTsType(text, { keyCase })];
        const matchesDocument = compileWithAjv(document, 'draft-2020-12');
        for (const value of await fc.sample(values, { seed: typeSeed, numRuns: 10 })) {
          const json = write(value);
          expect({ text, result: read(json) }).toEqual({ text, result: { ok: true, value } });
          expect({ text, json, isValid: matchesDocument(JSON.parse(json)) }).toEqual({ text, json, isValid: true });
          const invalidJson = json.replace(/:(?:-?\d+|"\d+")(?=[,}])/, ':null');
          for (const schema of dynamicSchemas) {
            expect(JSON.parse(schema.stringify(value))).toEqual(JSON.parse(json));
            expect([schema.tryParseJson(json), schema.tryParseJson(invalidJson)]).toEqual([
              read(json),
              read(invalidJson),
            ]);
          }
        }
      }
    },
  );
});

test('the issue of a cross-field refinement has the serialized path, and the title and type of its property', () => {
  const { result } = compileAndRun(`import { tryParse, type Satisfies, type Title } from 'guardsmith';
    function isLarge(range: { maxValue: number }) { return range.maxValue > 1; }
    type Range = { maxValue: number & Title<'Maximum'> } & Satisfies<typeof isLarge, never, 'maxValue'>;
    export const result = tryParse<Range>({ max_value: 1 }, { keyCase: 'snake_case', locale: (facts) => facts.title ?? '' });`);
  expect(result.issues).toMatchObject([{ path: ['max_value'], received: 'number', message: 'Maximum' }]);
});

test('writes JSON Schema examples with serialized names', () => {
  const { compiledSchema, runtimeSchema } = compileAndRun(`
    import { jsonSchemaFor, schemaFor } from 'guardsmith';
    /** @example {"zipCode":"1011","extraData":{"someKey":1}} */
    interface Address { zipCode: string; extraData: Record<string, number> }
    interface Parcel {
      /**
       * @example [{"zipCode":"75001","extraData":{}}]
       * @example [{"zip_code":"10115","extra_data":{}}]
       * @example createStops()
       */
      nextStops: Address[];
    }
    export const compiledSchema = jsonSchemaFor<Parcel>({ keyCase: 'snake_case' });
    export const runtimeSchema = schemaFor<Parcel>({ keyCase: 'snake_case' }).jsonSchema();`);
  expect(compiledSchema.$defs.Address.examples).toEqual([{ zip_code: '1011', extra_data: { someKey: 1 } }]);
  expect(compiledSchema.properties.next_stops.examples).toEqual([
    [{ zip_code: '75001', extra_data: {} }],
    [{ zip_code: '10115', extra_data: {} }],
  ]);
  expect(runtimeSchema).toEqual(compiledSchema);
});
