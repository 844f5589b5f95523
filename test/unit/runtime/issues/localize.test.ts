// Tests the values that a message may suggest.
import de from '../../../../src/locales/de.js';
import en from '../../../../src/locales/en.js';
import es from '../../../../src/locales/es.js';
import fr from '../../../../src/locales/fr.js';
import ja from '../../../../src/locales/ja.js';
import pt from '../../../../src/locales/pt.js';
import zh from '../../../../src/locales/zh.js';
import { compileParsers } from '../../support/coercion-parsers.js';

jest.mock('../../../../runtime/schema/schema.js', () =>
  require('../../support/schema-internals.js').mockSchemaModule(),
);

const form = compileParsers(
  'form',
  {
    number: 'number',
    digit: 'number & Integer & Minimum<1>',
    choice: '100 | 5 | -1 | 2500 | 0.5',
    date: 'Date',
    custom: '{ a: string & Satisfies<typeof isSecretRule>; b: string & ParseWith<typeof parseSecretFormat> }',
  },
  `const isSecretRule = (text: string) => text === '';
  function parseSecretFormat(input: unknown): string { throw new Error(String(input)); }`,
);

describe.each(Object.entries({ de, en, es, fr, ja, pt, zh }))('%s', (_, locale) => {
  test.each([50_000, 1234.5, -1_000_000, 0.000_000_1, 2 ** 63, 1e21])(
    'the printed limit %d is parsed back to the same number',
    (limit) => {
      for (const name of ['minimum', 'maximum', 'exclusiveMinimum', 'exclusiveMaximum', 'multipleOf']) {
        const message = locale({
          code: 'constraint',
          path: [],
          expected: '',
          received: '',
          constraint: { name, limit },
        });
        expect(form.number(/\S?\d(?:.*\d)?/.exec(message)![0].replace(/^[^-\d]/, ''))).toBe(limit);
      }
    },
  );

  test('numeric choices are listed in numeric order and in the input format', () => {
    expect(String(form.choice('7', { locale })).match(/-?\d+(?:\.\d+)?/g)).toEqual(['-1', '0.5', '5', '100', '2500']);
  });

  test('no example is suggested that a constraint may reject', () => {
    expect(form.number('x', { locale })).not.toMatch(/\d/);
    expect(form.digit('x', { locale })).toBe(form.digit('1.5', { locale }));
  });

  test('a local time that the time zone skips has its own message', () => {
    const options = { locale, timeZone: 'Europe/Berlin' };
    const message = form.date('2025-03-30T02:30', options);
    expect(message).toMatch(/[.。]$/);
    expect(message).not.toBe(form.date('soon', options));
  });
});

test('a message for developers suggests no number, and lists numeric choices in numeric order', () => {
  expect(form.digit('x')).toBe('cannot read this string as number: write a decimal number, with no commas or spaces');
  expect(form.choice('7')).toBe('expected -1 | 0.5 | 5 | 100 | 2500, got string');
});

test('a message does not name a predicate or a transform', () => {
  expect(form.custom({ a: 'x', b: 'x' })).toBe(
    'a: expected a value that its custom check accepts\nb: cannot read this string as string: its conversion failed',
  );
});
