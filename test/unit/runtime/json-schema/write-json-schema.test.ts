import { JSON_SCHEMA_TARGETS } from '../../../../runtime/json-schema/write-json-schema.js';
import type { Schema } from '../../../../src/index.js';
import { compileWithAjv } from '../../support/ajv.js';
import { compile, compileAndRun } from '../../support/compile.js';
import { MARKERS } from '../../support/markers.js';

const HEAD = `import { jsonSchemaFor, schemaFor } from 'guardsmith'; ${MARKERS}`;

/** Returns a schema for each entry of `types`, all compiled in one program. A type that ends in `!` is exact. */
function useSchemas<Name extends string>(types: Record<Name, string>, declarations = '') {
  const schemas = {} as Record<Name, Schema<unknown>>;
  beforeAll(() => {
    const entries = Object.entries<string>(types).map(
      ([name, type]) =>
        `${JSON.stringify(name)}: schemaFor<${type.replace(/!$/, '')}>(${type.endsWith('!') ? '{ exact: true }' : ''})`,
    );
    Object.assign(
      schemas,
      compileAndRun(`${HEAD}\n${declarations}\nexport const all = { ${entries.join(',\n')} };`).all,
    );
  });
  return schemas;
}

function getSchemaBody(schema: Schema<unknown>) {
  const body = schema.jsonSchema();
  delete body.$schema;
  return body;
}

describe('validation results', () => {
  // Each value is JSON text. OpenAPI 3.0 may accept the invalid values of a row that is marked as approximate.
  const CASES: [type: string, passing: string, failing: string, rough?: 'rough'][] = [
    ['unknown', 'null, 1, [], {}', ''],
    ['never', '', 'null, 1, {}'],
    ['{}', '0, "", false, [], {}', 'null'],
    ['Object', '0, [], {}', 'null, {"toString":1}'],
    ['object', '[1], {"a":1}', 'null, 0, ""'],
    ['String', '"a"', '1, {}'],
    [`'a' | 'b' | null | undefined`, '"a", null', '"c", 1'],
    [`'a' | 1 | true | null`, '"a", 1, true, null', 'false, 2'],
    ['Named | null', 'null, {"n":1}', '{}, 1'],
    [
      '{ a: string | undefined; b?: undefined; c: unknown }',
      '{"a":"","c":null}',
      '{"a":1,"c":1}, {"a":"","b":1,"c":1}',
    ],
    ['{ a?: 1 }', '{}, {"b":1}', '[], 1, {"a":2}'],
    ['{ length: number }', '"", [], {"length":1}', '{}, 1'],
    ['{ length: 1 | 2 }', '[0], [0,0], {"length":2}', '[], [0,0,0]'],
    ['{ length: number & ExclusiveMinimum<1> & Maximum<2.5>; 0?: 1 }', '[1,0]', '[1], [1,0,0], [0,0]', 'rough'],
    ['{ constructor: unknown; toString?: string }', '{}, {"toString":""}', '{"toString":1}'],
    ['[]', '[]', '[1]'],
    ['[string, number?, ...boolean[]]', '["a"], ["a",1,true]', '[], [1], ["a",true], ["a",1,1]', 'rough'],
    ['string[] & { 0: "a" }', '["a","b"]', '[], ["b"], {"0":"a"}', 'rough'],
    ['`${string}-${number}`', '"a-1", "--1", "- 0x1f "', '"a-b-1", "a-", "a-1x"'],
    ['`${number}.${number}`', '"1.2", "1.2.3"', '".5.1", "1."'],
    ['`${string}ab${bigint}.`', '"aab1."', '"abab1.", "ab01.", "ab1x"'],
    ['`${number}${string}]`', '"1]", "12\\n]"', '"a1]", "]"'],
    ['`${Uppercase<string>}_${Capitalize<string>}`', '"É1_Ab", "_"', '"é_A", "A_a"', 'rough'],
    ['`a${string}` & `${string}z`', '"az", "a\\nz"', '"a", "z"'],
    ['Record<string, number>', '{}, {"a":1}', '[], {"a":"1"}'],
    ['Record<number, 1>', '{"1.5":1,"01":2,"-0":2,"1e+2":2}, [1]', '{"-1":2}, {"1e+21":2}, {"NaN":2}, [2]', 'rough'],
    ['{ "x-a": 1; [key: `x-${string}`]: number }!', '{"x-a":1,"x-b":2}', '{"x-a":2}, {"x-a":1,"b":2}', 'rough'],
    ['{ n: 1 } & Record<string & MinLength<2>, number>', '{"n":1,"ab":2}', '{"n":1,"a":2}, {"n":1,"ab":""}', 'rough'],
    ['Record<`x-${string}` & MaxLength<3>, 1>', '{"x-a":1,"long":2}', '{"x-ab":1}, {"x-a":2}', 'rough'],
    ['Secretive!', '{"a":1,"hidden":0}', '{"a":1,"b":0}'],
    ['({ a: 1 } & { b: Named })!', '{"a":1,"b":{"n":1}}', '{"a":1,"b":{"n":1,"m":1}}, {"a":1,"b":{"n":1},"c":1}'],
    ['number & Minimum<0> & ExclusiveMinimum<1> & Maximum<3> & Maximum<5>', '1.5, 3', '1, 4'],
    ['number & ExclusiveMaximum<9> & Maximum<9> & MultipleOf<2> & MultipleOf<3>', '0, 6', '2, 3, 12'],
    ['(number & Integer & ExclusiveMinimum<0>) | null', '1, null', '0, 1.5'],
    [`(string & Pattern<'a'> & Pattern<'b'> & MinLength<1> & MinLength<3>) | null`, '"abc", null', '"ab", "aaa"'],
    [String.raw`string & Pattern<'^[\\w-.]\\_\\-{x}]{2}$'>`, '"._-{x}]]"', '"+_-{x}]]"'],
    ['{ /** @maxItems 2 */ a: Tags }', '{"a":["a","b"]}', '{"a":[]}, {"a":["a","a"]}, {"a":["a","b","c"]}'],
    [`string & Format<'email'>`, '"ada@example.com"', '"ada"'],
    ['Tree', '{"children":[{"children":[]}]}', '{"children":[{}]}'],
    [`Tree['children']`, '[{"children":[]}]', '[{"children":[1]}]'],
    ['typeof nested', '{"next":{}}', '{"next":{"next":1}}'],
    ['Json', 'null, [{"a":[1]}]', ''],
  ];
  const schemas = useSchemas(
    Object.fromEntries(CASES.map(([type]) => [type, type])),
    `interface Named { n: number }
    class Secretive { a = 1; private hidden = 1 }
    type Tags = string[] & MinItems<1> & UniqueItems;
    interface Tree { children: Tree[] }
    declare const nested: { next?: typeof nested };
    type Json = null | boolean | number | string | Json[] | { [key: string]: Json };`,
  );

  test.each(CASES.map((row) => [row[0], row] as const))('%s', (type, [, passing, failing, isApproximate]) => {
    const [good, bad]: unknown[][] = [passing, failing].map((text) => JSON.parse(`[${text}]`));
    const schema = schemas[type]!;
    const findMismatches = (check: (value: unknown) => boolean) => [
      ...good!.filter((value) => !check(value)),
      ...bad!.filter(check),
    ];
    expect(findMismatches(schema.is)).toEqual([]);
    for (const target of JSON_SCHEMA_TARGETS) {
      const wrong = findMismatches(compileWithAjv(schema.jsonSchema({ target }), target));
      const excused = isApproximate && target === 'openapi-3.0' ? bad! : [];
      expect({ target, wrong: wrong.filter((value) => !excused.includes(value)) }).toEqual({ target, wrong: [] });
    }
  });
});

describe('documents', () => {
  const doubling = Array.from(
    { length: 40 },
    (_, n) => `declare const v${n + 1}: { a: typeof v${n}; b: typeof v${n} };`,
  );
  const chain = Array.from({ length: 1000 }, (_, n) => `interface Link${n + 1} { next: Link${n} }`);
  const schemas = useSchemas(
    {
      order: 'Order',
      tree: 'Tree',
      names: '[Page<1>, Page<2>, Page_2, Größe, $, __proto__, constructor, Partial<Größe>]',
      proto: '{ __proto__: number }',
      doubling: 'typeof v40',
      chain: 'Link1000',
      settings: 'Settings',
      converted: '{ id: RegExp & ParseWith<typeof toPattern> }',
    },
    `/** A place. */
    interface Address { city: string }
    /** What was bought. */
    interface Order {
      /** Where it goes. */
      to: Address;
      from?: Address;
      at: Date;
      /** @default 1 */
      count?: number & Integer & ExclusiveMinimum<0> & Satisfies<typeof always>;
      note: string | null;
      kind: 'order';
    }
    interface Tree { children: Tree[] }
    interface Page<T> { item: T }
    interface Page_2 { item: 3 }
    interface Größe { item: 4 }
    interface $ { item: 5 }
    interface __proto__ { item: 6 }
    interface constructor { item: 7 }
    interface Settings { port: number & Default<80>; /** @default "many" */ workers: number }
    declare const v0: 1; ${doubling.join(' ')}
    interface Link0 { end: 1 } ${chain.join(' ')}
    function always() { return true; }
    function toPattern(text: string) { return RegExp(text); }`,
  );
  const address = {
    type: 'object',
    properties: { city: { type: 'string' } },
    required: ['city'],
    description: 'A place.',
  };

  test('draft 2020-12 is the default', () => {
    expect(schemas.order.jsonSchema()).toEqual({
      $schema: 'https://json-schema.org/draft/2020-12/schema',
      type: 'object',
      description: 'What was bought.',
      properties: {
        to: { $ref: '#/$defs/Address', description: 'Where it goes.' },
        from: { $ref: '#/$defs/Address' },
        at: { type: 'string', format: 'date-time' },
        count: { type: 'integer', exclusiveMinimum: 0, default: 1 },
        note: { type: ['string', 'null'] },
        kind: { type: 'string', const: 'order' },
      },
      required: ['to', 'at', 'note', 'kind'],
      $defs: { Address: address },
    });
  });

  test('draft-07 writes no siblings of $ref', () => {
    expect(schemas.order.jsonSchema({ target: 'draft-07' })).toMatchObject({
      $schema: 'http://json-schema.org/draft-07/schema#',
      properties: { to: { allOf: [{ $ref: '#/definitions/Address' }], description: 'Where it goes.' } },
      definitions: { Address: address },
    });
  });

  test('OpenAPI 3.0 uses its own keywords', () => {
    const written = schemas.order.jsonSchema({ target: 'openapi-3.0' });
    expect(written).not.toHaveProperty('$schema');
    expect(written).toMatchObject({
      properties: {
        to: { allOf: [{ $ref: '#/components/schemas/Address' }] },
        count: { type: 'integer', minimum: 0, exclusiveMinimum: true },
        note: { type: 'string', nullable: true },
        kind: { type: 'string', enum: ['order'] },
      },
      components: { schemas: { Address: address } },
    });
  });

  test('a recursive root is written inline and references its definition', () => {
    const children = { type: 'array', items: { $ref: '#/$defs/Tree' } };
    const Tree = { type: 'object', properties: { children }, required: ['children'] };
    expect(getSchemaBody(schemas.tree)).toEqual({ ...Tree, $defs: { Tree } });
  });

  test('definition names are valid and distinct', () => {
    const written = schemas.names.jsonSchema();
    const names = ['Page_HASH', 'Page_HASH', 'Page_2', 'Gr__e_HASH', '__HASH', '__proto___HASH', 'constructor'];
    expect(Object.keys(written.$defs as object).map((name) => name.replace(/[\da-f]{8}$/, 'HASH'))).toEqual(names);
    expect(compileWithAjv(written, 'draft-2020-12')([1, 2, 3, 4, 5, 6, 7, 4].map((item) => ({ item })))).toBe(true);
  });

  test('__proto__ is written as an ordinary key', () => {
    expect(JSON.stringify(getSchemaBody(schemas.proto))).toBe(
      '{"type":"object","properties":{"__proto__":{"type":"number"}},"required":["__proto__"]}',
    );
  });

  test('the size is linear for reused unnamed types and for long chains', () => {
    expect(JSON.stringify(schemas.doubling.jsonSchema()).length).toBeLessThan(20_000);
    expect(Object.keys(schemas.chain.jsonSchema().$defs as object)).toHaveLength(1000);
  });

  test('the input schema describes what parse accepts', () => {
    const options = { target: 'draft-2020-12' };
    const { input, output } = schemas.settings['~standard'].jsonSchema;
    expect(input(options).properties).toEqual({ port: { type: 'number', default: 80 }, workers: { type: 'number' } });
    expect([input(options).required, output(options).required]).toEqual([['workers'], ['port', 'workers']]);
    const converted = schemas.converted['~standard'].jsonSchema;
    expect(converted.input(options).properties).toEqual({ id: { type: 'string' } });
    expect(() => converted.output(options)).toThrow('RegExp, at "id", has no JSON form. Add a codec');
  });

  test('an unknown target throws', () => {
    expect(() => schemas.tree['~standard'].jsonSchema.input({ target: 'draft-04' })).toThrow(
      '"draft-04" is not a valid JSON Schema target. Use one of draft-2020-12, draft-07, openapi-3.0, openapi-3.1, llm.',
    );
  });
});

describe('jsonSchemaFor', () => {
  test('returns the same document as Schema.jsonSchema, as a new object on each call', () => {
    const { generated, schema } = compileAndRun(`${HEAD}
      interface Item { /** Its name. */ __proto__: string; parts?: Item[] }
      export const generated = () => jsonSchemaFor<Item>({ target: 'draft-07', exact: true });
      export const schema = schemaFor<Item>({ exact: true });`);
    generated().required.push('more');
    expect(JSON.stringify(generated())).toBe(JSON.stringify(schema.jsonSchema({ target: 'draft-07' })));
    expect(generated().additionalProperties).toBe(false);
  });

  test('reports a compile error for a type with no JSON representation and for an invalid default', () => {
    const cases = [
      [90017, '{ items: { id: symbol }[] }', '.items[].id: symbol has no JSON representation'],
      [90017, 'string | symbol', 'symbol has'],
      [90017, '{ onDone: (() => void)[] }', '.onDone[]: a function has'],
      [90017, 'Map<string, RegExp>', 'RegExp has'],
      [90017, 'Float32Array', 'Float32Array has'],
      [90017, 'InstanceOf<typeof Money>', 'Money has'],
      [90017, '{ [Symbol.iterator]: 1 }', 'a symbol key has'],
      [90017, 'undefined', 'undefined has'],
      [90016, `{ port: number & Default<'80'> }`, 'The default of "port", "80", does not match its type'],
      [90016, '{ port: number & Minimum<1> & Default<0> }', 'The default of "port", 0, does not match its type'],
    ] as const;
    const { diagnostics } = compile(
      `${HEAD} class Money {}\n${cases.map(([, type]) => `jsonSchemaFor<${type}>();`).join('\n')}`,
    );
    expect(diagnostics.sort((a, b) => a.line - b.line)).toMatchObject(
      cases.map(([code, , expectedText]) => ({ code, message: expect.stringContaining(expectedText) })),
    );
  });
});
