import * as fc from 'fast-check';
import { isRegexSource } from '../../../../../runtime/checks/formats/regex-source.js';
import { generateSamples } from '../../../support/random/samples.js';

function isAcceptedByEngine(source: string) {
  try {
    return Boolean(new RegExp(source, 'u'));
  } catch {
    return false;
  }
}

const splitTokens = (text: string) => text.trim().split(/\s+/);

const CHARACTERS = splitTokens(String.raw`
  a z 0 9 - - . , / é 😀 😎 \d \W \b \B \- \/ \. \] \a \_ \0 \00 \1 \2 \n \t \v \cA \cz \c1 \x41 \x4 \u0041 \u004
  \u{1F600} \u{110000} \u{} \ud83d\ude0e \ud83d \ude00 \p{Lu} \P{Script=Greek} \p{Unknown1} \p \\ ^ $`);
const STRUCTURE = splitTokens(String.raw`
  a a | | ( ) ) ) (?: (?= (?<! (?<a> (?<a> (?<b> (?<\u0061> (?<1> (?<> (?<é$> (?<\x61> (?i: (?-s: (?i-i: (?-: (?ii: (?i-: (?
  \k<a> \k<c> \k * + ? {2} {1,} {2,1} {1,2} {,1} { } [ ] [a-z] [^] []`);

const joinTokens = (tokens: string[], maxLength: number) =>
  fc.array(fc.constantFrom(...tokens), { maxLength }).map((selected) => selected.join(''));

const namedGroups = fc.letrec<{ term: string }>((tie) => ({
  term: fc.oneof(
    { maxDepth: 4 },
    fc.constantFrom('x', '(?<a>)', '(?<b>)'),
    fc.tuple(tie('term'), fc.constantFrom('', '|', '|'), tie('term')).map((parts) => parts.join('')),
    fc.tuple(fc.constantFrom('(?:', '(?<a>'), tie('term')).map(([start, body]) => `${start}${body})`),
  ),
})).term;

test.each([
  ['characters', joinTokens(CHARACTERS, 3)],
  ['character classes', joinTokens([...CHARACTERS, ...Array(12).fill('-')], 4).map((body) => `[${body}]`)],
  ['groups and quantifiers', joinTokens(STRUCTURE, 5)],
  ['one group', fc.tuple(fc.constantFrom(...STRUCTURE), joinTokens(STRUCTURE, 2)).map((parts) => parts.join('a)'))],
  ['duplicate group names', namedGroups],
])('agrees with the engine on %s', (_, arbitrary) => {
  const sources = generateSamples(arbitrary, { seed: 1, numRuns: Number(process.env.FUZZ_RUNS ?? 4000) });
  expect([...new Set(sources)].filter((source) => isRegexSource(source) !== isAcceptedByEngine(source))).toEqual([]);
  const acceptedShare = sources.filter(isRegexSource).length / sources.length;
  expect(Math.min(acceptedShare, 1 - acceptedShare)).toBeGreaterThan(0.05);
});

test('accepts long patterns for which the engine takes minutes', () => {
  const nestedNames = Array.from({ length: 100_000 }, (_, index) => `(?<a${index}>`).join('') + ')'.repeat(100_000);
  const sources = [`[${'\\p{L}'.repeat(200_000)}]`, '(?<a>)|'.repeat(100_000), nestedNames];
  expect(sources.map(isRegexSource)).toEqual([true, true, true]);
});
