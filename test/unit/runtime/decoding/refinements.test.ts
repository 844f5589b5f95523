import { parseTsType } from '../../../../src/dynamic.js';
import en from '../../../../src/locales/en.js';
import { compile, compileAndRun } from '../../support/compile.js';
import { getMessages, getIssueLocations } from '../../support/schemas.js';

const TYPES = `
import { isA, parse, parseAsync, schemaFor, tryParse, tryParseAsync, validate } from 'guardsmith';
import type { Fallback, Locale, MinLength, ParseWith, Satisfies, SatisfiesAsync, Title } from 'guardsmith';

export const calls: unknown[] = [];
export const running = { now: 0, most: 0 };
const match = (fields: { password: string; repeated: string }) => (calls.push({ ...fields }), fields.password === fields.repeated);
const anyhow = (fields: any) => fields.email.length > 0;
async function isFree(name: string, context?: { taken: string[] }) {
  calls.push(name);
  running.most = Math.max(running.most, ++running.now);
  await null;
  running.now--;
  if (name === 'boom') throw new Error('The database is down.');
  return !(context?.taken ?? ['root']).includes(name);
}
const isOpen = async ({ day }: { day: number }) => day < 6;
const isKnown = (code: string, context?: string[]) => context?.includes(code) === true;
const scaled = (size: number, context?: string[]) => size * (context?.length ?? 1);

interface Fields { email: string; password: string & MinLength<2>; repeated: string & Title<'Again'> }
type Signup = Fields & Satisfies<typeof match, never, 'repeated'> & Satisfies<typeof anyhow>;
type Tree = Fields & { next?: Tree } & Satisfies<typeof match, never, 'repeated'>;
type Name = string & MinLength<2> & SatisfiesAsync<typeof isFree, 'That name is taken'>;
interface Team { lead: Name; size: number; members: { name: Name; age: number }[]; alias?: Name | number }
interface Chain { name: Name; next?: Chain }
type Visit = { day: number; note: string } & SatisfiesAsync<typeof isOpen, 'We are closed', 'day'>;
interface Coded { code: (string & Satisfies<typeof isKnown>) | (string & MinLength<9>); size: number & ParseWith<typeof scaled> }
`;

const compiled = compileAndRun(`${TYPES}
export const signups = [(value: unknown) => validate<Signup>(value), (value: unknown) => tryParse<Signup>(value), schemaFor<Tree>().tryParse];
export const worded = (value: unknown, locale: Locale) => tryParse<Signup>(value, { locale });
export const team = (value: unknown, context?: unknown) => tryParseAsync<Team>(value, { context });
export const teamSchema = schemaFor<Team>();
export const chain = (value: unknown) => tryParseAsync<Chain>(value);
export const visit = (value: unknown) => tryParseAsync<Visit>(value, { coerce: true });
export const lenient = (value: unknown) => parseAsync<{ name: Name & Fallback<'anon'> }>(value);
export const prompt = (value: unknown) => parseAsync<{ size: number }>(value);
export const coded = [
  (value: unknown, context: string[]) => validate<Coded>(value, { context }),
  (value: unknown, context: string[]) => tryParse<Coded>(value, { context }),
  (value: unknown, context: string[]) => schemaFor<Coded>({ context }).tryParse(value),
];
export const isCoded = (value: unknown) => isA<Coded>(value);
export const nested = (value: unknown) => parse<Coded>(value, { context: ['a', 'b'] });`);

beforeEach(() => (compiled.calls.length = 0));

describe.each([0, 1, 2])('a cross-field refinement, with entry point %i', (entryIndex) => {
  const check = (value: unknown) => getIssueLocations(compiled.signups[entryIndex](value));

  test('runs once the fields that it reads are valid', () => {
    expect(check({ password: 'ab', repeated: 'cd' })).toEqual(['missing at email', 'constraint at repeated']);
    expect(check({ email: 5, password: 'ab', repeated: 'ab' })).toEqual(['type at email']);
  });

  test('never receives an invalid field', () => {
    expect(check({ email: 'a', password: 'a', repeated: 'cd' })).toEqual(['constraint at password']);
    expect(check({ password: 'ab' })).toEqual(['missing at email', 'missing at repeated']);
    expect(check(null)).toEqual(['type at ']);
    expect(compiled.calls).toEqual([]);
  });
});

test('a cross-field issue has the title of its field', () => {
  expect(getMessages(compiled.worded({ email: 'a', password: 'ab', repeated: 'cd' }, en))).toEqual([
    'Again: Enter a valid value.',
  ]);
});

test('the context option reaches every predicate and transform of its call only', () => {
  const results = compiled.coded.map((check: (value: unknown, context: string[]) => unknown) =>
    check({ code: 'a', size: 2 }, ['a', 'b']),
  );
  expect(results.map(({ value }: { value: { size: number } }) => value.size)).toEqual([2, 4, 4]);
  expect(compiled.coded[1]({ code: 'c', size: 2 }, ['a']).ok).toBe(false);
  expect(() => compiled.nested({})).toThrow('code: missing');
  expect(compiled.isCoded({ code: 'a', size: 2 })).toBe(false);
});

describe('async refinements', () => {
  const team = { lead: 'ada', size: 2, members: [{ name: 'bob', age: 1 }], alias: 'eve' };

  test('run concurrently, each with the context', async () => {
    expect(await compiled.team({ ...team, extra: 1 })).toStrictEqual({ ok: true, value: team });
    expect(compiled.running.most).toBe(3);
    const results = await Promise.all([
      compiled.team(team, { taken: ['bob'] }),
      compiled.team(team, { taken: ['eve'] }),
    ]);
    expect(results.map(getIssueLocations)).toEqual([['constraint at members.0.name'], ['constraint at alias']]);
    expect(getMessages(results[0])).toEqual(['That name is taken']);
  });

  test('run on the values that have no other issue', async () => {
    const members = [{ name: 'root' }, { name: 'x', age: 1 }, 5, { name: 'root', age: 1 }];
    expect(getIssueLocations(await compiled.team({ lead: 'root', members, alias: 5 })).sort()).toEqual([
      'constraint at lead',
      'constraint at members.0.name',
      'constraint at members.1.name',
      'constraint at members.3.name',
      'missing at members.0.age',
      'missing at size',
      'type at members.2',
    ]);
    expect(compiled.calls).toEqual(['root', 'root', 'root']);
    expect(getIssueLocations(await compiled.visit({ day: '7' }))).toEqual(['missing at note', 'constraint at day']);
    expect(getIssueLocations(await compiled.visit({ day: 'x', note: '' }))).toEqual(['conversion at day']);
  });

  test('terminate on a cycle, and do not overflow the stack', async () => {
    const cycle: Record<string, unknown> = { name: 'root' };
    cycle.next = cycle;
    expect(getIssueLocations(await compiled.chain(cycle))).toEqual(['constraint at name']);
    let deep: object = { name: 'root' };
    for (let level = 0; level < 20_000; level++) deep = { name: 'ada', next: deep };
    expect((await compiled.chain(deep)).issues[0].path).toHaveLength(20_001);
  });

  test('reject with the exception of a predicate, and are overridden by Fallback', async () => {
    await expect(compiled.team({ ...team, lead: 'boom' })).rejects.toThrow('The database is down.');
    expect(await compiled.lenient({ name: 'root' })).toEqual({ name: 'anon' });
  });

  test('are not required by parseAsync', async () => {
    expect(await compiled.prompt({ size: 1, extra: 1 })).toEqual({ size: 1 });
    await expect(compiled.prompt({})).rejects.toThrow('size: missing');
  });

  test.each([
    ['compiled', () => compiled.teamSchema],
    [
      'dynamic',
      () =>
        parseTsType('{ lead: string & SatisfiesAsync<typeof isFree> }', {
          checks: { isFree: async (name: string) => name !== 'root' },
        }),
    ],
  ])('are never skipped by a %s schema', async (_, getSchema) => {
    const schema = getSchema();
    for (const method of ['is', 'assert', 'validate', 'parse', 'tryParse'])
      expect(() => schema[method](team)).toThrow('Use parseAsync');
    await expect(schema.parseAsync({ ...team, lead: 'root' })).rejects.toThrow('lead');
    expect(await schema['~standard'].validate({ ...team, lead: 'root' })).toMatchObject({
      issues: [{ path: ['lead'] }],
    });
    expect((await schema.tryParseAsync(team)).ok).toBe(true);
    expect(schema.jsonSchema().type).toBe('object');
  });

  test('are a compile error in a synchronous call, as is an invalid Fallback', () => {
    const calls = ['isA<Team>(1)', 'validate<Name[]>(1)', 'parse<Chain>(1)', 'parse<(number & Fallback<"a">)[]>(1)'];
    const { diagnostics } = compile(`${TYPES}\n${calls.join(';\n')}`);
    expect(diagnostics.map(({ code }) => code)).toEqual([90030, 90030, 90030, 90016]);
  });
});
