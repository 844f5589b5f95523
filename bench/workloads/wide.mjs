// Types far wider than usual, each with values that its guard must accept and reject.
import { times } from '../lib/random.mjs';

const codes = times(5000, (index) => `code-${index}`);

const KINDS = [
  ['string', 'text'],
  ['number', 1],
  ['boolean', true],
  ['string[] | null', ['text']],
];
const fields = times(2000, (index) => ({
  key: `field${index}`,
  type: KINDS[index % 4][0],
  value: KINDS[index % 4][1],
}));
const record = Object.fromEntries(fields.map(({ key, value }) => [key, value]));

export const wideTypes = [
  {
    name: 'wide-union',
    title: 'Union of 5,000 literals',
    declaration: `type Wide = ${codes.map((code) => `'${code}'`).join(' | ')};`,
    accepts: codes,
    rejects: ['code-5000', '', 0],
  },
  {
    name: 'wide-interface',
    title: 'Interface of 2,000 properties',
    declaration: `interface Wide {\n${fields.map(({ key, type }) => `  ${key}: ${type};\n`).join('')}}`,
    accepts: [record],
    rejects: fields.filter((_, index) => index % 37 === 1).map(({ key }) => ({ ...record, [key]: {} })),
  },
];
