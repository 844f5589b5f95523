import type { IssueFacts, Locale } from '../../../src/index.js';
import de from '../../../src/locales/de.js';
import en from '../../../src/locales/en.js';
import es from '../../../src/locales/es.js';
import fr from '../../../src/locales/fr.js';
import ja from '../../../src/locales/ja.js';
import pt from '../../../src/locales/pt.js';
import zh from '../../../src/locales/zh.js';
import { FORMAT_CHECKS } from '../../../runtime/graph/constraints.js';
import { KEYWORDS } from '../../../runtime/graph/keywords.js';
import { compileParsers } from '../support/coercion-parsers.js';

jest.mock('../../../runtime/schema/schema.js', () => require('../support/schema-internals.js').mockSchemaModule());

const parsers = compileParsers(
  'form',
  {
    signup: `{
      password: string & MinLength<12>;
      age: Age | null;
      plan: Plan;
      terms: true;
      start: Date;
      avatar?: File & MaxSize<2_500_000> & MediaType<'image/png' | 'image/jpeg'>;
      topics: string[] & MinItems<1>;
    }`,
    titled: `{
      email: string & Format<'email'> & Title<'E-mail'>;
      /** @title Sizes */
      sizes: number[];
      address: { zip: number } & Title<'Address'>;
      work: Email & Title<'Work'>;
      home: Email;
    }`,
    worded: `{ plan: Plan & Message<'Pick a plan'>; seats?: number & Minimum<1> & Message<'How many?'> }`,
    lenient: `{
      name: string & Trim & MinLength<2>;
      page: number & Minimum<1> & Fallback<1>;
      tags: ((string & MaxLength<1> & Fallback<'?'>) | null)[];
      near?: { km: number } & Fallback<{ km: 5 }>;
      patch: Partial<{ size: number & Fallback<3> }>;
    }`,
    level: `('info' | 'warn') & Trim & Fallback<'info'>`,
  },
  `type Age = number & Integer; type Plan = 'free' | 'team'; type Email = string & Format<'email'> & Title<'E-mail'>;`,
);

const splitLines = (messages: unknown) => String(messages).split('\n');

test('each localized message is a sentence without a path or a type name', () => {
  const avatar = new File([new Uint8Array(2_500_001)], 'a.gif', { type: 'image/gif' });
  expect(
    splitLines(
      parsers.signup({ password: 'short', age: 'old', plan: 'gold', start: '1/2/3', avatar }, { locale: en }),
    ).sort(),
  ).toEqual(
    [
      'Enter at least 12 characters.',
      'Enter a whole number.',
      'Choose free or team.',
      'Tick this box to continue.',
      'Enter a valid date, such as 2024-05-31.',
      'Choose a file of at most 2.5 MB.',
      'Choose a file of the type image/jpeg or image/png.',
      'Choose at least 1 item.',
    ].sort(),
  );
  expect(splitLines(parsers.signup({ age: '1.5', topics: 'a', terms: 'on' }, { locale: de })).sort()).toEqual([
    'Füllen Sie dieses Feld aus.',
    'Füllen Sie dieses Feld aus.',
    'Geben Sie eine ganze Zahl ein.',
    'Wählen Sie eine Option.',
  ]);
});

const createConstraintFacts = (name: string, limit?: number | string): IssueFacts => ({
  code: 'constraint',
  path: ['secretPath'],
  expected: 'SecretType',
  received: 'string',
  constraint: { name, limit },
});

test('a count and its plural follow the language', () => {
  expect(de(createConstraintFacts('minLength', 1234))).toBe('Geben Sie mindestens 1.234 Zeichen ein.');
  expect(en(createConstraintFacts('multipleOf', 0.0001))).toBe('Enter a multiple of 0.0001.');
  expect([0, 2].map((limit) => fr(createConstraintFacts('maxLength', limit)))).toEqual([
    'Saisissez au plus 0 caractère.',
    'Saisissez au plus 2 caractères.',
  ]);
});

test.each(Object.entries({ en, de, es, fr, ja, pt, zh }))(
  '%s has a translated message for every constraint and format',
  (name, locale) => {
    const all = [
      ...Object.keys(KEYWORDS).flatMap((keyword) => (keyword === 'format' ? [] : createConstraintFacts(keyword, 7))),
      ...Object.keys(FORMAT_CHECKS).map((format) => createConstraintFacts('format', format)),
    ];
    for (const facts of all) {
      expect(locale(facts)).toMatch(/^[^#(|]+[.。]$/);
      expect(locale(facts)).not.toMatch(/secret/i);
      expect(locale(facts)).not.toBe(locale(createConstraintFacts('satisfies')));
      expect(locale(facts) === en(facts)).toBe(name === 'en');
    }
  },
);

test('a title labels its field and its elements, only in localized messages', () => {
  const input = { email: 'a', sizes: ['1', 'x'], address: { zip: 'x' }, work: 'a' };
  expect(splitLines(parsers.titled(input, { locale: en })).sort()).toEqual([
    'E-mail: Enter a valid email address.',
    'E-mail: Fill in this field.',
    'Enter a number, with a point before any decimals.',
    'Sizes: Enter a number, with a point before any decimals.',
    'Work: Enter a valid email address.',
  ]);
  expect(parsers.titled(input)).toContain('email: expected a valid email');
});

test('Message applies to a missing value, a type mismatch and a failed conversion', () => {
  for (const options of [{}, { locale: de }]) {
    expect(parsers.worded({ seats: 'x' }, options)).toBe('Pick a plan\nHow many?');
    expect(parsers.worded({ plan: 'gold' }, options)).toBe('Pick a plan');
  }
  expect(parsers.worded({ plan: 'free', seats: '0' })).toBe('seats: expected at least 1');
});

test('a custom locale receives the issue data and the custom message, but not the value', () => {
  const seen: IssueFacts[] = [];
  const locale: Locale = (facts) => (seen.push(facts), facts.message ? `t(${facts.message})` : en(facts));
  expect(parsers.worded({ plan: 'fre', seats: '0' }, { locale })).toBe('t(Pick a plan)\nEnter 1 or more.');
  expect(seen[0]).toMatchObject({ code: 'type', path: ['plan'], wanted: 'choice', allowed: ['free', 'team'] });
  expect(JSON.stringify(seen)).not.toContain('"fre"');
});

test('Trim applies before constraints, and Fallback replaces an absent or invalid value', () => {
  expect(
    parsers.lenient({ name: ' ab ', page: '0', tags: ['a', 'bc'], near: { km: 'far' }, patch: { size: 'x' } }),
  ).toStrictEqual({
    name: 'ab',
    page: 1,
    tags: ['a', '?'],
    near: { km: 5 },
    patch: { size: 3 },
  });
  expect(parsers.lenient({ name: 'ab' })).toStrictEqual({ name: 'ab', page: 1, tags: [], near: { km: 5 }, patch: {} });
  expect(parsers.lenient({ name: ' a ' })).toBe('name: expected at least 2 characters');
  expect([' warn', 'loud', undefined].map((level) => parsers.level(level))).toEqual(['warn', 'info', 'info']);
});
