// Groups and arrays of environment variables, and the variable names in messages.
import { compileAndRun } from '../../support/compile.js';
import { compileParsers } from '../../support/coercion-parsers.js';

jest.mock('../../../../runtime/schema/schema.js', () =>
  require('../../support/schema-internals.js').mockSchemaModule(),
);

const env = compileParsers(
  'env',
  {
    account: '{ user: { email: string }; home?: { city: string }; shell?: { name: string }[] }',
    exactAccount: '{ user: { email: string } }',
    tenants: '{ tenants: Record<string, { apiKey: string; port?: number }> }',
    arrays: '{ hosts: string[]; range?: [min?: number, max?: number]; servers?: { port: number }[]; ports?: number[] }',
    converted: '{ limits: { count: number } & ParseWith<typeof countKeys>; extras?: unknown[] }',
  },
  'const countKeys = (value: unknown) => ({ count: Object.keys(value as object).length });',
);

const SYSTEM = { USER: 'root', HOME: '/root', SHELL: '/bin/sh' };

test('a variable with the name of a group is ignored', () => {
  expect(env.account({ ...SYSTEM, USER__EMAIL: 'a' })).toStrictEqual({ user: { email: 'a' } });
  expect(env.account({ ...SYSTEM, USER__EMAIL: 'a', SHELL__0__NAME: 'b' })).toStrictEqual({
    user: { email: 'a' },
    shell: [{ name: 'b' }],
  });
  expect(env.exactAccount({ USER: 'root', USER__EMAIL: 'a' })).toStrictEqual({ user: { email: 'a' } });
  expect(env.account(SYSTEM)).toBe('USER__EMAIL: missing; expected string');
  expect(env.tenants({ TENANTS__acme: 'x', TENANTS__acme__API_KEY: 'k' })).toStrictEqual({
    tenants: { acme: { apiKey: 'k' } },
  });
});

test('an index orders the elements of an array numerically, and is kept in a tuple', () => {
  expect(env.arrays({ HOSTS__1700000000002: 'c', HOSTS__1700000000001: 'b', HOSTS__007: 'a', RANGE__1: '5' })).toEqual({
    hosts: ['a', 'b', 'c'],
    range: [undefined, 5],
  });
  expect(env.arrays({ HOSTS: 'a', HOSTS__FILE: 'b' })).toStrictEqual({ hosts: ['a'] });
});

test('a ParseWith function and unknown receive a plain object', () => {
  expect(env.converted({ LIMITS__A: '1', LIMITS__B: '2', LIMITS__C: '3', EXTRAS__0__A: 'x' })).toStrictEqual({
    limits: { count: 3 },
    extras: [{ A: 'x' }],
  });
});

test('a message names the variable as it is spelled', () => {
  const getNames = (messages) => messages.replace(/:.*/g, '').split('\n');
  const variables = {
    HOSTS: 'a',
    RANGE__1: 'x',
    SERVERS__1__PORT: '1',
    SERVERS__5__PORT: 'x',
    SERVERS__8__HOST: 'h',
    PORTS__3: 'x',
  };
  expect(getNames(env.arrays(variables))).toEqual(['RANGE__1', 'SERVERS__5__PORT', 'SERVERS__8__PORT', 'PORTS__3']);
  expect(getNames(env.tenants({ TENANTS__acme__port: 'x' }))).toEqual([
    'TENANTS__acme__API_KEY',
    'TENANTS__acme__port',
  ]);
});

test('the message of a thrown error names each variable once', () => {
  const { parseSettings } = compileAndRun(`import { parse, type Message } from 'guardsmith';
    type Settings = { logLevel: 'info'; db: { poolSize: number & Message<'Set a pool size.'> } };
    export const parseSettings = (variables: unknown) => parse<Settings>(variables, { coerce: 'env' });`);
  expect(() => parseSettings({ LOG_LEVEL: 'verbose' })).toThrow(
    /^LOG_LEVEL: expected "info", got another string\nDB__POOL_SIZE: Set a pool size\.$/,
  );
});
