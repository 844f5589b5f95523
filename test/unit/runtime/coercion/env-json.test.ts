import { compileParsers } from '../../support/coercion-parsers.js';

jest.mock('../../../../runtime/schema/schema.js', () =>
  require('../../support/schema-internals.js').mockSchemaModule(),
);

const env = compileParsers(
  'env',
  {
    arrays: `{ hosts?: string[]; ports?: number[] & Split<','>; pair?: [string, Date]; ids?: Set<number> }`,
    objects: `{
      db?: { host: string; poolSize: number & Default<5>; password?: string; tls?: { ca: string; strict: boolean } };
      labels?: Record<string, string>;
      servers?: { port: number }[];
      extra?: object;
    }`,
    strings: `{
      text?: string;
      either?: string | string[];
      anything?: unknown;
      whole?: string[] & Split<false>;
      converted?: number[] & ParseWith<typeof getLength>;
    }`,
  },
  'const getLength = (text: string) => [text.length];',
);

test('a JSON array fills an array, a tuple or a Set', () => {
  expect(
    env.arrays({ HOSTS: ' ["a,b", ""] ', PORTS: '[80,443]', PAIR: '["a","2025-03-01"]', IDS: '[]' }),
  ).toStrictEqual({
    hosts: ['a,b', ''],
    ports: [80, 443],
    pair: ['a', new Date('2025-03-01')],
    ids: new Set(),
  });
});

test('a JSON object fills an object or a dictionary, and keeps its empty strings', () => {
  const variables = {
    DB: '{"host":"a","password":"","secret":1}',
    LABELS: '{"a__b":"","__proto__":"c"}',
    SERVERS: '[{"port":1}]',
    EXTRA: '{"a":[1]}',
  };
  expect(env.objects(variables)).toStrictEqual({
    db: { host: 'a', poolSize: 5, password: '' },
    labels: JSON.parse(variables.LABELS),
    servers: [{ port: 1 }],
    extra: { a: [1] },
  });
  expect(env.objects({ SERVERS__0: '{"port":1}', DB__HOST: 'a', DB__TLS: '{"ca":"b","strict":true}' })).toStrictEqual({
    db: { host: 'a', poolSize: 5, tls: { ca: 'b', strict: true } },
    servers: [{ port: 1 }],
  });
});

test('a nested variable overrides one key of a JSON object, and all of a JSON array', () => {
  const DB = '{"host":"a","poolSize":1,"tls":{"ca":"b","strict":true}}';
  expect(env.objects({ DB, DB__POOL_SIZE: '9', DB__TLS__STRICT: 'no' })).toStrictEqual({
    db: { host: 'a', poolSize: 9, tls: { ca: 'b', strict: false } },
  });
  expect(env.arrays({ HOSTS: '["a","b"]', HOSTS__0: 'c' })).toStrictEqual({ hosts: ['c'] });
});

test('an issue names the variable and the path in its JSON, and quotes no value', () => {
  expect(env.objects({ DB: '{"poolSize":true,"tls":"secret"}', SERVERS: '[{"port":null}]' })).toBe(
    [
      'DB.host: missing; expected string',
      'DB.poolSize: expected number, got boolean',
      'DB.tls: expected { ca, strict }, got string',
      'SERVERS[0].port: expected number, got null',
    ].join('\n'),
  );
});

test('malformed JSON is an issue, and is neither split nor ignored', () => {
  for (const value of ['["secret",]', "['secret']"])
    expect(env.arrays({ HOSTS: value, PORTS: value })).toMatch(
      /^HOSTS: .*invalid JSON.*\nPORTS: .*invalid JSON[^\n]*$/,
    );
  expect(env.objects({ LABELS: '{a:1}' })).toMatch(/^LABELS: expected .*, got string$/);
  expect(env.objects({ LABELS: '["a"]' })).toMatch(/^LABELS: expected .*, got array$/);
});

test('a string is not parsed if it is a valid value or an element as it is', () => {
  const json = '["a"]';
  expect(env.strings({ TEXT: json, EITHER: json, ANYTHING: json, WHOLE: json, CONVERTED: json })).toStrictEqual({
    text: json,
    either: json,
    anything: json,
    whole: [json],
    converted: [5],
  });
  for (const host of ['[::1]', '{"a":1}']) expect(env.arrays({ HOSTS: host })).toStrictEqual({ hosts: [host] });
});
