import { checked, RuntimeChecks, typeSafe, warnUnless } from '../../../../src/contracts/index.js';
import { TypeCheckError } from '../../../../src/index.js';
import { compile, compileAndRun } from '../../support/compile.js';
import type { Exports } from '../../support/load.js';
import { getOutcome, OUTPUT_MODES } from '../../support/output-modes.js';

const SOURCE = `import { schemaFor } from 'guardsmith';
import { checked, typeSafe, warnUnless } from 'guardsmith/contracts';
export const errors: string[] = [];
export const add = checked((a: number, b = 1): number => a + b);
export const lie = checked(function lie(this: { stored: unknown }): string { return this.stored as string; });
export const exact = checked((a: number, b?: number) => a, { exactArity: true, label: 'one' });
export const lenient = checked((a: number): number => a, { onError: (error) => errors.push(error.message) });
export const later = checked(async (value: unknown): Promise<number> => value as number);
export const twice = checked((value: unknown) => Promise.resolve(value) as Promise<string | Promise<number>>);
export const tuple = checked((...args: [a: string, b?: number]) => args.length);
export const callback = checked<(a: string) => void>((a) => a.length);
export const safe = (value: { a: number }) => typeSafe<{ a: number }>(value);
export const warn = (value: unknown) => (warnUnless<{ a: number }>(value, { label: 'reply' }) ? value.a : 'no');
export const number = schemaFor<number>();
export const point = schemaFor<{ x: number }>();`;

let warnSpy: jest.SpyInstance;
beforeEach(() => void (warnSpy = jest.spyOn(console, 'warn').mockImplementation(() => {})));
afterEach(() => {
  warnSpy.mockRestore();
  RuntimeChecks.enableChecks = true;
});

describe.each(OUTPUT_MODES)('applied %s', (_, build) => {
  let main: Exports;
  beforeAll(() => void (main = build(SOURCE).load()));

  test('checked validates arguments and return values', async () => {
    expect([main.add(1), main.add(1, 2, 'extra'), main.tuple('a'), main.callback('ab')]).toEqual([2, 3, 1, 2]);
    expect(() => main.add(1, '2')).toThrow(TypeCheckError);
    expect(getOutcome(() => main.add(1, '2'))).toBe('add(b): expected number, got string');
    expect(getOutcome(() => main.lie.call({ stored: 1 }))).toBe('result of lie(): expected string, got number');
    expect(getOutcome(() => main.tuple('a', 'b'))).toMatch('tuple(args)[1]');
    await expect(Promise.all([main.twice('a'), main.twice(1)])).resolves.toEqual(['a', 1]);
    await expect(main.twice(null)).rejects.toThrow('result of twice()');
    await expect(main.later('1')).rejects.toThrow('result of later(): expected number');
  });

  test('checked applies exactArity, label and onError', () => {
    expect([() => main.exact(1), () => main.exact(1, 2, undefined), () => main.exact()].map(getOutcome)).toEqual([
      'passed',
      'one(): expected at most 2 arguments, got 3',
      'one(): expected at least 1 argument, got 0',
    ]);
    expect(main.lenient('a')).toBe('a');
    expect(main.errors).toEqual([expect.stringMatching('^lenient\\(a\\)'), expect.stringMatching('^result of')]);
  });

  test('warnUnless logs a warning unless contracts are disabled', () => {
    expect([main.warn({ a: 1 }), main.warn({})]).toEqual([1, 'no']);
    RuntimeChecks.enableChecks = false;
    expect(main.warn({})).toBe('no');
    expect(warnSpy.mock.calls).toEqual([['TypeCheckError: reply.a: missing; expected number']]);
  });

  test('contracts: false removes all contracts but keeps the result of warnUnless', () => {
    const { text, load } = build(SOURCE, { options: { contracts: false } });
    const object = { a: 1 };
    expect(text).not.toContain('guardsmith/contracts');
    expect([load().add('1'), load().safe(object) === object, load().warn({})]).toEqual(['11', true, 'no']);
    expect(warnSpy).not.toHaveBeenCalled();
  });
});

test('checked and typeSafe need no transformer when they receive schemas', async () => {
  const { number, point } = compileAndRun(SOURCE);
  const checkedFunction = checked((value: unknown) => (value === 0 ? 'zero' : 1), {
    params: [number],
    returns: number,
  });
  expect([() => checkedFunction(1), () => checkedFunction('1'), () => checkedFunction(0)].map(getOutcome)).toEqual([
    'passed',
    'function(argument 1): expected number, got string',
    'result of function(): expected number, got string',
  ]);
  await expect(checked(async () => 'a', { returns: number })()).rejects.toThrow('expected number');
  const safe = typeSafe<{ x: unknown }>({ x: 1 }, { schema: point });
  expect(getOutcome(() => (safe.x = '1'))).toBe('x: expected number, got string');
});

test('untransformed calls without schemas throw with setup instructions', () => {
  RuntimeChecks.enableChecks = false;
  for (const action of [() => checked(() => 1), () => typeSafe({}), () => warnUnless(1)])
    expect(action).toThrow(/was not transformed[^]*guardsmith build/);
});

test('a second copy of the package shares RuntimeChecks', () => {
  jest.isolateModules(() => {
    require('../../../../src/contracts/index.js').RuntimeChecks.enableChecks = false;
  });
  expect(RuntimeChecks.enableChecks).toBe(false);
});

test('a call with no type to check is a compile error', () => {
  const { diagnostics } = compile(`import { checked, typeSafe, warnUnless } from 'guardsmith/contracts';
export const all = [typeSafe({ a: 1 }), warnUnless(1), checked(null as any), warnUnless, <T>() => warnUnless<T>(1)];
export const wrap = <T extends object>(object: T) => typeSafe<T>(object);`);
  expect(diagnostics.map(({ code }) => code)).toEqual([90001, 90001, 90012, 90005, 90002, 90002]);
});

test.each(['contracts', 'controllers', 'responses', 'openapi'])('the option %s must be a boolean', (name) => {
  expect(() => compile(SOURCE, { options: { [name]: 'no' } })).toThrow(`"${name}" must be true or false`);
});
