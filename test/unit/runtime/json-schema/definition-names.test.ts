// The definitions of several schemas can be merged by name.
import { fromDescription } from '../../../../src/dynamic.js';
import { compileAndRun } from '../../support/compile.js';

const TYPES = [
  'Page<User>',
  'Page<Label>',
  'Page<User[]>',
  'Page<Page<User>>',
  'Page<Page<User[]>>',
  'Page<Page<User>[]>',
  'Page<string>',
  'Page<{ name: string }>',
  'Page<{ color: string }>',
  `Page<'a'>`,
  `Page<'A'>`,
  'Page<Size.Small>',
  'Page<Size.Large>',
  'Outcome<User>',
  'Outcome<Label>',
  'Directory[]',
  'Reply[]',
  '住所',
  '名前',
];

const compiled = compileAndRun(`import { jsonSchemaFor, reflect } from 'guardsmith';
  interface Page<Item> { items: Item[] }
  type Outcome<Value> = { value: Value } | { error: string };
  interface User { name: string }
  interface Label { color: string }
  enum Size { Small, Large }
  interface Directory { children: Directory[] }
  interface Reply { replies: Reply[] }
  interface 住所 { city: string }
  interface 名前 { family: string }
  export const schemas = [${TYPES.map((type) => `jsonSchemaFor<{ data: ${type} }>()`).join()}];
  export const nested = jsonSchemaFor<{ other: Label; pages: Page<{ name: string }>[] }>();
  export const description = reflect<{ data: Page<User> }>();`);

/** Returns the definitions of all `schemas`, and asserts that each name has only one. */
function mergeDefinitions(schemas) {
  const merged = new Map();
  for (const [name, definition] of schemas.flatMap(({ $defs }) => Object.entries($defs))) {
    if (merged.has(name)) expect({ [name]: definition }).toEqual({ [name]: merged.get(name) });
    merged.set(name, definition);
  }
  return merged;
}

const getDataName = (type) => compiled.schemas[TYPES.indexOf(type)].properties.data.$ref.replace('#/$defs/', '');

test('no name denotes two definitions', () => {
  expect(mergeDefinitions(compiled.schemas).size).toBeGreaterThan(TYPES.length);
});

test('an instance of a generic type is named after its type arguments', () => {
  expect(['Page<User>', 'Page<User[]>', 'Page<Page<User>>', 'Page<string>', 'Outcome<Label>'].map(getDataName)).toEqual(
    ['PageOfUser', 'PageOfUserList', 'PageOfPageOfUser', 'PageOfString', 'OutcomeOfLabel'],
  );
});

test('a hash depends only on the definition', () => {
  const name = getDataName('Page<{ name: string }>');
  expect(name).toMatch(/^Page_[\da-f]{8}$/);
  expect(compiled.nested.$defs).toHaveProperty([name]);
});

test('a description keeps the name', () => {
  expect(fromDescription(compiled.description).jsonSchema()).toEqual(compiled.schemas[0]);
});

test('Standard JSON Schema distinguishes types of one name across files, and input from output', () => {
  const compileSchema = (properties) =>
    compileAndRun(`import { schemaFor, type Default } from 'guardsmith';
      interface Tag { ${properties} }
      export const schema = schemaFor<{ tag: Tag }>();`).schema['~standard'].jsonSchema;
  const [first, second] = ['id: string', 'rank: number & Default<1>'].map(compileSchema);
  const options = { target: 'draft-2020-12' };
  const schemas = [first.output(options), second.output(options), second.input(options), first.input(options)];
  const hashedName = expect.stringMatching(/^Tag_[\da-f]{8}$/);
  expect([...mergeDefinitions(schemas).keys()]).toEqual(['Tag', hashedName, hashedName]);
});
