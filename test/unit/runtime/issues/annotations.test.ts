import { fromDescription, parseTsType } from '../../../../src/dynamic.js';
import en from '../../../../src/locales/en.js';
import { compileAndRun } from '../../support/compile.js';
import { getMessages } from '../../support/schemas.js';

const FIELDS = `{
  email: string & Trim & Title<'E-mail'> & MinLength<3>;
  /**
   * @title Postcode
   * @example 10115
   * @example "20095"
   */
  zip: string;
  /**
   * @deprecated Use size.
   * @example 3
   * @example const legacy = seats(3);
   */
  seats?: number & Message<'How many?'>;
  page: number & Fallback<1>;
}`;

const compiled = compileAndRun(`
import { reflect, schemaFor } from 'guardsmith';
import type { Fallback, Message, MinLength, Satisfies, SatisfiesAsync, Title, Trim } from 'guardsmith';
export const isLocal = ({ zip }: { zip: string }) => zip.startsWith('1');
export const isFree = async (name: string) => name !== 'root';
export const compiled = schemaFor<${FIELDS}>();
export const described = reflect<${FIELDS}>();
export const ruled = reflect<{ zip: string; age: number; name: string & SatisfiesAsync<typeof isFree, 'Taken'> } & Satisfies<typeof isLocal, 'Too far'>>();`);

describe.each([
  ['compiled', () => compiled.compiled],
  ['stored', () => fromDescription(JSON.parse(JSON.stringify(compiled.described)))],
  ['from text', () => parseTsType(FIELDS)],
])('a schema that is %s', (_, getSchema) => {
  test('has the same annotations', () => {
    expect(getSchema().parse({ email: ' a@b ', zip: '1', page: 'x' })).toStrictEqual({
      email: 'a@b',
      zip: '1',
      page: 1,
    });
    expect(getMessages(getSchema().tryParse({ email: ' a ', seats: 'x' }, { locale: en })).sort()).toEqual([
      'E-mail: Enter at least 3 characters.',
      'How many?',
      'Postcode: Fill in this field.',
    ]);
  });

  test('writes titles, examples and deprecation to JSON Schema', () => {
    expect(getSchema().jsonSchema().properties).toMatchObject({
      email: { type: 'string', title: 'E-mail' },
      zip: { title: 'Postcode', examples: ['10115', '20095'] },
      seats: { deprecated: true, examples: [3] },
    });
    expect(getSchema().jsonSchema({ target: 'openapi-3.0' }).properties.zip).toEqual({
      type: 'string',
      title: 'Postcode',
      example: '10115',
    });
  });
});

test('a stored refinement keeps its dependencies and its async flag', async () => {
  const schema = fromDescription(compiled.ruled, { values: { isLocal: compiled.isLocal, isFree: compiled.isFree } });
  expect(getMessages(await schema.tryParseAsync({ zip: '2', name: 'root' }))).toEqual([
    'age: missing; expected number',
    'Too far',
    'Taken',
  ]);
  expect(() => schema.parse({})).toThrow('Use parseAsync');
});
