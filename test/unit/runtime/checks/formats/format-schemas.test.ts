// Tests formats in generated guards, in type text and in the JSON Schema that is written for them.
import { fromJsonSchema, parseTsType } from '../../../../../src/dynamic.js';
import { compileAndRun } from '../../../support/compile.js';
import { testGuards } from '../../../support/markers.js';

const encodeSegment = (json: string) => Buffer.from(json).toString('base64url');
const createJwt = (header: string, payload: string, signature = 'c2ln') =>
  `${encodeSegment(header)}.${encodeSegment(payload)}.${signature}`;
const HEADER = '{"alg":"HS256"}';
const createUuid = (version: string, variant: string) => `0f8fad5b-d9cb-${version}69f-${variant}165-70867728950E`;

const SAMPLES: [format: string, validStrings: string[], invalidStrings: string[]][] = [
  [
    'uri-reference',
    ['', 'a', '#a', '?a', '../a?b#c', '/a:b', './a:b', '//a.example:80/b', '//[::1]', 'a%20b', 'https://a.example'],
    ['a b', '/a b', '1a:b', ':a', '\\a', '/é', '%4', '#a#b', '//a:b', '//a@b@c', '/[a]', '/a\n'],
  ],
  [
    'uri-template',
    ['', '/users/{id}{?a,b*}', '{+a.b:9999}', '{.a}{/b}{;c}{&d}{#e}', "'é😀'%20", '{%41_1}'],
    [
      ...'{ } {} {a{b}} {a,} {a.} {..a} {a..b} {a-b} {=a} {a:0} {a:10000} {a*:1} {%4} | \ud83d \uffff \x80'.split(' '),
      'a b',
    ],
  ],
  ['json-pointer', ['', '/', '//', '/a~0b/~1/0', '/a b/\n/%'], ['a', '#/a', '/~', '/~2', '/a~/b']],
  ['regex', ['', '^[a-z]+$', '(?<a>\\p{L})\\k<a>'], ['(', '[b-a]', 'a**', '\\a', '\\1']],
  [
    'url',
    ['https://münchen.example/a b', 'HTTP://localhost:3000', 'http://[::1]/'],
    ['example.com', 'javascript:alert(1)', 'ftp://a.example', '//a.example'],
  ],
  [
    'public-email',
    ['ada@example.com', '"a.b"@c.example'],
    ['root@localhost', 'a.b@localhost', 'ada@[192.0.2.1]', '"a@b.c"@host'],
  ],
  ['base64', ['', 'AA==', 'AAA=', 'a+/9'], ['A', 'AA', 'A===', '====', 'AA=A', 'a-_9', 'AAAA\n']],
  ['e164', ['+4930123456', '+123456789012345'], ['030123456', '+0301234', '+49 30 123', '+1234567890123456', '+1']],
  [
    'ulid',
    ['01ARZ3NDEKTSV4RRFFQ69G5FAV', '01arz3ndektsv4rrffq69g5fav'],
    ['81ARZ3NDEKTSV4RRFFQ69G5FAV', '01ARZ3NDEKTSV4RRFFQ69G5FAU', '01ARZ3'],
  ],
  ['base64url', ['', 'AA', 'AAA', 'a-_9'], ['A', 'AA==', 'a+/9', 'AAAAA', 'AAA\n']],
  ['hex', ['', '0', '00ff7A'], ['0x1f', 'g', '1 2', '12\n', '１']],
  ['cuid2', ['ab', 'k3v9x0q2m7c1t8w5z4n6b2ha', 'a'.repeat(32)], ['', 'a', '1a', 'aB', 'a-b', 'a'.repeat(33), 'ab\n']],
  ['nanoid', ['Xq3_f9K-2mZ7bT0cW5nRa'], ['a'.repeat(20), 'a'.repeat(22), `${'a'.repeat(20)}\n`, `${'a'.repeat(20)}é`]],
  [
    'cidrv4',
    ['0.0.0.0/0', '192.0.2.1/24', '255.255.255.255/32'],
    ['192.0.2.0', '192.0.2.0/', '192.0.2.0/33', '192.0.2.0/08', '192.0.02.0/8', '192.0.2/8', '1.2.3.4/8/8', '::/0'],
  ],
  [
    'cidrv6',
    ['::/0', '2001:DB8::1/64', '1:2:3:4:5:6:7:8/128', '1:2:3:4:5:6:7::/9', '::ffff:192.0.2.1/120'],
    ['::', '::/', '::/129', '::/064', '1::2::3/8', '1:2:3:4:5:6:7/8', '::/8/8', '::%eth0/8', '192.0.2.0/24'],
  ],
  [
    'uuidv4',
    [createUuid('4', '8'), createUuid('4', 'B')],
    [createUuid('7', '8'), createUuid('4', 'c'), createUuid('4', '7'), `${createUuid('4', '8')}\n`],
  ],
  ['uuidv7', [createUuid('7', '9'), createUuid('7', 'a')], [createUuid('4', '8'), createUuid('7', 'c')]],
  [
    'jwt',
    [
      createJwt(HEADER, '{"name":"Zoë 100% ???>>>"}'),
      createJwt('{"alg":"none"}', '{}', ''),
      createJwt('{"alg":"RS256","typ":"at+jwt"}', '{}'),
      createJwt('{"alg":"HS256","cty":"JWT"}', createJwt(HEADER, '{}')),
    ],
    ['', 'a.b', `${createJwt(HEADER, '{}')}.a`, `${createJwt(HEADER, '{}')}=`, `Bearer ${createJwt(HEADER, '{}')}`],
  ],
];

testGuards([
  ...SAMPLES.map(([format, validStrings, invalidStrings]): [string, string[], string[]] => [
    `string & Format<'${format}'>`,
    validStrings,
    invalidStrings,
  ]),
  [`string & Format<'url'>`, [], ['https://', 'https://a b.example']],
  [
    `string & Format<'jwt'>`,
    [],
    [
      'aaaa.bbbb.cccc',
      createJwt('{"typ":"JWT"}', '{}'),
      createJwt('null', '{}'),
      createJwt(HEADER, '[]'),
      createJwt(HEADER, '{'),
      createJwt(HEADER, '{}', ''),
      createJwt(HEADER, '{}', 'a'),
      createJwt('{"alg":"none"}', '{}'),
      `${encodeSegment(HEADER)}.${Buffer.from('{"a":"é"}', 'latin1').toString('base64url')}.c2ln`,
    ],
  ],
]);

test.each(SAMPLES)('the JSON Schema for %s accepts the same strings', (format, validStrings, invalidStrings) => {
  const { is } = fromJsonSchema(parseTsType(`string & Format<'${format}'>`).jsonSchema());
  expect([...validStrings, ...invalidStrings].filter(is)).toEqual(validStrings);
});

test('fromJsonSchema treats a non-standard format of the same name as an annotation', () => {
  expect(fromJsonSchema({ type: 'string', format: 'url' }).is('ftp://a.example')).toBe(true);
});

test.each(SAMPLES.filter(([format]) => format !== 'url'))(
  '%s rejects a very long string without a stack overflow',
  (format, validStrings) => {
    const { is } = parseTsType(`string & Format<'${format}'>`);
    const prefix = validStrings.at(-1)!.slice(0, 3);
    for (const unit of ['a', '1:', 'a.', '/a', '{a}', '{a,', '%41'])
      expect(is(`${prefix}${unit.repeat(200_000)}: ~(`)).toBe(false);
  },
);

test('a compiled schema writes the same JSON Schema for each format as type text', () => {
  const types = SAMPLES.map(([format]) => `string & Format<'${format}'>`);
  const { schemas } = compileAndRun(`import { schemaFor, type Format } from 'guardsmith';
    export const schemas = [${types.map((type) => `schemaFor<${type}>()`)}];`);
  expect(schemas.map((schema) => schema.jsonSchema())).toEqual(types.map((type) => parseTsType(type).jsonSchema()));
});
