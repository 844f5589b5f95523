import { fromDescription, parseTsType } from '../../../../src/dynamic.js';
import { compileAndRun } from '../../support/compile.js';

const DAY = '2025-03-01T00:00:00.000Z';
const TYPE = `{ at: Date; all: Date[]; byId: Record<string, Date | null>; either: { on: Date } | { n: number }; n?: number }`;
const createValue = (at: unknown) => ({ at, all: [at], byId: { a: at }, either: { on: at } });

let compiled: ReturnType<typeof compileAndRun>;
beforeAll(() => {
  compiled = compileAndRun(`import { reflect, schemaFor, schemasFor } from 'guardsmith';
    type T = ${TYPE};
    export const description = reflect<T>();
    export const standard = schemaFor<T>();
    export const labelled = schemaFor<T>({ label: 'body', maxIssues: 2 });
    export const exact = schemaFor<T>({ exact: true });
    export const keyed = schemasFor<{ one: T }>().one;
    export const boundTo = (coerce: boolean) => schemaFor<T>({ coerce });`);
});

const getUnboundSchemas = () =>
  [
    compiled.standard,
    compiled.labelled,
    compiled.exact,
    compiled.keyed,
    fromDescription(compiled.description),
    parseTsType(TYPE),
  ].map((schema) => schema['~standard']);

test('accepts dates as strings or Date objects at any depth, and converts no other string', () => {
  for (const { validate } of getUnboundSchemas()) {
    for (const at of [DAY, new Date(DAY)])
      expect(validate(createValue(at))).toEqual({ value: createValue(new Date(DAY)) });
    expect(validate({ ...createValue(DAY), n: '1' }).issues).toMatchObject([{ code: 'type', path: ['n'] }]);
  }
});

test('a message repeats neither the path nor the label', () => {
  for (const { validate } of getUnboundSchemas())
    expect(validate({ ...createValue(DAY), either: { n: true } }).issues).toMatchObject([
      { path: ['either', 'n'], message: 'expected number, got boolean' },
    ]);
});

test('libraryOptions override the options of the schema', () => {
  const input = { ...createValue(DAY), n: '1' };
  expect(compiled.boundTo(true)['~standard'].validate(input).value.n).toBe(1);
  expect(compiled.boundTo(false)['~standard'].validate(createValue(DAY)).issues[0].path).toEqual(['at']);
  expect(compiled.boundTo(false)['~standard'].validate(input, { libraryOptions: { coerce: true } }).value.n).toBe(1);
  expect(compiled.labelled['~standard'].validate({}).issues).toHaveLength(2);
});
