import { fromDescription, parseTsType } from '../../../../src/dynamic.js';
import { compile, compileAndRun } from '../../support/compile.js';

const ACCOUNT = `
  /** @jsonSchema {"x-table":"accounts","title":"An account"} */
  interface Account {
    /**
     * The id.
     * @jsonSchema {"readOnly":true,"x-owner":"team @default \`billing\`"}
     * @jsonSchema {
     *   "x-nested": {"minimum": 1},
     *   "examples": [7]
     * }
     * @minimum 1
     */
    id: number;
    /** Replaced. @jsonSchema {"description":"The name.","__proto__":"data"} */
    name: string;
  }`;

test('@jsonSchema adds annotations to a type and a property, in every kind of schema', () => {
  const { written, schema, description } =
    compileAndRun(`import { jsonSchemaFor, reflect, schemaFor } from 'guardsmith'; ${ACCOUNT}
    export const [written, schema, description] = [jsonSchemaFor<Account>(), schemaFor<Account>(), reflect<Account>()];`);
  expect(written).toMatchObject({ title: 'An account', 'x-table': 'accounts' });
  expect(written.properties.id).toEqual({
    type: 'number',
    minimum: 1,
    description: 'The id.',
    readOnly: true,
    examples: [7],
    'x-owner': 'team @default `billing`',
    'x-nested': { minimum: 1 },
  });
  expect(Object.entries(written.properties.name).sort()).toEqual([
    ['__proto__', 'data'],
    ['description', 'The name.'],
    ['type', 'string'],
  ]);
  const storedDescription = JSON.parse(JSON.stringify(description));
  for (const other of [schema, fromDescription(storedDescription), parseTsType(`${ACCOUNT} Account`)])
    expect(JSON.stringify(other.jsonSchema())).toBe(JSON.stringify(written));
  expect(schema.jsonSchema({ target: 'openapi-3.0' }).properties.id).toMatchObject({ example: 7, readOnly: true });
});

const INVALID_TAGS = [
  ['{"minLength":1}', '"minLength" would not be enforced'],
  ['{"x-a":1,"format":"email"}', '"format" would not be enforced'],
  ['{"$ref":"#/a"}', '"$ref" would not be enforced'],
  ['{"default":"a"}', '"default" would not be enforced'],
  ['{readOnly:true}', 'a JSON object'],
  ['[1]', 'a JSON object'],
  ['{"title":1}', 'strings for "title"'],
];

test('a validation keyword or invalid JSON is a compile error, wherever the tag is', () => {
  const declare = (tag: string, index: number) => [
    `interface Property${index} { /** @jsonSchema ${tag} */ name: string } isA<Property${index}>(0);`,
    `/** @jsonSchema ${tag} */ interface Object${index} { name: string } isA<Object${index}>(0);`,
    `/** @jsonSchema ${tag} */ type Alias${index} = string; isA<{ name: Alias${index} }>(0);`,
  ];
  const lines = INVALID_TAGS.flatMap(([tag], index) => declare(tag!, index));
  const { diagnostics } = compile(["import { isA } from 'guardsmith';", ...lines].join('\n\n'));
  expect(diagnostics.map(({ code, message }) => ({ code, message }))).toEqual(
    INVALID_TAGS.flatMap(([, expected]) => Array(3).fill({ code: 90012, message: expect.stringContaining(expected!) })),
  );
});

test.each(INVALID_TAGS)('type text rejects @jsonSchema %s', (tag, expected) => {
  expect(() => parseTsType(`{ /** @jsonSchema ${tag} */ name: string }`)).toThrow(expected);
});

test('a description with a validation keyword under jsonSchema is rejected', () => {
  const { description } = compileAndRun(`import { reflect } from 'guardsmith'; ${ACCOUNT}
    export const description = reflect<Account>();`);
  const edited = JSON.stringify(description).replace('"readOnly"', '"maximum"');
  expect(() => fromDescription(JSON.parse(edited))).toThrow('"maximum" would not be enforced');
});
