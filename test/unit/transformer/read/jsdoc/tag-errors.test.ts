import { fromJsonSchema, parseTsType } from '../../../../../src/dynamic.js';
import { compile, compileAndRun } from '../../../support/compile.js';

const compileTypes = (types: string[], declarations = '') =>
  compile(`import { isA } from 'guardsmith'; ${declarations}\n${types.map((type) => `isA<${type}>(0);`).join('\n')}`);

describe('a misspelled tag', () => {
  const MISSPELLINGS = [
    ['minLenght 3', 'minLength'],
    ['maxLen 3', 'maxLength'],
    ['min_length 3', 'minLength'],
    ['max-length 3', 'maxLength'],
    ['minimun 1', 'minimum'],
    ['patern ^a', 'pattern'],
    ['fromat email', 'format'],
    ['interger', 'integer'],
    ['uniqueItem', 'uniqueItems'],
    ['exclusiveMin 0', 'exclusiveMinimum'],
    ['defualt "a"', 'default'],
  ];
  const types = MISSPELLINGS.map(([tag]) => `{ /** The name. @${tag} */ name: string }`);

  test('is a compile error that names the intended tag', () => {
    expect(
      compileTypes(types).diagnostics.map(({ code, message }) => [code, /Write @(\w+)/.exec(message)?.[1]]),
    ).toEqual(MISSPELLINGS.map(([, intended]) => [90012, intended]));
  });

  test.each(types)('is an error in the type text %s', (type) => {
    expect(() => parseTsType(type)).toThrow('the spelling');
  });

  test('is a compile error on an alias', () => {
    expect(compileTypes(['Name[]'], '\n/** @minLenght 3 */\ntype Name = string;').diagnostics).toMatchObject([
      { code: 90012 },
    ]);
  });

  test("does not include other tools' tags", () => {
    const tags = [
      'defaultValue 1',
      'validate',
      'internal',
      'interface',
      'minProperties 1',
      'unique',
      'file',
      'final',
      'deprecated',
    ];
    expect(compileTypes(tags.map((tag) => `{ /** @${tag} */ name: string }`)).diagnostics).toEqual([]);
  });
});

describe('@default', () => {
  const INVALID = [
    '{ /** @minimum 1 @default 0 */ count: number }',
    '{ /** @default "" */ name?: string & MinLength<1> }',
    '{ /** @default [""] */ names: (string & MinLength<1>)[] }',
    '{ /** @minItems 1 @default [] */ names: string[] | null }',
  ];

  test("is a compile error if it violates the property's constraint", () => {
    const { diagnostics } = compileTypes(INVALID, "import type { MinLength } from 'guardsmith';");
    expect(diagnostics.map(({ code }) => code)).toEqual(INVALID.map(() => 90016));
  });

  test.each(INVALID)('is an error in the type text %s', (type) => {
    expect(() => parseTsType(type)).toThrow(/default/);
  });

  test('is ignored if its value has another type', () => {
    const { result } = compileAndRun(`import { parse } from 'guardsmith';
      export const result = parse<{ /** @minimum 1 @default "auto" */ count?: number }>({});`);
    expect(result).toEqual({});
  });

  test('is ignored in an imported JSON Schema if it is invalid', () => {
    const schema = fromJsonSchema({
      type: 'object',
      properties: { count: { type: 'number', minimum: 1, default: 0 } },
    });
    expect(schema.parse({})).toEqual({});
  });
});
