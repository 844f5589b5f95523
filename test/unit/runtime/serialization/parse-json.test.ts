import { compileCleanly } from '../../support/compile.js';

const { both, kept, listed } = compileCleanly(`
  import { parse, parseJson, type ParseWith } from 'guardsmith';
  interface Log { days: Date[]; lines: { text: string }[] }
  export const both = (text: string, sent: unknown) => [parseJson<Log>(text), parse<Log>(sent, { coerce: 'json' })];
  export const kept = [{ text: 'a', secret: 1 }];
  export const lookUp = (_: unknown) => kept;
  export const listed = (text: string) => parseJson<{ lines: { text: string }[] & ParseWith<typeof lookUp> }>(text);
`).load();

test('parseJson reuses the arrays from JSON.parse, and parse does not modify its input', () => {
  const input = { days: ['2024-05-31'], lines: [{ text: 'a', secret: 1 }] };
  const text = JSON.stringify(input);
  const expected = { days: [new Date('2024-05-31')], lines: [{ text: 'a' }] };
  expect(both(text, input)).toEqual([expected, expected]);
  expect(JSON.stringify(input)).toBe(text);
});

test('an array from a ParseWith function is copied', () => {
  expect(listed('{ "lines": "any" }')).toEqual({ lines: [{ text: 'a' }] });
  expect(kept).toEqual([{ text: 'a', secret: 1 }]);
});
