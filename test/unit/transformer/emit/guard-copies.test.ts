// The guards of one file share their functions, except for an object that is likely to have many hidden classes.
import { compileCleanly, compileGuard } from '../../support/compile.js';

const createRange = <T>(count: number, createElement: (index: number) => T) =>
  Array.from({ length: count }, (_, index) => createElement(index));
const declareFields = (count: number, prefix: string, modifier = '') =>
  createRange(count, (index) => `${prefix}${index}${modifier}: string;`).join(' ');
const createFields = (count: number, prefix: string) =>
  Object.fromEntries(createRange(count, (index) => [prefix + index, '']));

/** Each event has ten fields of its own, and reaches an account directly, through a union and through an array. */
const createEventSource = (account: string, count: number) => `import { typeCheckFor } from 'guardsmith';
  interface Account { secret: number; ${account} }
  type Actor = { kind: 'one'; account: Account } | { kind: 'many'; accounts: Account[] };
  export const guards = [${createRange(
    count,
    (event) => `typeCheckFor<{ owner: Account; actor: Actor; ${declareFields(10, `e${event}f`)} }>()`,
  )}];`;

const VARIED = `${declareFields(6, 'a')} ${declareFields(3, 'o', '?')}`;
const FILES = {
  varied: createEventSource(VARIED, 6),
  fewGuards: createEventSource(VARIED, 4),
  fewLayouts: createEventSource(`${declareFields(7, 'a')} ${declareFields(2, 'o', '?')}`, 6),
  narrow: createEventSource(declareFields(3, 'o', '?'), 6),
  overBudget: createEventSource(`${VARIED} ${declareFields(200, 'b')}`, 6),
  recursive: createEventSource(`${VARIED} parent?: Account`, 6),
};

let compiled: ReturnType<typeof compileCleanly>;
beforeAll(() => {
  compiled = compileCleanly(Object.fromEntries(Object.entries(FILES).map(([name, text]) => [`${name}.ts`, text])));
});

test.each([
  ['varied', 6],
  ['fewGuards', 1],
  ['fewLayouts', 1],
  ['narrow', 1],
  ['overBudget', 1],
  ['recursive', 1],
])('%s: the account is tested in %i functions', (name, count) => {
  expect(compiled.outputs[`${name}.js`]!.match(/\.secret\b/g)).toHaveLength(count);
});

test('each copied guard rejects an invalid account at every path', () => {
  const validAccount = { secret: 1, ...createFields(6, 'a'), o1: '' };
  const invalidAccount = { ...validAccount, o2: 2 };
  const guards: ((value: unknown) => boolean)[] = compiled.load('varied.ts').guards;
  const results = guards.map((guard, event) =>
    [
      {},
      { actor: { kind: 'many', accounts: [validAccount, validAccount] } },
      { owner: invalidAccount },
      { actor: { kind: 'one', account: invalidAccount } },
      { actor: { kind: 'many', accounts: [validAccount, invalidAccount] } },
    ].map((change) =>
      guard({
        owner: validAccount,
        actor: { kind: 'one', account: validAccount },
        ...createFields(10, `e${event}f`),
        ...change,
      }),
    ),
  );
  expect(results).toEqual(createRange(6, () => [true, true, false, false, false]));
});

test('an array of numbers is read at every index, whatever its length', () => {
  const guard = compileGuard('number[]');
  for (let length = 0; length < 13; length++) {
    expect(guard(createRange(length, Number))).toBe(true);
    for (let invalidIndex = 0; invalidIndex < length; invalidIndex++) {
      const sparseArray = createRange(length, Number);
      delete sparseArray[invalidIndex];
      expect(
        [sparseArray, createRange(length, (index) => (index === invalidIndex ? '1' : index))].filter(guard),
      ).toEqual([]);
    }
  }
});
