import { compileAndRun } from '../../support/compile.js';

let compiled: ReturnType<typeof compileAndRun>;
beforeAll(() => {
  compiled = compileAndRun(`import { parseJson, stringify, type UniqueItems } from 'guardsmith';
    interface Keys { 名前: { 姓: string }; copy: { value: number }; constructor: string }
    export const roundTripKeys = (value: Keys) => parseJson<Keys>(stringify<Keys>(value));
    export const writeTags = (value: { id: number }[]) => stringify<{ id: number }[] & UniqueItems>(value);
    export const writeUnknown = (value: { data: unknown }) => stringify<{ data: unknown }>(value);
    export const writeError = (value: Error) => stringify<Error>(value);
    interface Link { next?: Link }
    export const writeLink = (value: Link) => stringify<Link>(value);
    export const readLink = (text: string) => parseJson<Link>(text);`);
});

test('keys that are not ASCII, or that name a local or an inherited property, round-trip', () => {
  const value = { 名前: { 姓: 'a' }, copy: { value: 1 }, constructor: 'b' };
  expect({ ...compiled.roundTripKeys(value) }).toEqual(value);
});

test('UniqueItems is checked after undeclared keys are dropped', () => {
  expect(compiled.writeTags([{ id: 1 }, { id: 2 }])).toBe('[{"id":1},{"id":2}]');
  expect(() =>
    compiled.writeTags([
      { id: 1, rank: 1 },
      { id: 1, rank: 2 },
    ]),
  ).toThrow('expected no item twice');
});

test('under unknown, toJSON receives its key and raw JSON is written unchanged', () => {
  const { rawJSON } = JSON as unknown as { rawJSON(text: string): object };
  const data = { first: { toJSON: (key: string) => key }, large: rawJSON('12345678901234567890') };
  expect(compiled.writeUnknown({ data })).toBe('{"data":{"first":"first","large":12345678901234567890}}');
});

test('an Error is written without its stack', () => {
  expect(JSON.parse(compiled.writeError(new RangeError('too far')))).toEqual({
    name: 'RangeError',
    message: 'too far',
  });
});

test('a value that is deeper than the stack round-trips', () => {
  const text = `${'{"next":'.repeat(50_000)}{}${'}'.repeat(50_000)}`;
  expect(compiled.writeLink(compiled.readLink(text)) === text).toBe(true);
});
