import { generateSamples } from '../../support/random/samples.js';
import * as fc from 'fast-check';
import { fromDescription, parseTsType } from '../../../../src/dynamic.js';
import de from '../../../../src/locales/de.js';
import en from '../../../../src/locales/en.js';
import es from '../../../../src/locales/es.js';
import fr from '../../../../src/locales/fr.js';
import ja from '../../../../src/locales/ja.js';
import pt from '../../../../src/locales/pt.js';
import zh from '../../../../src/locales/zh.js';
import { compileWithAjv } from '../../support/ajv.js';
import { compile, compileAndRun } from '../../support/compile.js';
import { getIssueLocations, getMessages } from '../../support/schemas.js';

const { Temporal } = globalThis as unknown as { Temporal: Record<string, { prototype: object; from(text: string) }> };

/** For each type: strings that `toJSON` returns, and strings that are invalid or that `from` would read with loss. */
const CASES: Record<string, [serialized: string[], rejected: string[]]> = {
  Instant: [
    ['2024-05-31T09:30:00Z', '2024-05-31T09:30:00.123456789Z'],
    ['2024-05-31T09:30:00+05:00[Europe/Berlin]', '2023-02-29T00:00Z', '2016-12-31T23:59:60Z', '2024-05-31T09:30'],
  ],
  ZonedDateTime: [
    ['2024-10-27T02:30:00+01:00[Europe/Berlin]', '2024-05-31T09:30:00+00:00[UTC][u-ca=japanese]'],
    [
      '2024-05-31T09:30:00Z',
      '2024-05-31T09:30+05:00[Europe/Berlin]',
      '2024-03-31T02:30[Europe/Berlin]',
      '2024-10-27T02:30[Europe/Berlin]',
      '2024-05-31T09:30[Nowhere/City]',
    ],
  ],
  PlainDate: [
    ['2024-02-29'],
    ['2023-02-29', '2024-13-01', 'yyyy-mm-dd', '2024-05-31T09:30', '2024-05-31T00:00Z', '2024-05-31[Europe/Berlin]'],
  ],
  PlainTime: [
    ['09:30:00', '23:59:59.000000001'],
    ['24:00', '09:30+02:00', '09:30Z', '2024-05-31T09:30', '23:59:60', '09:30+02', '25:00:00', 'ab:cd:ef'],
  ],
  PlainDateTime: [
    ['2024-05-31T09:30:00', '+010000-01-01T00:00:00.5'],
    ['2024-05-31', '2024-05-31T09:30+02:00', '2024-05-31T09:30Z', '2024-04-31T09:30', '2024-05-31T09:30[foo=bar]'],
  ],
  PlainYearMonth: [
    ['2024-05', '2024-04-09[u-ca=hebrew]'],
    ['2024-13', '2024-05-31', '2024-05-31[u-ca=iso8601]', '2024-05-03[u-ca=hebrew]'],
  ],
  PlainMonthDay: [
    ['02-29', '1972-04-09[u-ca=hebrew]'],
    ['02-30', '2024-05-31', '2024-05-31[u-ca=iso8601]'],
  ],
  Duration: [
    ['PT0S', '-P1Y2M3W4DT5H6M7.008S'],
    ['P', 'PT', 'P1D2Y', 'P1.5D', '90', 'P99999999999999999999Y'],
  ],
};
const NAMES = Object.keys(CASES);
const LOCALES = { de, en, es, fr, ja, pt, zh };
const MODES = [true, 'dates', 'json', 'llm', 'form', 'env'] as const;

const { types, unions, parseEvent } = compileAndRun(
  `import { isA, parseJson, reflect, schemaFor, stringify, tryParse, type Satisfies, type UniqueItems } from 'guardsmith';
   export const types = {${NAMES.map((name) => {
     const type = `{ at: Temporal.${name} }`;
     const parsers = MODES.map(
       (mode) => `(value: unknown) => tryParse<${type}>(value, { coerce: ${JSON.stringify(mode)} })`,
     );
     return `${name}: {
       is: (value: unknown) => isA<Temporal.${name}>(value),
       schema: schemaFor<${type}>(),
       description: reflect<${type}>(),
       stringify: (value: ${type}) => stringify<${type}>(value),
       parsers: [${parsers.join()}],
     }`;
   }).join()}};
   export const unions = {
     when: schemaFor<Temporal.PlainDate | Temporal.PlainDateTime | Temporal.Instant | { note: string } | null>(),
     days: schemaFor<Readonly<Temporal.PlainDate>[] & UniqueItems>(),
   };
   const isWeekday = (day: Temporal.PlainDate) => day.dayOfWeek < 6;
   export const parseEvent = (text: string) => parseJson<{ day: Temporal.PlainDate & Satisfies<typeof isWeekday> }>(text);`,
  { compilerOptions: { lib: ['esnext'] } },
);

/** Returns the compiled schema of `{ at: Temporal[name] }`, and the two dynamic ones. */
const getSchemas = (name: string) => [
  types[name].schema,
  fromDescription(JSON.parse(JSON.stringify(types[name].description))),
  parseTsType(`{ at: Temporal.${name} }`),
];

/** Returns a parser for each coercion mode, from a direct call and from each schema. */
const getParsers = (name: string) => [
  ...types[name].parsers,
  ...getSchemas(name).flatMap((schema) => MODES.map((coerce) => (value) => schema.tryParse(value, { coerce }))),
];

describe.each(NAMES)('Temporal.%s', (name) => {
  const [serialized, rejected] = CASES[name]!;
  const value = Temporal[name]!.from(serialized[0]!);

  test('a guard accepts only values with its internal slots', () => {
    const forged = { [Symbol.toStringTag]: `Temporal.${name}`, toJSON: () => serialized[0], day: 1, hour: 1 };
    const others = NAMES.filter((other) => other !== name).map((other) => Temporal[other]!.from(CASES[other]![0][0]!));
    const retagged = Object.setPrototypeOf(
      Temporal[name === 'Duration' ? 'PlainTime' : 'Duration']!.from(name === 'Duration' ? '09:30' : 'P1D'),
      Temporal[name]!.prototype,
    );
    const invalid = [
      forged,
      retagged,
      Temporal[name]!.prototype,
      Object.create(value),
      serialized[0],
      new Date(),
      null,
      ...others,
    ];
    for (const is of [types[name].is, ...getSchemas(name).map((schema) => (at) => schema.is({ at }))]) {
      expect(is(value)).toBe(true);
      expect(invalid.filter(is)).toHaveLength(0);
    }
  });

  test.each(serialized)('%s is parsed in every coercion mode, and serialized unchanged', (text) => {
    for (const parse of getParsers(name)) {
      const { at } = parse({ at: text }).value;
      expect(at).toBeInstanceOf(Temporal[name]);
      expect(at.toJSON()).toBe(text);
      expect(parse({ at }).value.at).toBe(at);
    }
    for (const { stringify } of [types[name], ...getSchemas(name)])
      expect(stringify({ at: Temporal[name]!.from(text) })).toBe(JSON.stringify({ at: text }));
  });

  test.each(rejected)('%s is a conversion issue in every coercion mode', (text) => {
    for (const parse of getParsers(name)) expect(getIssueLocations(parse({ at: text }))).toEqual(['conversion at at']);
  });

  test('a string is not converted without coercion, and is not serialized', () => {
    for (const schema of getSchemas(name)) {
      expect(getMessages(schema.tryParse({ at: serialized[0] }))).toEqual([
        `at: expected Temporal.${name}, got string`,
      ]);
      expect(() => schema.stringify({ at: serialized[0] })).toThrow(`expected Temporal.${name}`);
    }
  });

  test('Standard Schema reads the string that its JSON Schema describes', () => {
    for (const schema of getSchemas(name)) {
      expect(schema['~standard'].validate({ at: serialized[0] }).value.at.toJSON()).toBe(serialized[0]);
      for (const target of ['draft-2020-12', 'draft-07', 'openapi-3.0'] as const) {
        const matches = compileWithAjv(schema.jsonSchema({ target }), target);
        expect(serialized.map((at) => matches({ at }))).not.toContain(false);
        expect(['', 'soon', 5].map((at) => matches({ at }))).not.toContain(true);
      }
    }
  });

  test('reflect describes it as a built-in', () => {
    expect(types[name].description.type.properties[0].type).toEqual({ kind: 'builtIn', class: `Temporal.${name}` });
  });
});

test('an Instant in UTC is parsed as Temporal.Instant.from parses it', () => {
  const [parse] = types.Instant.parsers;
  const dates = fc.date({ min: new Date('0000-01-01'), max: new Date('9999-12-31'), noInvalidDate: true });
  const texts = fc.tuple(dates, fc.integer({ min: 1, max: 31 }), fc.constantFrom(16, 19, 21, 22, 23)).map(
    ([date, day, length]) =>
      date
        .toJSON()
        .replace(/\d\dT/, `${String(day).padStart(2, '0')}T`)
        .slice(0, length) + 'Z',
  );
  for (const at of generateSamples(fc.noBias(texts), { seed: 1, numRuns: 2000 })) {
    const result = parse({ at });
    if (result.ok) expect(result.value.at.toJSON()).toBe(Temporal.Instant!.from(at).toJSON());
    else expect(() => Temporal.Instant!.from(at)).toThrow();
  }
});

test('only Instant and PlainDate have a JSON Schema format', () => {
  const formats = NAMES.flatMap((name) => types[name].schema.jsonSchema().properties.at.format ?? []);
  expect(formats).toEqual(['date-time', 'date']);
});

test.each([
  ['PlainDate', '31 May 2024', '2024-05-31'],
  ['PlainTime', '09:30', '09:30:00'],
  ['PlainTime', '9:30 pm', '21:30:00'],
  ['PlainDateTime', '2024-05-31T09:30', '2024-05-31T09:30:00'],
  ['PlainDateTime', 'May 31, 2024 at 9pm', '2024-05-31T21:00:00'],
  ['PlainYearMonth', 'May 2024', '2024-05'],
  ['PlainYearMonth', '2024/5', '2024-05'],
  ['Instant', '2024-05-31T09:30', '2024-05-31T07:30:00Z'],
  ['ZonedDateTime', '2024-05-31T09:30', '2024-05-31T09:30:00+02:00[Europe/Berlin]'],
])('a form with a timeZone reads the %s %j', (name, input, expected) => {
  for (const schema of getSchemas(name)) {
    const { at } = schema.parse(new URLSearchParams({ at: input }), { coerce: 'form', timeZone: 'Europe/Berlin' });
    expect(at.toJSON()).toBe(expected);
  }
});

test.each([
  ['PlainDate', '31 May 2024 9pm'],
  ['PlainTime', '9:30 pm UTC'],
  ['PlainYearMonth', '1 May 2024'],
  ['Instant', '2024-05-31'],
  ['Instant', '2024-03-31T02:30'],
  ['Instant', '2024-05-31T09:30:00.123456'],
  ['ZonedDateTime', '2024-03-31T02:30'],
])('a form with a timeZone rejects the %s %j', (name, input) => {
  const result = types[name].schema.tryParse({ at: input }, { coerce: 'form', timeZone: 'Europe/Berlin' });
  expect(getIssueLocations(result)).toEqual(['conversion at at']);
});

test('a union reads each string as the member whose serialized form it is', () => {
  const inputs = ['2024-05-31', '2024-05-31T09:30', '2024-05-31T09:30Z'];
  const values = inputs.map((input) => unions.when.parse(input, { coerce: 'json' }));
  expect(values.map((value) => value.constructor.name)).toEqual(['PlainDate', 'PlainDateTime', 'Instant']);
  expect([...values, { note: 'a' }].map(unions.when.encode)).toEqual([
    '2024-05-31',
    '2024-05-31T09:30:00',
    '2024-05-31T09:30:00Z',
    { note: 'a' },
  ]);
});

test('UniqueItems and refinements apply to the converted values', () => {
  expect(unions.days.parseJson('["2024-05-31", "2024-06-01"]')).toHaveLength(2);
  expect(getIssueLocations(unions.days.tryParseJson('["2024-05-31", "+002024-05-31"]'))).toEqual(['constraint at ']);
  expect(parseEvent('{"day":"2024-05-31"}').day.dayOfWeek).toBe(5);
  expect(() => parseEvent('{"day":"2024-06-01"}')).toThrow('day: ');
});

test.each(Object.entries(LOCALES))('the locale %s has a specific message for each kind of input', (_, locale) => {
  for (const index of [0, 1, 2]) {
    const messages = NAMES.flatMap((name) =>
      getMessages(getSchemas(name)[index].tryParse({ at: 'soon' }, { coerce: 'form', locale })),
    );
    // The three types with both a date and a time share one message.
    expect(new Set(messages).size).toBe(6);
    expect(messages).not.toContain(locale({ code: 'type', path: [], expected: '', received: 'string' }));
  }
});

test('Json, Input, Patch and Expected treat a Temporal value as a leaf', () => {
  const source = `import type { Input, Json, Patch } from 'guardsmith';
    import type { Expected } from 'guardsmith/testing';
    type Event = { day: Temporal.PlainDate; length: Temporal.Duration };
    type IsEqual<A, B> = [A, B] extends [B, A] ? true : false;
    export const results: [true, true, true, true, true] = null! as [
      IsEqual<Json<Event>, { day: string; length: string }>,
      IsEqual<Input<Temporal.Instant>, Temporal.Instant>,
      IsEqual<Input<Temporal.Instant, { coerce: 'json' }>, Temporal.Instant | string>,
      IsEqual<Patch<Temporal.PlainDate>, Temporal.PlainDate>,
      IsEqual<Expected<Temporal.PlainDate>, Temporal.PlainDate>,
    ];`;
  expect(compile(source, { compilerOptions: { lib: ['esnext'] }, packages: ['fast-check'] }).typeErrors()).toEqual([]);
});

test('a codec or an override for a Temporal type takes precedence', () => {
  const { day, isTime } = compileAndRun(
    {
      'main.ts': `import { schemaFor, typeCheckFor } from 'guardsmith';
        export const day = schemaFor<Temporal.PlainDate>();
        export const isTime = typeCheckFor<Temporal.PlainTime>();`,
      'custom.ts': `import type { Codec } from 'guardsmith';
        export const compact: Codec<Temporal.PlainDate, number> = {
          is: (value) => value instanceof Temporal.PlainDate,
          decode: (digits) => Temporal.PlainDate.from(String(digits)),
          encode: (value) => Number(value.toJSON().replaceAll('-', '')),
        };
        export const isMorning = (value: unknown): value is Temporal.PlainTime => value instanceof Temporal.PlainTime && value.hour < 12;`,
    },
    {
      compilerOptions: { lib: ['esnext'] },
      options: { codecs: { PlainDate: './custom#compact' }, overrides: { PlainTime: './custom#isMorning' } },
    },
  );
  expect(day.stringify(day.parseJson('20240531'))).toBe('20240531');
  expect(['09:00', '13:00'].map((text) => isTime(Temporal.PlainTime!.from(text)))).toEqual([true, false]);
});

test('contracts and state assertions check Temporal values', () => {
  const { addDay, Calendar, assertState } = compileAndRun(
    `import { checked, TypeSafe } from 'guardsmith/contracts';
     import { stateAssertionFor } from 'guardsmith/testing';
     export const addDay = checked((day: Temporal.PlainDate): Temporal.PlainDate => day.add({ days: 1 }));
     @TypeSafe() export class Calendar { days: Temporal.PlainDate[] = []; }
     export const assertState = stateAssertionFor<{ day: Temporal.PlainDate }>();`,
    { compilerOptions: { lib: ['esnext'] }, packages: ['fast-check'] },
  );
  const day = Temporal.PlainDate!.from('2024-05-31');
  expect(addDay(day).toJSON()).toBe('2024-06-01');
  expect(() => addDay('2024-05-31')).toThrow('expected Temporal.PlainDate');
  const { days } = new Calendar();
  days.push(day);
  expect(days[0].day).toBe(31);
  expect(() => days.push(new Date())).toThrow('expected Temporal.PlainDate');
  assertState({ day }, { day: Temporal.PlainDate!.from('2024-05-31') });
  expect(() => assertState({ day }, { day: addDay(day) })).toThrow('expected 2024-06-01, got 2024-05-31');
});

test('a missing global throws an error that names a polyfill', () => {
  const value = Temporal.PlainDate!.from('2024-05-31');
  const replacement = jest.replaceProperty(globalThis as { Temporal?: unknown }, 'Temporal', undefined);
  try {
    const message = /Temporal\.PlainDate needs the global Temporal.*'temporal-polyfill\/global'/;
    expect(() => types.PlainDate.schema.tryParseJson('{"at":"2024-05-31"}')).toThrow(message);
    expect(() => types.PlainDate.is(value)).toThrow(message);
    expect(types.PlainDate.is({})).toBe(false);
  } finally {
    replacement.restore();
  }
});
