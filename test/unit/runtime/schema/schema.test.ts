import { compile, compileAndRun } from '../../support/compile.js';
import { getIssueLocations } from '../../support/schemas.js';

const DECLARE = `import { jsonSchemaFor, schemaFor, schemasFor, type Default, type Input, type Minimum, type Schema } from 'guardsmith';
  /** A page of results. */
  interface Page { size: number & Minimum<1> & Default<20>; after?: string }`;

const { page, again, events, asJson, symbolic } = compileAndRun(`${DECLARE}
  export const again = () => schemaFor<Page>();
  export const page = again();
  export const events = schemasFor<{ page: Page } & { __proto__: string; /** @minimum 0 */ 'retry-after': number }>({ exact: true });
  export const asJson = () => jsonSchemaFor<Page>({ target: 'openapi-3.0' });
  export const symbolic = schemaFor<{ id: symbol }>();`);

test('a schema is created once, and its methods need no this', () => {
  const { is, assert, parse } = page;
  const value = { size: 1, more: 2 };
  expect(again()).toBe(page);
  expect([value, {}].filter(is)).toEqual([value]);
  expect(assert(value)).toBe(value);
  expect([value, {}].map(parse)).toEqual([{ size: 1 }, { size: 20 }]);
});

test('a schema implements Standard Schema with the results of tryParse', () => {
  const standard = page['~standard'];
  expect(standard).toMatchObject({ version: 1, vendor: 'guardsmith' });
  expect(standard.validate({})).toStrictEqual({ value: { size: 20 } });
  expect(standard.validate({ size: '2' }, { libraryOptions: { coerce: true } })).toStrictEqual({ value: { size: 2 } });
  expect(standard.validate({ size: 0 })).toMatchObject({
    issues: [{ path: ['size'], message: 'expected at least 1' }],
  });
});

test('a schema has an input and an output JSON Schema', () => {
  const { input, output } = page['~standard'].jsonSchema;
  expect(output({ target: 'draft-07' })).toMatchObject({ description: 'A page of results.', required: ['size'] });
  expect(input({ target: 'draft-07' }).required).toBeUndefined();
  expect(page.jsonSchema({ target: 'openapi-3.0' })).toEqual(asJson());
  expect(asJson()).not.toBe(asJson());
  expect(() => symbolic.jsonSchema()).toThrow(/symbol.*"id"/);
});

test('schemasFor returns a schema for each key and has no inherited keys', () => {
  expect(Object.keys(events).sort()).toEqual(['__proto__', 'page', 'retry-after']);
  expect([events.constructor, events['__proto__'].is('a'), events['retry-after'].is(-1)]).toEqual([
    undefined,
    true,
    false,
  ]);
  expect(getIssueLocations(events.page.validate({ size: 1, more: 2 }))).toEqual(['unknown_key at more']);
});

test('the schemas of schemasFor share common code, and each describes its own type', () => {
  const compiled = compile(`${DECLARE}
    interface Tree { pages: Page[]; children: Tree[] }
    export const all = schemasFor<{ first: { page: Page }; tree: Tree }>();
    `);
  const { first, tree } = compiled.load().all;
  expect(compiled.text.split('A page of results.')).toHaveLength(2);
  expect(first.parse({ page: {} })).toEqual({ page: { size: 20 } });
  expect(Object.keys(first.jsonSchema().$defs)).toEqual(['Page']);
  expect(getIssueLocations(tree.validate({ pages: [], children: [{ pages: [{ size: 0 }], children: [] }] }))).toEqual([
    'constraint at children.0.pages.0.size',
  ]);
});

test('the input type makes properties with defaults optional, and a schema is assignable to wider schemas', () => {
  const { typeErrors } = compile(`${DECLARE}
    const schema = schemaFor<{ pages: Page[]; at: Date; pair: [1, 2] }>();
    type Given = NonNullable<(typeof schema)['~standard']['types']>['input'];
    export const given: Given = { pages: [{}, { size: 1 }], at: new Date(), pair: [1, 2] };
    // @ts-expect-error -- only what has a default may be left out
    export const lacking: Given = { pages: [], pair: [1, 2] };
    // @ts-expect-error -- a default does not change the type
    export const wrong: Input<Page> = { size: '1' };
    export const wide: Schema<unknown>[] = [schemaFor<Page>(), schemaFor<string | null>()];
    export const widen = <T>(schema: Schema<T>): Schema<unknown> => schema;
    const first = <T>(schema: Schema<T>, list: unknown[]): T => schema.parse(list[0]);
    export const size: number = first(schemaFor<Page>(), []).size;`);
  expect(typeErrors()).toEqual([]);
});

test.each([
  ['schemasFor<Record<string, Page>>()', 90012, 'named properties'],
  ['schemasFor<{ a: Page } | { b: Page }>()', 90012, 'named properties'],
  ['jsonSchemaFor<{ pages: { seen: RegExp }[] }>()', 90017, '.pages[].seen: '],
  ["jsonSchemaFor<Page>({ target: 'draft-07' as 'draft-07' | 'openapi-3.0' })", 90006, '"target"'],
])('%s is a compile error', (call, code, text) => {
  expect(compile(`${DECLARE}\n${call};`).diagnostics).toMatchObject([{ code, message: expect.stringContaining(text) }]);
});
