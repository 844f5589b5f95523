import { getIssues, getMessages, getIssueLocations, compileSchemas } from '../../support/schemas.js';

const schemas = compileSchemas(
  {
    number: 'number',
    bigint: 'bigint',
    boolean: 'boolean',
    date: 'Date',
    numbers: 'number[]',
    texts: 'string[]',
    split: "number[] & Split<','>",
    whole: 'string[] & Split<false>',
    nested: 'Nested',
    textOrNumber: 'string | number',
    numberOrBoolean: 'number | boolean',
    port: "(number & Minimum<1>) | 'auto' | undefined",
    size: 'Size',
    versioned: '{ version: 1; name: string } | { version: 2; title: string }',
    settings: 'Settings',
    search: "{ page?: number; tags: string[] & Default<[]>; ids?: number[] & Split<','>; q?: string }",
    exactSearch: '{ page?: number }',
    upload: '{ title: string; file: Blob; public: boolean & Default<false> }',
    event: '{ at: Date | null; count: number; title: string }',
  },
  `type Nested = Nested[];
   enum Size { Small = 1, Large = 2 }
   interface Settings { PORT: number & Integer & Default<8080>; DEBUG?: boolean; NAME?: string; LEVEL: ('info' | 'warn') & Default<'info'>; WORKERS: number }`,
  { compilerOptions: { types: ['node'] } },
);

const coerce = { coerce: true } as const;

describe.each([
  [
    'number',
    [
      ['42', 42],
      [' -1.5 ', -1.5],
      ['+7', 7],
      ['.5', 0.5],
      ['1e3', 1000],
      ['007', 7],
      ['1e21', 1e21],
      ['9007199254740991', 2 ** 53 - 1],
    ],
    [
      '1,5',
      '1,000',
      '1 000',
      '1_000',
      '',
      ' ',
      '0x10',
      '12px',
      'NaN',
      'Infinity',
      '1e999',
      '1e-999',
      '9007199254740993',
      '９',
    ],
    'decimal number|integer',
  ],
  [
    'bigint',
    [
      ['9007199254740993', 9007199254740993n],
      [' -5 ', -5n],
    ],
    ['1.0', '1n', '0x1', '', '1'.repeat(10_001)],
    'decimal integer',
  ],
  [
    'boolean',
    [
      ['TRUE', true],
      ['Yes', true],
      [' on ', true],
      ['1', true],
      [1, true],
      ['false', false],
      ['NO', false],
      ['oFF', false],
      ['0', false],
      [0, false],
    ],
    ['', 'y', '2', 'truthy'],
    'true or false',
  ],
  [
    'date',
    [
      ['2024-02-29', new Date(Date.UTC(2024, 1, 29))],
      [' 2024-05-31T09:30:00.1239Z ', new Date(Date.UTC(2024, 4, 31, 9, 30, 0, 123))],
      ['2024-05-31 09:30+0200', new Date(Date.UTC(2024, 4, 31, 7, 30))],
      ['2024-05-31t09:30:00-02', new Date(Date.UTC(2024, 4, 31, 11, 30))],
      ['0001-01-01', new Date('0001-01-01T00:00:00Z')],
      [new Date(8.64e15).toISOString(), new Date(8.64e15)],
    ],
    [
      '01/02/2024',
      '2024-02-30',
      '2023-02-29',
      '2024-13-01',
      '2024-05-31T24:00:00Z',
      '2024-05-31T09:30',
      'May 31, 2024',
      '1717147800',
      '2024',
      '',
      '+999999-01-01',
    ],
    'ISO 8601',
  ],
] as [string, unknown[][], string[], string][])('a %s', (name, readable, unreadable, form) => {
  test.each(readable)('is read from %j', (text, value) => {
    expect(schemas[name].parse(text, coerce)).toEqual(value);
    expect(getIssueLocations(schemas[name].tryParse(text))).toEqual(['type at ']);
  });

  test('is not read from an ambiguous or invalid string', () => {
    for (const text of unreadable) {
      expect([text, getIssues(schemas[name].tryParse(text, coerce))]).toMatchObject([
        text,
        [{ code: 'conversion', received: 'string', message: expect.stringMatching(form) }],
      ]);
    }
  });
});

test('only strings are converted', () => {
  for (const [name, value] of [
    ['number', true],
    ['number', null],
    ['boolean', 2],
    ['date', 0],
    ['texts', null],
    ['textOrNumber', true],
  ] as const) {
    expect(getIssueLocations(schemas[name].tryParse(value, coerce))).toEqual(['type at ']);
  }
});

describe('an array', () => {
  test('accepts a single value as its only element', () => {
    expect([
      schemas.numbers.parse('5', coerce),
      schemas.numbers.parse(5, coerce),
      schemas.numbers.parse(['1', 2], coerce),
    ]).toEqual([[5], [5], [1, 2]]);
  });

  test('accepts a string with a comma only with Split', () => {
    expect(getMessages(schemas.texts.tryParse('a,b', coerce))).toEqual([
      expect.stringMatching(/has a comma.*pass an array$/),
    ]);
    expect([
      schemas.split.parse('1, 2', coerce),
      schemas.split.parse('', coerce),
      schemas.whole.parse('a,b', coerce),
    ]).toEqual([[1, 2], [], ['a,b']]);
    expect(getIssueLocations(schemas.split.tryParse('1,,x', coerce))).toEqual(['conversion at 1', 'conversion at 2']);
  });

  test('that is recursive wraps a value only once', () => {
    expect(getIssueLocations(schemas.nested.tryParse('a', coerce))).toEqual(['type at 0']);
  });
});

describe('a union', () => {
  test('does not convert a value that already matches', () => {
    expect(schemas.textOrNumber.parse('5', coerce)).toBe('5');
  });

  test('accepts an unambiguous conversion, and rejects an ambiguous one', () => {
    expect([schemas.numberOrBoolean.parse('2', coerce), schemas.numberOrBoolean.parse('no', coerce)]).toEqual([
      2,
      false,
    ]);
    expect(getIssueLocations(schemas.numberOrBoolean.tryParse('1', coerce))).toEqual(['conversion at ']);
  });

  test('reports the issue of the converted value', () => {
    expect(getMessages(schemas.port.tryParse('0', coerce))).toEqual(['expected at least 1']);
    expect(getMessages(schemas.port.tryParse('x', coerce))).toEqual([expect.stringContaining('decimal number')]);
  });

  test('converts literals and discriminants', () => {
    expect(schemas.size.parse('2', coerce)).toBe(2);
    expect(getMessages(schemas.size.tryParse('3', coerce))).toEqual(['expected Size (1 | 2), got string']);
    expect(schemas.versioned.parse({ version: '2', title: 'a', name: 'b' }, coerce)).toStrictEqual({
      version: 2,
      title: 'a',
    });
    expect(getIssueLocations(schemas.versioned.tryParse({ version: '2' }, coerce))).toEqual(['missing at title']);
  });
});

describe('an object', () => {
  test('is read from the environment, where a blank string is absent unless the type is string', () => {
    const environment = Object.assign(Object.create(null), {
      PORT: '',
      DEBUG: ' ',
      NAME: '',
      LEVEL: '',
      WORKERS: '4',
      PATH: '/bin',
    });
    expect(schemas.settings.parse(environment, coerce)).toStrictEqual({
      PORT: 8080,
      NAME: '',
      LEVEL: 'info',
      WORKERS: 4,
    });
    expect(getIssueLocations(schemas.settings.tryParse({ PORT: '1.5', DEBUG: 'maybe', WORKERS: '' }, coerce))).toEqual([
      'constraint at PORT',
      'conversion at DEBUG',
      'conversion at WORKERS',
    ]);
  });

  test('is read from a query string, where repeated keys are arrays and commas are not separators', () => {
    const parse = (query: string) => schemas.search.parse(new URLSearchParams(query), coerce);
    expect(parse('page=2&tags=a&tags=b,c&q=x,y')).toStrictEqual({ page: 2, tags: ['a', 'b,c'], q: 'x,y' });
    expect(parse('tags=a,b&ids=1,2&page=&__proto__=x')).toStrictEqual({ tags: ['a,b'], ids: [1, 2] });
    expect(getIssueLocations(schemas.search.tryParse(new URLSearchParams('page=1&page=2'), coerce))).toEqual([
      'type at page',
    ]);
    expect(getIssueLocations(schemas.exactSearch.tryParse(new URLSearchParams('pgae=1'), coerce))).toEqual([
      'unknown_key at pgae',
    ]);
  });

  test('is read from a form', () => {
    const form = new FormData();
    form.set('title', 'Notes');
    form.set('file', new Blob(['text']));
    form.set('public', 'on');
    expect(schemas.upload.parse(form, coerce)).toStrictEqual({ title: 'Notes', file: form.get('file'), public: true });
  });
});

test("coerce: 'dates' converts dates and nothing else", () => {
  const event = { at: new Date(), count: 1, title: '2024-05-31' };
  expect(schemas.event.parse(JSON.parse(JSON.stringify(event)), { coerce: 'dates' })).toEqual(event);
  expect(getIssueLocations(schemas.event.tryParse({ ...event, at: 'soon', count: '1' }, { coerce: 'dates' }))).toEqual([
    'conversion at at',
    'type at count',
  ]);
});
