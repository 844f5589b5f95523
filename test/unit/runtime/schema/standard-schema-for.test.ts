import { compileAndRun } from '../../support/compile.js';

let compiled: ReturnType<typeof compileAndRun>;
beforeAll(() => {
  compiled =
    compileAndRun(`import { schemaFor, standardSchemaFor, type Default, type SatisfiesAsync } from 'guardsmith';
    async function isFree(name: string) { return name !== 'taken'; }
    interface Booking { name: string; seats: number & Default<1>; at?: Date }
    type Account = { name: string & SatisfiesAsync<typeof isFree> };
    export const pairs = [
      [standardSchemaFor<Booking>(), schemaFor<Booking>()],
      [standardSchemaFor<Booking>({ coerce: 'form', maxIssues: 1 }), schemaFor<Booking>({ coerce: 'form', maxIssues: 1 })],
      [standardSchemaFor<Booking>({ exact: true }), schemaFor<Booking>({ exact: true })],
      [standardSchemaFor<Account>(), schemaFor<Account>()],
    ];`);
});

test.each([
  { name: 'Ada', extra: 1 },
  { name: 'taken', seats: '2', at: '2025-03-01' },
  { seats: 'many', at: 'soon' },
  new URLSearchParams('name=Ada&seats=3'),
  null,
])('the result equals that of schemaFor for %j', async (value) => {
  for (const [standard, schema] of compiled.pairs)
    expect(await standard['~standard'].validate(value)).toEqual(await schema['~standard'].validate(value));
});

test('libraryOptions cannot select a coercion mode that was not compiled', () => {
  const { validate } = compiled.pairs[0][0]['~standard'];
  expect(validate({}, { libraryOptions: { maxIssues: 1 } }).issues).toMatchObject([{ path: ['name'] }]);
  expect(() => validate({}, { libraryOptions: { coerce: 'form' } })).toThrow('pass coerce');
});
