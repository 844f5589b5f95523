import * as fc from 'fast-check';
import { compileAndRun } from '../../support/compile.js';
import { generateSamples } from '../../support/random/samples.js';
import { compileParsers } from '../../support/coercion-parsers.js';

jest.mock('../../../../runtime/schema/schema.js', () =>
  require('../../support/schema-internals.js').mockSchemaModule(),
);

const TYPES = {
  list: '{ done: boolean[] }',
  nullable: '{ done?: (boolean[] & MinItems<1>) | null }',
  grid: '{ done: boolean[][] }',
  exactRows: '{ rows: { read: boolean; write?: boolean }[] }',
  mixedRows: '{ rows: { name: string; done: boolean }[] }',
};
const form = compileParsers('form', TYPES);
const query = compileParsers(true, TYPES);

/** Parses `text` as `URLSearchParams` and as a flat object, which must agree. */
function submitForm(parseInput, text: string) {
  const result = parseInput(new URLSearchParams(text));
  expect(parseInput(Object.fromEntries(new URLSearchParams(text)))).toEqual(result);
  return result;
}

test('a checked box keeps its index, and the boxes before it are false', () => {
  expect(submitForm(form.list, 'done[1]=on')).toStrictEqual({ done: [false, true] });
  expect(submitForm(form.nullable, 'done[03]=on&done.1=on')).toStrictEqual({ done: [false, true, false, true] });
  expect(submitForm(form.grid, 'done[1][2]=on')).toStrictEqual({ done: [[], [false, false, true]] });
  expect(submitForm(form.exactRows, 'rows[1].write=on')).toStrictEqual({
    rows: [{ read: false }, { read: false, write: true }],
  });
});

test('a random grid is read back with each box at its index', () => {
  const grids = fc.array(fc.array(fc.boolean(), { maxLength: 12 }), { maxLength: 12 });
  const getCheckedNames = (grid: boolean[][]) =>
    grid.flatMap((row, y) => row.flatMap((isChecked, x) => (isChecked ? `done[${y}][${x}]=on` : [])));
  for (const grid of generateSamples(grids, { seed: 1, numRuns: 100 })) {
    const names = getCheckedNames(grid);
    expect(getCheckedNames(submitForm(form.grid, names.toReversed().join('&')).done)).toEqual(names);
  }
});

test('at most 256 consecutive indexes may be absent', () => {
  expect(submitForm(form.list, 'done[256]=on&done[513]=on').done).toHaveLength(514);
  for (const index of ['257', '4000000000', '9'.repeat(400)]) {
    for (const parseInput of [form.list, form.nullable, query.list])
      expect(submitForm(parseInput, `done[${index}]=on`)).toMatch(/^done: .*over 256 consecutive indexes[^\n]*$/);
    expect(submitForm(form.grid, `done[0][${index}]=on`)).toMatch(/^done\[0\]: .*over 256 consecutive indexes/);
  }
});

test('a direct call keeps indexes and reports a gap', () => {
  const { parseForm } = compileAndRun(`import { parse } from 'guardsmith';
    export const parseForm = (form: unknown) => parse<${TYPES.list}>(form, { coerce: 'form' });`);
  expect(parseForm(new URLSearchParams('done[1]=on'))).toEqual({ done: [false, true] });
  expect(() => parseForm(new URLSearchParams('done[999]=on'))).toThrow('over 256 consecutive indexes');
});

test('an absent index is an issue in a query, which has no checkboxes', () => {
  expect(submitForm(query.list, 'done[1]=true')).toBe('done[0]: expected boolean, got undefined');
});

test('the indexes of rows with another control only determine their order', () => {
  expect(submitForm(form.mixedRows, 'rows[1700000000].name=a')).toStrictEqual({ rows: [{ name: 'a', done: false }] });
});
