import { JSON_SCHEMA_TARGETS } from '../../../../runtime/json-schema/write-json-schema.js';
import { compileWithAjv } from '../../support/ajv.js';
import { compile } from '../../support/compile.js';

let compiled: ReturnType<typeof compile>;
let generated: ReturnType<typeof compiled.load>;
beforeAll(() => {
  const doubling = Array.from({ length: 40 }, (_, n) => `interface D${n + 1} { a: D${n}; b: D${n} }`).join(' ');
  const chain = Array.from({ length: 300 }, (_, n) => `interface L${n + 1} { next: L${n} }`).join(' ');
  compiled = compile(`import { jsonSchemaFor, schemaFor, type MinItems } from 'guardsmith';
    interface Address { city: string }
    type Tags = string[] & MinItems<1>;
    interface Order {
      /** Where it goes. */
      to: Address;
      from: Address | null;
      /** @maxItems 2 */
      tags?: Tags;
    }
    interface Directory { files: Entry[]; owner: Address }
    interface Entry { directory?: Directory }
    interface D0 { end: 1 } ${doubling} interface L0 { end: 1 } ${chain}
    export const order = schemaFor<Order>();
    export const directory = schemaFor<{ top: Directory }>();
    export const either = schemaFor<Order | Address>();
    export const maybe = schemaFor<Order | Address | null>();
    export const doubling = schemaFor<D40>();
    export const chain = schemaFor<L300>();
    export const built = jsonSchemaFor<Order>({ target: 'openapi-3.1', refs: 'inline' });
    export const rejected = () => jsonSchemaFor<D40>({ refs: 'inline' });`);
  generated = compiled.load();
});

const Address = { type: 'object', properties: { city: { type: 'string' } }, required: ['city'] };

test.each(JSON_SCHEMA_TARGETS)('%s adds type: object to a root that accepts only objects', (target) => {
  expect([generated.either, generated.maybe].map((schema) => schema.jsonSchema({ target }).type)).toEqual([
    'object',
    undefined,
  ]);
});

test('OpenAPI 3.1 uses the keywords of draft 2020-12 and references components', () => {
  const written = generated.order.jsonSchema({ target: 'openapi-3.1' });
  const $ref = '#/components/schemas/Address';
  expect(written).not.toHaveProperty('$schema');
  expect(written).toMatchObject({
    properties: { to: { $ref, description: 'Where it goes.' }, from: { anyOf: [{ $ref }, { type: 'null' }] } },
    components: { schemas: { Address } },
  });
});

test('Standard JSON Schema writes the named types of OpenAPI 3.0 under definitions', () => {
  const written = generated.order['~standard'].jsonSchema.input({ target: 'openapi-3.0' });
  expect(written).not.toHaveProperty('components');
  expect(written).toMatchObject({
    properties: { to: { allOf: [{ $ref: '#/definitions/Address' }] } },
    definitions: { Address },
  });
});

describe("refs: 'inline'", () => {
  test.each(JSON_SCHEMA_TARGETS)('%s has no $ref and accepts the same values', (target) => {
    const written = generated.order.jsonSchema({ target, refs: 'inline' });
    expect(JSON.stringify(written)).not.toMatch(/\$ref|\$defs|definitions|components/);
    expect(written.properties.to).toEqual({ ...Address, description: 'Where it goes.' });
    const orders = [['a'], [], ['a', 'b', 'c'], [1]].map((tags) => ({ to: { city: '' }, from: null, tags }));
    expect(orders.map(compileWithAjv(written, target))).toEqual([true, false, false, false]);
  });

  test('keeps one definition for a cycle', () => {
    const written = generated.directory.jsonSchema({ refs: 'inline' });
    expect(Object.keys(written.$defs)).toEqual(['Directory']);
    const createDirectory = (directory?: object) => ({ files: [{ directory }], owner: { city: '' } });
    const values = [createDirectory(createDirectory()), createDirectory({})].map((top) => ({ top }));
    expect(values.map(compileWithAjv(written, 'draft-2020-12'))).toEqual([true, false]);
  });

  test('gives the same document at build time and through Standard JSON Schema', () => {
    const options = { target: 'openapi-3.1', libraryOptions: { refs: 'inline' } };
    expect(generated.built).toEqual(generated.order.jsonSchema({ target: 'openapi-3.1', refs: 'inline' }));
    expect(generated.built).toEqual(generated.order['~standard'].jsonSchema.output(options));
  });

  test('throws if the result exceeds the size limits', () => {
    expect(() => generated.doubling.jsonSchema({ refs: 'inline' })).toThrow('over 10000000 characters');
    expect(() => generated.chain.jsonSchema({ refs: 'inline' })).toThrow('over 500 levels');
    expect(compiled.diagnostics).toMatchObject([{ code: 90009, message: expect.stringContaining("refs: 'inline'") }]);
    expect(() => generated.order.jsonSchema({ refs: 'none' })).toThrow('Use one of named, inline');
  });
});
