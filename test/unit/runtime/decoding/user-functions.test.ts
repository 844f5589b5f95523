import { fromDescription } from '../../../../src/dynamic.js';
import { compileAndRun } from '../../support/compile.js';

let compiled: ReturnType<typeof compileAndRun>;
beforeAll(() => {
  compiled =
    compileAndRun(`import { isA, parse, reflect, schemaFor, tryParse, tryParseAsync, type ParseWith, type Satisfies, type SatisfiesAsync } from 'guardsmith';
    export const received: unknown[] = [];
    export function fromCents(cents: number) { received.push(cents); return (cents / 100).toFixed(2); }
    interface Price { amount: string & ParseWith<typeof fromCents> }
    export const parsePrice = (value: unknown) => tryParse<Price>(value);
    export const description = reflect<Price>();
    export const inputSchema = schemaFor<Price>()['~standard'].jsonSchema.input({ target: 'draft-07' });

    function recordContext(_: string, context: unknown) { received.push(context); return true; }
    function callInner(text: string, context: unknown) { received.push(context); return isA<string & Satisfies<typeof recordContext>>(text); }
    export const parseWithContext = (context: unknown) => parse<string & Satisfies<typeof callInner>>('a', { context });

    function throwOnBad(text: string) { if (text === 'bad') throw new RangeError('predicate failed'); return true; }
    interface Link { text: string & Satisfies<typeof throwOnBad>; next?: Link }
    export const parseLink = (value: unknown) => tryParse<Link>(value);

    export const counts = { started: 0, running: 0, peak: 0 };
    async function isPositive(value: number) {
      counts.started++;
      counts.peak = Math.max(counts.peak, ++counts.running);
      await null;
      counts.running--;
      return value > 0;
    }
    export const parseNumbers = (value: unknown, maxIssues: number) =>
      tryParseAsync<(number & SatisfiesAsync<typeof isPositive>)[]>(value, { maxIssues });`);
});

beforeEach(() => {
  compiled.received.length = 0;
  Object.assign(compiled.counts, { started: 0, peak: 0 });
});

test('a ParseWith function receives only values of its parameter type, also from a stored description', () => {
  const values = { fromCents: compiled.fromCents };
  const stored = fromDescription(JSON.parse(JSON.stringify(compiled.description)), { values });
  for (const parsePrice of [compiled.parsePrice, (value: unknown) => stored.tryParse(value)]) {
    expect(parsePrice({ amount: 250 }).value).toEqual({ amount: '2.50' });
    expect(parsePrice({ amount: '3.00' }).value).toEqual({ amount: '3.00' });
    for (const amount of [null, true, [], NaN])
      expect(parsePrice({ amount }).issues).toMatchObject([{ path: ['amount'] }]);
  }
  expect(compiled.received).toEqual([250, 250]);
  expect(JSON.stringify(compiled.inputSchema.properties.amount)).toContain('"number"');
});

test('a call inside a predicate does not inherit the context', () => {
  compiled.parseWithContext('outer');
  expect(compiled.received).toEqual(['outer', undefined]);
});

test.each([0, 5, 5000])('the exception of a predicate propagates from depth %d', (depth) => {
  let link: object = { text: 'bad' };
  for (let level = 0; level < depth; level++) link = { text: 'good', next: link };
  expect(() => compiled.parseLink(link)).toThrow('predicate failed');
});

test('at most 64 async predicates run at once', async () => {
  expect((await compiled.parseNumbers(Array(1000).fill(1), 10)).ok).toBe(true);
  expect(compiled.counts).toMatchObject({ started: 1000, peak: 64 });
});

test('no async predicate starts after maxIssues', async () => {
  expect((await compiled.parseNumbers(Array(1000).fill(-1), 3)).issues).toHaveLength(3);
  expect(compiled.counts.started).toBeLessThanOrEqual(64 + 3);
});
