import { compile, compileCleanly, compileAndRun } from '../../support/compile.js';

const createGuardSource = (type: string, declare = '') =>
  `import { typeCheckFor } from 'guardsmith'; ${declare}; export const guard = typeCheckFor<${type}>();`;
const PROJECT = {
  'tsconfig.json': '{}',
  'checks.ts': `export const isMoney = (value: unknown) => value === 'money';
    export const isTruthy = (value: unknown) => value as boolean;
    export const isLater = async () => true;
    export const limit = 1;`,
};
const createOverrideOptions = (overrides: object) => ({ options: { overrides } });

describe('overrides', () => {
  test('"structural" checks the members of a built-in', () => {
    const { guard } = compileAndRun(createGuardSource('Date'), createOverrideOptions({ Date: 'structural' }));
    expect([new Date(), Object.create(Date.prototype), { getTime() {} }].map(guard)).toEqual([true, true, false]);
  });

  test.each([
    ['a class', 'class Money { cents = 0 }'],
    ['an interface', 'interface Money { cents: number }'],
    ['an alias', 'type Money = { cents: number }'],
    ['an intersection', 'type Money = { cents: number } & { currency: string }'],
  ])('a predicate replaces the test for %s', (_, declare) => {
    const sources = { ...PROJECT, 'src/deep/order.ts': createGuardSource('{ prices: Money[] }', declare) };
    const { guard } = compileCleanly(sources, createOverrideOptions({ Money: './checks#isMoney' })).load(
      'src/deep/order.ts',
    );
    expect([{ prices: ['money'] }, { prices: [{ cents: 1, currency: '' }] }].map(guard)).toEqual([true, false]);
  });

  test('a predicate must return exactly true', () => {
    const { guard } = compileAndRun(
      { ...PROJECT, 'main.ts': createGuardSource('Date') },
      createOverrideOptions({ Date: './checks#isTruthy' }),
    );
    expect([true, 1, 'yes', Promise.resolve(true)].map(guard)).toEqual([true, false, false, false]);
  });

  test("a predicate may be declared in the guard's file, and may accept undefined", () => {
    const main = createGuardSource('{ at: Date }', 'export const isUnset = (value: unknown) => value === undefined');
    const { guard } = compileAndRun({ ...PROJECT, 'main.ts': main }, createOverrideOptions({ Date: './main#isUnset' }));
    expect([{ at: undefined }, {}, { at: 1 }].map(guard)).toEqual([true, false, false]);
  });

  test('a predicate may come from a package', () => {
    const sources = {
      'node_modules/dates/index.js': 'exports.isDay = (value) => value === "day";',
      'node_modules/dates/index.d.ts': 'export function isDay(value: unknown): boolean;',
      'main.ts': createGuardSource('Date'),
    };
    const { guard } = compileAndRun(sources, createOverrideOptions({ Date: 'dates#isDay' }));
    expect(['day', new Date()].map(guard)).toEqual([true, false]);
  });

  test("are read from package.json, and the host's options take precedence", () => {
    const manifest = JSON.stringify({ guardsmith: { overrides: { Date: './checks#isMoney', RegExp: 'structural' } } });
    const sources = { ...PROJECT, 'package.json': manifest, 'main.ts': createGuardSource('[Date, RegExp]') };
    const { guard } = compileAndRun(sources, createOverrideOptions({ RegExp: './checks#isTruthy' }));
    expect(
      [
        ['money', true],
        ['money', /a/],
        [new Date(), true],
      ].map(guard),
    ).toEqual([true, false, false]);
  });

  test.each([
    ['./absent#isMoney', 'there is no module "./absent"'],
    ['./checks#isAbsent', 'has no export named "isAbsent"'],
    ['./checks#limit', 'limit is not a function'],
    ['./checks#isLater', 'isLater returns Promise<boolean>'],
  ])('90008: %s', (predicate, cause) => {
    const sources = { ...PROJECT, 'main.ts': createGuardSource('Order', 'interface Order { at: Date }') };
    const [diagnostic, ...others] = compile(sources, createOverrideOptions({ Date: predicate })).diagnostics;
    expect([diagnostic?.code, others]).toEqual([90008, []]);
    for (const fragment of ['At Order.at: ', cause, 'Name an exported function'])
      expect(diagnostic?.message).toContain(fragment);
  });
});

describe('invalid options', () => {
  test.each([
    [{ overides: {} }, '"overides" is not an option. The options are: '],
    ['strict', 'expected an object'],
    [{ overrides: ['Date'] }, '"overrides" must be an object'],
    [{ overrides: { Date: 'loose' } }, 'the override for "Date" is "loose"'],
    [{ overrides: { Date: './checks#' } }, 'Write "structural", or a module and its export'],
    [{ overrides: { Date: null } }, 'the override for "Date" is null'],
  ])('%j', (options, message) => {
    expect(() => compile(createGuardSource('Date'), { options })).toThrow(message);
  });

  test('the error names the package.json that contains them', () => {
    const sources = { 'package.json': '{ "guardsmith": { "exact": true } }', 'main.ts': createGuardSource('Date') };
    expect(() => compile(sources)).toThrow(/under "guardsmith" in .*package\.json, "exact" is not an option/);
  });
});
