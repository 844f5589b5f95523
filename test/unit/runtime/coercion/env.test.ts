import dotenv from 'dotenv';
import { compileParsers } from '../../support/coercion-parsers.js';

jest.mock('../../../../runtime/schema/schema.js', () =>
  require('../../support/schema-internals.js').mockSchemaModule(),
);

const parsers = compileParsers('env', {
  settings: `{
    databaseUrl: URL;
    logLevel: 'info' | 'debug';
    db: { poolSize: number & Integer & Default<5>; user: string };
    hosts: string[] & Split<','> & Default<[]>;
    debug: boolean & Default<false>;
    since?: Date;
    note?: string;
  }`,
  names: '{ apiURL: string; s3Bucket: string; HTTPProxy: string; "dry-run": boolean; userIDs: string }',
  nested: '{ servers: { host: string }[]; tenants: Record<string, { apiKey: string }>; cache?: { ttl: number } }',
  exactPort: '{ httpPort: number }',
  store: `{ kind: 'disk'; path: string } | { kind: 's3'; bucketName: string }`,
  date: 'Date',
  number: 'number',
  link: 'URL',
  caseVariants: `'mb' | 'MB'`,
});

const CLEAN = ['DATABASE_URL=postgres://db/app', 'LOG_LEVEL=info', 'DB__USER=app', 'HOSTS=a,b', 'SINCE=2024-03-05'];

test.each<[string, (lines: string[]) => string]>([
  ['as it is', (lines) => lines.join('\n')],
  ['with a byte order mark and CRLF', (lines) => `\ufeff${lines.join('\r\n')}\r\n`],
  ['with spaces and quotes', (lines) => lines.map((line) => `export ${line.replace('=', ' = "')}" `).join('\n')],
  [
    'with names in lower case',
    (lines) => lines.map((line) => line.replace(/^\w+/, (name) => name.toLowerCase())).join('\n'),
  ],
  ['with empty variables', (lines) => [...lines, 'NOTE=', 'DEBUG=', 'DB__POOL_SIZE=" "'].join('\n')],
  [
    'with other spellings',
    (lines) => [...lines, 'LOG_LEVEL=INFO', 'SINCE=5 March 2024', 'DEBUG=Off', 'HOSTS=a, b'].join('\n'),
  ],
])('a .env file %s', (_, formatFile) => {
  expect(parsers.settings(dotenv.parse(formatFile(CLEAN)))).toStrictEqual({
    databaseUrl: new URL('postgres://db/app'),
    logLevel: 'info',
    db: { poolSize: 5, user: 'app' },
    hosts: ['a', 'b'],
    debug: false,
    since: new Date('2024-03-05'),
  });
});

test('a message names the variable and does not quote its value', () => {
  const messages = parsers.settings({ DATABASE_URL: 'hunter2', logLevel: 'inf', DB__POOL_SIZE: '1.5', DB__USER: '' });
  expect(String(messages).replace(/:.*/g, '').split('\n')).toEqual([
    'DATABASE_URL',
    'logLevel',
    'DB__POOL_SIZE',
    'DB__USER',
  ]);
  expect(messages).not.toMatch(/hunter2|"inf"/);
  expect(parsers.settings({})).toContain('DB__USER: missing');
});

test('the declared key has precedence over its SCREAMING_SNAKE_CASE name', () => {
  expect(parsers.exactPort({ HTTP_PORT: '80' })).toStrictEqual({ httpPort: 80 });
  expect(parsers.store({ KIND: 'S3', bucketName: 'a', BUCKET_NAME: 'b' })).toStrictEqual({
    kind: 's3',
    bucketName: 'a',
  });
  expect(parsers.names({ API_URL: 'a', S3_BUCKET: 'b', HTTP_PROXY: 'c', DRY_RUN: '1', USER_IDS: 'd' })).toStrictEqual({
    apiURL: 'a',
    s3Bucket: 'b',
    HTTPProxy: 'c',
    'dry-run': true,
    userIDs: 'd',
  });
});

test('nested variable names populate arrays and dictionaries', () => {
  const variables = { SERVERS__10__HOST: 'b', SERVERS__2__HOST: 'a', TENANTS__acme__API_KEY: 'k', CACHE__TTL: '' };
  expect(parsers.nested(variables)).toStrictEqual({
    servers: [{ host: 'a' }, { host: 'b' }],
    tenants: { acme: { apiKey: 'k' } },
  });
});

test.each([
  ['2024/03/05', '2024-03-05'],
  ['2024.3.5', '2024-03-05'],
  ['March 5, 2024', '2024-03-05'],
  ['5th of March 2024', '2024-03-05'],
  ['05-MAR-2024', '2024-03-05'],
  ['Sept. 5 2024', '2024-09-05'],
  ['Tue, 05 Mar 2024 10:00:00 GMT', '2024-03-05T10:00Z'],
  ['2024-03-05 10:00:00 +0100', '2024-03-05T09:00Z'],
  ['2024/03/05 9:30 UTC', '2024-03-05T09:30Z'],
  ['Mar 5, 2024, 12:15 AM UTC', '2024-03-05T00:15Z'],
  ['5 March 2024 at 3pm GMT-05:00', '2024-03-05T20:00Z'],
])('%s is the date %s', (text, instant) => {
  expect(parsers.date(text)).toStrictEqual(new Date(instant));
});

test.each([
  '03/05/2024',
  '5.3.2024',
  '24-03-05',
  '30 Feb 2024',
  'Mon, 05 Mar 2024',
  '5 Mai 2024',
  '2024-03-05 13:00 PM Z',
  '2024-03-05 10:00 EST',
  '1709632800',
  'March 2024',
])('%s is rejected as a date, with the accepted format', (text) => {
  expect(parsers.date(text)).toContain('the year first or the month by name');
});

test('ambiguous input is an issue', () => {
  expect(parsers.number('1,5')).toContain('with no commas or spaces');
  expect(parsers.link('localhost:3000')).toContain('with its scheme');
  expect([parsers.caseVariants(' MB'), parsers.caseVariants('Mb')]).toEqual([
    'MB',
    expect.stringContaining('expected "MB" | "mb"'),
  ]);
});
