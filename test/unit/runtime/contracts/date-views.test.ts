import { compileAndRun } from '../../support/compile.js';

const main = compileAndRun(`import { isA, stringify, type Satisfies } from 'guardsmith';
import { typeSafe } from 'guardsmith/contracts';
const isOrdered = (period: { from: Date; to: Date }) => period.from <= period.to;
type Period = { from: Date; to: Date } & Satisfies<typeof isOrdered>;
interface State { period: Period; history: Date[]; byName: Map<string, Date>; tags: Set<string> }
export const guard = (state: State) => typeSafe<State>(state);
export const isPeriod = (value: unknown) => isA<Period>(value);
export const isState = (value: unknown) => isA<State>(value);
export const stringifyPeriod = (period: Period) => stringify<Period>(period);`);

function createState() {
  const from = new Date(0);
  return { period: { from, to: new Date(1000) }, history: [from], byName: new Map([['a', from]]), tags: new Set() };
}

test.each<[string, (view: ReturnType<typeof createState>) => Date]>([
  ['a property', (view) => view.period.from],
  ['an array', (view) => [...view.history][0]!],
  ['a Map', (view) => view.byName.get('a')!],
  ['a second view', (view) => main.guard(view).period.from],
])('the setters of a date from %s are checked', (_, getDate) => {
  const state = createState();
  const date = getDate(main.guard(state));
  expect(() => date.setUTCFullYear(2030)).toThrow(/period/);
  expect(() => date.setTime(NaN)).toThrow(/period/);
  expect([+date, +state.period.from]).toEqual([0, 0]);
  expect(date.setUTCMilliseconds(500)).toBe(500);
  expect([+date, +state.period.from]).toEqual([500, 500]);
});

test('a date below a frozen object is checked', () => {
  const state = createState();
  Object.freeze(state.period);
  const view = main.guard(state);
  expect(() => view.period.from.setTime(2000)).toThrow(/period/);
  state.period.from.setTime(7);
  expect(+view.period.from).toBe(7);
});

test('the view of a date is a Date, and is never stored', () => {
  const state = createState();
  const view = main.guard(state);
  const { from } = view.period;
  expect(from).toEqual(new Date(0));
  expect([+structuredClone(from), main.isPeriod(view.period), view.history.includes(from)]).toEqual([0, true, true]);
  expect(main.stringifyPeriod(view.period)).toBe(JSON.stringify(state.period));
  view.period = { from, to: from };
  expect(state.period.to).toBe(state.history[0]);
});

test('a view with a Map and a Set passes a guard for its type', () => {
  const view = main.guard(createState());
  expect(main.isState(view)).toBe(true);
  expect(() => main.guard(view).tags.add(1)).toThrow(/tags/);
  expect(view.tags.size).toBe(0);
});
