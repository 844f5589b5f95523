// Inputs that a sender can choose to make a parser slow, or to exhaust its memory.
//
// `source` is a module that exports `run(input)`, and `createInput(byteCount)` returns an input of about that size on
// the network. `isAccepted` is the expected result, and is absent where a limit may reject the input.
// `limitMessage` matches the exception of a limit that throws.
import { times } from '../lib/random.mjs';

const IMPORTS = `/// <reference lib="dom" />
import { encode, tryParse, tryParseAsync, tryParseJson } from 'guardsmith';
import type { Format, SatisfiesAsync, UniqueItems } from 'guardsmith';`;

/** `call` is an expression of `input`. */
const createSource = (declarations, call) =>
  `${IMPORTS}\n${declarations}\nexport const run = (input: string) => ${call};`;

/** Returns the JSON text of an array that repeats `element`. */
const repeatElement = (element) => (byteCount) =>
  `[${Array(Math.floor(byteCount / (Buffer.byteLength(element) + 1))).fill(element)}]`;

const PARSE_JSON = createSource(
  'type Json = null | boolean | number | string | Json[] | { [key: string]: Json };',
  'tryParse<Json>(JSON.parse(input))',
);
const COUNTERS = 'type Counters = Record<string, number>[];';
const SECTION = 'interface Section { a?: Section; name?: string }';

// Punycode takes a pass over a label for each distinct character. Node rejects a host of over 16 KB without that work.
const repeatUrl = (hostLength) =>
  repeatElement(`"https://${times(hostLength, (index) => String.fromCharCode(0x4e00 + index)).join('')}"`);
const PARSE_URLS = createSource('', `tryParse<(string & Format<'url'>)[]>(JSON.parse(input))`);

export const costlyInputs = [
  {
    name: 'cost-nested',
    title: '`[[[…]]]` as a recursive JSON type',
    source: PARSE_JSON,
    createInput: (byteCount) => '['.repeat(byteCount / 2) + ']'.repeat(byteCount / 2),
    isAccepted: true,
  },
  {
    name: 'cost-flat',
    title: '`[{},{},…]` as a recursive JSON type',
    source: PARSE_JSON,
    createInput: repeatElement('{}'),
    isAccepted: true,
  },
  {
    name: 'cost-overlap',
    title: '`[{},{},…]` as four overlapping members',
    source: createSource(
      'type Change = { name?: string } | { age?: number } | { tags?: string[] } | { isActive?: boolean };',
      'tryParse<Change[]>(JSON.parse(input))',
    ),
    createInput: repeatElement('{}'),
    isAccepted: true,
  },
  {
    name: 'cost-index-keys',
    title: '`parse` of dictionaries with the key `"1023"`',
    source: createSource(COUNTERS, 'tryParse<Counters>(JSON.parse(input))'),
    createInput: repeatElement('{"1023":1}'),
    isAccepted: true,
  },
  {
    name: 'cost-index-keys-encode',
    title: '`encode` of the same',
    source: createSource(COUNTERS, '({ ok: true, value: encode<Counters>(JSON.parse(input)) })'),
    createInput: repeatElement('{"1023":1}'),
    isAccepted: true,
  },
  {
    name: 'cost-async',
    title: 'An async refinement on a property that every element lacks',
    source: createSource(
      `async function isAvailable(name: string) { return name !== 'admin'; }
interface Account { name?: string & SatisfiesAsync<typeof isAvailable> }`,
      'tryParseAsync<Account[]>(JSON.parse(input))',
    ),
    createInput: repeatElement('{}'),
    isAccepted: true,
  },
  {
    name: 'cost-url',
    title: "`Format<'url'>` with long non-ASCII hosts",
    source: PARSE_URLS,
    createInput: repeatUrl(5000),
  },
  {
    name: 'cost-url-limit',
    title: 'The same with the longest hosts that it accepts',
    source: PARSE_URLS,
    createInput: repeatUrl(253),
    isAccepted: true,
  },
  {
    name: 'cost-unique',
    title: '`UniqueItems` over bigints that differ only above 64 bits',
    source: createSource('', 'tryParseJson<bigint[] & UniqueItems>(input)'),
    createInput: (byteCount) =>
      JSON.stringify(times(Math.floor(byteCount / 27), (index) => String(BigInt(index + 1) << 64n))),
    isAccepted: true,
  },
  {
    name: 'cost-env',
    title: 'The variable `A__A__…` on a recursive type',
    source: createSource(SECTION, `tryParse<Section>({ [input]: 'text' }, { coerce: 'env' })`),
    createInput: (byteCount) => `${'A__'.repeat(byteCount / 3)}NAME`,
  },
  {
    name: 'cost-form',
    title: 'The field `a.a.a…` on a recursive type',
    source: createSource(SECTION, `tryParse<Section>(new URLSearchParams(input), { coerce: 'form' })`),
    createInput: (byteCount) => `${'a.'.repeat(byteCount / 2)}name=text`,
  },
  {
    name: 'cost-action',
    title: "A server action's argument with shared references",
    source: `'use server';\nexport async function run(grid: number[][][]) { return { ok: true, value: grid }; }`,
    limitMessage: /repeat more than/,
    // React writes a reference such as `"$1",` in five bytes, and `0,` takes two.
    createInput(byteCount) {
      const repeatValue = (value) => times(Math.floor(byteCount / 12), () => value);
      return repeatValue(repeatValue(repeatValue(0)));
    },
  },
];
