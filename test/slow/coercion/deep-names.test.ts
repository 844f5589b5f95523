// A name with many levels on a recursive type. Work that is quadratic in its length would not finish.
import { compileAndRun } from '../../unit/support/compile.js';

const LEVEL_COUNT = 40_000;

const TYPES = {
  chain: 'Chain',
  lists: 'Lists',
  overlapping: 'Overlapping',
};
const parsers = compileAndRun(`import { parse } from 'guardsmith';
  interface Chain { next?: Chain; end?: string }
  interface Lists { next?: Lists[]; end?: string }
  type Overlapping = { next?: Overlapping; end?: string } | { other?: Overlapping; end?: string };
  ${Object.entries(TYPES)
    .map(
      ([name, type]) =>
        `export const ${name} = (input: unknown, coerce: 'form' | 'env') => parse<${type}>(input, { coerce });`,
    )
    .join('\n')}`);

function getLastLevel(root) {
  let [level, depth] = [root, 0];
  for (; level.next; depth++) level = Array.isArray(level.next) ? level.next[0] : level.next;
  return { depth, end: level.end };
}

describe.each(Object.keys(TYPES))('%s', (name) => {
  // Each level tests whether the value is blank, and the spaces make that test as long as the name.
  const end = `${' '.repeat(LEVEL_COUNT)}x`;

  test('a form name is read to its last level', () => {
    const form = new URLSearchParams({ [`${'next.'.repeat(LEVEL_COUNT)}end`]: end });
    expect(getLastLevel(parsers[name](form, 'form'))).toEqual({ depth: LEVEL_COUNT, end });
  });

  test('the name of an environment variable is read to its last level', () => {
    const variables = { [`${'NEXT__'.repeat(LEVEL_COUNT)}END`]: end };
    expect(getLastLevel(parsers[name](variables, 'env'))).toEqual({ depth: LEVEL_COUNT, end });
  });
});
