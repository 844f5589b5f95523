import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { isEmail, isHostname, isIpv4, isIpv6, isUri } from '../../../../../runtime/checks/formats/addresses.js';
import {
  isDateString,
  isDateTimeString,
  isDuration,
  isTimeString,
} from '../../../../../runtime/checks/formats/date-time.js';
import { isUuid } from '../../../../../runtime/checks/formats/identifiers.js';
import type { FormatName } from '../../../../../runtime/graph/constraints.js';
import { CHECKOUT } from '../../../support/project.js';

const splitWords = (text: string) => text.trim().split(/\s+/);
const label = 'a'.repeat(63);

const FORMATS: Record<FormatName, [check: (text: string) => boolean, passing: string[], failing: string[]]> = {
  email: [
    isEmail,
    [
      ...splitWords(`ada@example.com o'hara+tea@a-b.example root@localhost "a@b"@c.d a@[192.0.2.1] a@[IPv6:::1]`),
      `${label}a@b.c`,
    ],
    [
      ...splitWords('ada @a.b a@ a@@b.c .a@b.c a..b@c.d a@b..c a@-b.c a@b.c. é@b.c a@[::1] a@[] a,b@c.d "a"b"@c.d'),
      'a b@c.d',
      `${label}aa@b.c`,
      `a@${label}a.c`,
      `a@b.${label}a`,
    ],
  ],
  uuid: [
    isUuid,
    splitWords('0f8fad5b-d9cb-469f-a165-70867728950e FFFFFFFF-FFFF-FFFF-FFFF-FFFFFFFFFFFF'),
    splitWords(
      '0f8fad5bd9cb469fa16570867728950e {0f8fad5b-d9cb-469f-a165-70867728950e} 0f8fad5g-d9cb-469f-a165-70867728950e',
    ),
  ],
  uri: [
    isUri,
    splitWords(
      'https://u:p@example.com:8080/a%20b?c=d#e file:///etc urn:isbn:1 mailto:a@b.c http://[::1]:80/ x: http://[v1.a]',
    ),
    [
      ...splitWords(
        'example.com //a.b /a 1a:b http://a/%2 http://a/é http://a:x/ http://a/#b#c http://[1]/ http://a/[b] http://a@b@c',
      ),
      'http://a/ b',
    ],
  ],
  hostname: [
    isHostname,
    [
      ...splitWords('a api.example.com 1a.b-c.D xn--bcher-kva.example'),
      label,
      [label, label, label, label.slice(2)].join('.'),
    ],
    [
      ...splitWords('. a. .a a..b -a a- a_b bücher.example a:80 \u212a'),
      `${label}a`,
      [label, label, label, label.slice(1)].join('.'),
    ],
  ],
  ipv4: [
    isIpv4,
    splitWords('0.0.0.0 255.255.255.255 192.0.2.1'),
    splitWords('1.2.3 1.2.3.4. 1.2.3.4.5 256.1.1.1 01.2.3.4 1..2.3 1.2.3.4/8 ١.2.3.4'),
  ],
  ipv6: [
    isIpv6,
    splitWords(':: ::1 1:: 2001:DB8::1 1:2:3:4:5:6:7:8 1:2:3:4:5:6:7:: ::ffff:192.0.2.1 1:2:3:4:5:6:1.2.3.4'),
    splitWords(
      ': ::: 1::2::3 :1:: 1:2:3:4:5:6:7 1:2:3:4:5:6:7:8:: 12345:: fe80::1%eth0 1.2.3.4 1.2.3.4:: ::1.2.3 [::1]',
    ),
  ],
  date: [
    isDateString,
    splitWords('2024-02-29 2000-02-29 0000-01-01 9999-12-31'),
    splitWords('2023-02-29 1900-02-29 2024-04-31 2024-13-01 2024-00-10 2024-01-00 2024-1-01 20240101 01/02/2024'),
  ],
  time: [
    isTimeString,
    splitWords('00:00:00Z 23:59:59.123456z 09:30:00-05:00 23:59:60Z 00:59:60+01:00 18:59:60-05:00'),
    splitWords('09:30:00 09:30Z 24:00:00Z 09:60:00Z 12:00:60Z 23:59:60+01:00 09:30:00.Z 09:30:00+0100 09:30:00+24:00'),
  ],
  'date-time': [
    isDateTimeString,
    splitWords('2024-02-29T09:30:00Z 2024-02-29t09:30:00.5+01:00'),
    [
      ...splitWords('2024-02-29 2024-02-30T09:30:00Z 2024-02-29T09:30:00 2024-02-29TT09:30:00Z'),
      '2024-02-29 09:30:00Z',
    ],
  ],
  duration: [
    isDuration,
    splitWords('P1Y2M3DT4H5M6S P2W P10M PT10M P0D P1DT12H PT1M30S'),
    splitWords('P PT P1 P1DT PD P1YM 1D 1P1D P1H PT1D P1D1Y P1W1D P1Y1D P1.5D -P1D p1d P1T1H PTH'),
  ],
};

const SUITE = join(CHECKOUT, '../shared/json-schema-suite/format');

describe.each(Object.entries(FORMATS))('%s', (name, [check, validStrings, invalidStrings]) => {
  test('accepts valid strings, and rejects invalid and padded ones', () => {
    const padded = validStrings.flatMap((text) => [` ${text}`, `${text} `, `${text}\n`, `\n${text}`, `${text}\0`]);
    expect(validStrings.filter((text) => !check(text))).toEqual([]);
    expect(['', ...invalidStrings, ...padded].filter((text) => check(text))).toEqual([]);
  });

  (existsSync(SUITE) ? test : test.skip)("passes the string cases of JSON Schema's test suite", () => {
    const groups: { description: string; tests: { data: unknown; valid: boolean }[] }[] = JSON.parse(
      readFileSync(join(SUITE, `${name}.json`), 'utf8'),
    );
    const cases = groups.flatMap(({ description, tests }) => (description.includes('punycode') ? [] : tests));
    expect(cases.length).toBeGreaterThan(0);
    expect(cases.filter(({ data, valid }) => typeof data === 'string' && check(data) !== valid)).toEqual([]);
  });

  test('rejects a very long string without a stack overflow', () => {
    const [sample = ''] = validStrings;
    for (const unit of ['1', 'a.', '%41', '1:']) {
      const run = unit.repeat(500_000);
      expect([`${sample}${run} `, `${sample.slice(0, 9)}${run} `].map(check)).toEqual([false, false]);
    }
  });
});
