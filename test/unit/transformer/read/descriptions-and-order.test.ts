import { fromDescription, parseTsType } from '../../../../src/dynamic.js';
import { compileAndRun } from '../../support/compile.js';
import type { Exports } from '../../support/load.js';

const compileSchemas = (types: string[], declarations = '') =>
  compileAndRun(
    `import { jsonSchemaFor } from 'guardsmith'; ${declarations}
    export const schemas = [${types.map((type) => `jsonSchemaFor<${type}>()`).join(',\n')}];`,
  ).schemas as Exports[];

test('a description is the @description tag, or the text before the first tag', () => {
  const cases: [comment: string, expected: object][] = [
    ['@description A label.', { description: 'A label.' }],
    ['Format: uuid\n * @description The owner.\n * @example "a"', { description: 'The owner.', examples: ['a'] }],
    ['@description Mention @octocat here.\n * @minLength 1', { description: 'Mention @octocat here.', minLength: 1 }],
    ['Such as @acme/tools, or\n * @acme/cli.', { description: 'Such as @acme/tools, or\n@acme/cli.' }],
    ['Ends with @example.com only.', { description: 'Ends with @example.com only.' }],
    ['A handle like @ada. @maxLength 9', { description: 'A handle like @ada.', maxLength: 9 }],
    ['A name.\n * @customTag ignored', { description: 'A name.' }],
    ['@maxLength 9 @customTag ignored', { maxLength: 9 }],
  ];
  const types = cases.map(([comment]) => `{ /** ${comment} */ name: string }`);
  const expected = cases.map(([, schema]) => ({ type: 'string', ...schema }));
  expect(compileSchemas(types).map(({ properties }) => properties.name)).toEqual(expected);
  expect(types.map((type) => (parseTsType(type).jsonSchema() as Exports).properties.name)).toEqual(expected);
});

test('renamed properties keep their declared order', () => {
  const schemas = compileSchemas(
    [
      'Prefixed<Row>',
      'Getters<Row>',
      'Prefixed<Prefixed<Row>>',
      'Partial<Prefixed<Row>>',
      'Getters<Getters<Row>>',
      'Extended',
    ],
    `interface Row { zone: string; id: string; zoneId: string; area: string }
    type Prefixed<T> = { [Key in keyof T as \`x_\${Key & string}\`]: T[Key] };
    type Getters<T> = { [Key in keyof T & string as \`get\${Capitalize<Key>}\`]: T[Key] };
    interface Extended extends Prefixed<Row> {}`,
  );
  const toSourceKey = (key: string) => key.replace(/x_|get/gi, '').toLowerCase();
  expect(schemas.map(({ properties }) => Object.keys(properties).map(toSourceKey))).toEqual(
    schemas.map(() => ['zone', 'id', 'zoneid', 'area']),
  );
});

describe('enum members', () => {
  const ENUMS = `enum Size { Small = 's', Medium = 'm', Large = 'l' } enum Fit { Large = 'l', Regular = 'r' }
    enum Level { High = 30, Low = 4, Medium = 100 }`;

  test('keep their declared order', () => {
    const types = ['Size', 'Size | null', 'Exclude<Size, Size.Medium>', 'Level'];
    expect(compileSchemas(types, ENUMS).map((schema) => schema.enum)).toEqual([
      ['s', 'm', 'l'],
      ['s', 'm', 'l', null],
      ['s', 'l'],
      [30, 4, 100],
    ]);
  });

  test('with one value are listed once', () => {
    expect(compileSchemas(["Size | Fit | 'm'"], ENUMS)[0]!.enum.toSorted()).toEqual(['l', 'm', 'r', 's']);
  });

  test('keep their order in a stored description', () => {
    const { description } = compileAndRun(
      `import { reflect } from 'guardsmith'; ${ENUMS} export const description = reflect<Size>();`,
    );
    expect(fromDescription(description).jsonSchema().enum).toEqual(['s', 'm', 'l']);
  });
});
