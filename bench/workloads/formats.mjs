// One string in each format that zod or valibot also has.
import { times } from '../lib/random.mjs';
import { createParsedInputs } from './parsed-inputs.mjs';

const HEX = '0123456789abcdef';
const ALPHANUMERIC = `${HEX}ghijklmnopqrstuvwxyz`;
const URL_SAFE = `${ALPHANUMERIC}ABCDEFGHIJKLMNOPQRSTUVWXYZ-_`;

const createString = (random, alphabet, length) => times(length, () => random.pick(alphabet)).join('');
const encodeJson = (value) => Buffer.from(JSON.stringify(value)).toString('base64url');

function createUuid(random, version) {
  const createHex = (length) => createString(random, HEX, length);
  return `${createHex(8)}-${createHex(4)}-${version}${createHex(3)}-a${createHex(3)}-${createHex(12)}`;
}

const GENERATORS = {
  base64url: (random) => createString(random, URL_SAFE, 44),
  hex: (random) => createString(random, HEX, 64),
  jwt: (random) =>
    [
      encodeJson({ alg: 'HS256', typ: 'JWT' }),
      encodeJson({ sub: random.word(), iat: 1_800_000_000 + random.below(1e6), scope: 'read write' }),
      createString(random, URL_SAFE, 43),
    ].join('.'),
  cuid2: (random) => `k${createString(random, ALPHANUMERIC, 23)}`,
  nanoid: (random) => createString(random, URL_SAFE, 21),
  cidrv4: (random) => `${times(4, () => random.below(256)).join('.')}/${random.below(33)}`,
  cidrv6: (random) =>
    `2001:${times(1 + random.below(3), () => createString(random, HEX, 4)).join(':')}::/${32 + random.below(97)}`,
  uuidv4: (random) => createUuid(random, 4),
  uuidv7: (random) => createUuid(random, 7),
};

export const formatRows = Object.entries(GENERATORS).map(([format, generate]) => ({
  name: `format-${format}`,
  title: `\`${format}\``,
  format,
  minRatio: 1,
  aim: 1.5,
  createInputs: () => createParsedInputs(256, generate),
  createInvalidInputs: () => [
    ['a number', 1],
    ['an invalid suffix', `${createParsedInputs(1, generate)[0].slice(0, -1)}.!`],
  ],
}));
