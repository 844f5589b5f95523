import { fromDescription } from '../../../../src/dynamic.js';
import { reflect, type TypeDescription } from '../../../../src/index.js';
import { compileAndRun } from '../../support/compile.js';
import { getMessages } from '../../support/schemas.js';

let generated: ReturnType<typeof compileAndRun>;
beforeAll(() => {
  generated = compileAndRun(
    `import { reflect, schemaFor } from 'guardsmith';
    import type { Default, InstanceOf, Integer, MinLength, ParseWith, Satisfies, Split } from 'guardsmith';
    export class Money { cents = 0 }
    export const mark = Symbol();
    export function isEven(value: number) { return value % 2 === 0 }
    export function trim(text: string) { return text.trim() }
    type Role = 'admin' | 'guest';
    /** A person. */
    interface User {
      /** Counts up. */
      id: number & Integer;
      role: Role;
      nick?: string | undefined;
      age?: number;
      friends: User[];
    }
    interface Rich {
      even: number & Satisfies<typeof isEven, 'Make it even'>;
      price: InstanceOf<typeof Money>;
      name: string & ParseWith<typeof trim> & MinLength<1>;
      [mark]: typeof mark;
      big: bigint & Default<5n>;
      list: number[] & Split<';'> & Default<[]>;
      link: URL;
      error: Error;
      far: 1e999 | 2n;
    }
    export const user = () => reflect<User>();
    export const rich = reflect<Rich>();
    export const richSchema = schemaFor<Rich>();`,
    { compilerOptions: { exactOptionalPropertyTypes: true, types: ['node'] }, packages: ['@types/node'] },
  );
});

// Users store descriptions, so this format may gain fields but never change.
test('reflect returns plain JSON, as a new object on each call', () => {
  const user = { kind: 'ref', to: 'User' };
  expect(generated.user()).toEqual({
    version: 1,
    type: user,
    definitions: {
      User: {
        kind: 'object',
        description: 'A person.',
        properties: [
          { key: 'id', type: { kind: 'number', constraints: [{ name: 'integer' }] }, description: 'Counts up.' },
          { key: 'role', type: { kind: 'ref', to: 'Role' } },
          { key: 'nick', type: { kind: 'string' }, optional: true },
          { key: 'age', type: { kind: 'number' }, optional: 'exact' },
          { key: 'friends', type: { kind: 'array', element: user } },
        ],
      },
      Role: { kind: 'union', members: ['admin', 'guest'].map((value) => ({ kind: 'literal', value })) },
    },
  });
  expect(generated.user()).not.toBe(generated.user());
  expect(() => reflect<string>()).toThrow('reflect() was not transformed');
});

test('an edited description changes the schema', () => {
  const description = generated.user();
  description.definitions.User.properties[0].type.constraints.push({ name: 'minimum', limit: 1 });
  description.definitions.Role.members.pop();
  const result = fromDescription(description).validate({ id: 0, role: 'guest', age: undefined, friends: [1] });
  expect(getMessages(result)).toEqual([
    'id: expected at least 1',
    expect.stringContaining('role: expected'),
    'age: expected number, got undefined',
    'friends[0]: expected User, got number',
  ]);
});

test('functions, classes and symbols are supplied by name, and the schema then equals the compiled one', () => {
  const { Money, mark, isEven, trim, rich, richSchema } = generated;
  const values = { Money, mark, isEven, trim };
  for (const name of Object.keys(values))
    expect(() => fromDescription(rich, { values: { ...values, [name]: undefined } })).toThrow(
      `"${name}" is missing. Pass it`,
    );
  const schema = fromDescription(rich, { values });
  const right = {
    even: 2,
    price: new Money(),
    name: ' a ',
    [mark]: mark,
    list: '1;2',
    link: new URL('a:b'),
    error: new Error(),
    far: Infinity,
  };
  expect(schema.parse(right, { coerce: true })).toEqual({ ...right, name: 'a', big: 5n, list: [1, 2] });
  expect((schema.parse(right, { coerce: true }) as typeof right).error).toBe(right.error);
  const invalidValues = { even: 1, price: { cents: 0 }, name: ' ', [mark]: Symbol(), link: {}, error: 1, far: 2 };
  expect(getMessages(schema.tryParse(invalidValues))).toHaveLength(7);
  expect(schema.tryParse(invalidValues)).toEqual(richSchema.tryParse(invalidValues));
});

const createDescription = (type: unknown, definitions?: object) => ({ version: 1, type, definitions });
const number = { kind: 'number' };

test.each<[string, unknown]>([
  ['description: expected an object, got null', null],
  ['description.version: expected 1', { version: 2, type: number }],
  ['description.type: expected an object, got undefined', { version: 1 }],
  ['got "strng"; did you mean "string"?', createDescription({ kind: 'strng' })],
  ['description.type.kind: expected one of', createDescription({ kind: 'constructor' })],
  ['type.constrains: unknown field; did you mean "constraints"?', createDescription({ ...number, constrains: [] })],
  [
    'constraints[0].limit: expected a finite number',
    createDescription({ ...number, constraints: [{ name: 'minimum' }] }),
  ],
  [
    'constraints[0]: this applies only to strings',
    createDescription({ ...number, constraints: [{ name: 'minLength', limit: 1 }] }),
  ],
  ['type.element: expected an object', createDescription({ kind: 'array' })],
  ['there is no definition "toString"', createDescription({ kind: 'ref', to: 'toString' }, {})],
  [
    'references itself',
    createDescription({ kind: 'ref', to: 'A' }, { A: { kind: 'union', members: [{ kind: 'ref', to: 'A' }] } }),
  ],
  ['expected at least one type', createDescription({ kind: 'intersection', members: [] })],
  [
    'properties[0].optional: expected true or false',
    createDescription({ kind: 'object', properties: [{ key: 'a', type: number, optional: 'no' }] }),
  ],
  [
    'does not match its type',
    createDescription({ kind: 'object', properties: [{ key: 'a', type: number, default: 'x' }] }),
  ],
  ['type.global: unknown field', createDescription({ kind: 'predicate', function: 'Boolean', global: true })],
  ['the function "constructor"', createDescription({ kind: 'predicate', function: 'constructor' })],
  [
    'the global "Symbol.none" is not a symbol',
    createDescription({ kind: 'uniqueSymbol', symbol: 'Symbol.none', global: true }),
  ],
  ['one more item', createDescription({ kind: 'text', rules: [{ kind: 'template', texts: [], holes: [] }] })],
])('a malformed description throws: %s', (message, description) => {
  expect(() => fromDescription(description as TypeDescription)).toThrow(message);
});
