import * as fc from 'fast-check';
import { xorshift128plus } from 'pure-rand/generator/xorshift128plus';

/**
 * Returns `numRuns` values of `arbitrary`, the same ones for the same `seed`.
 * Unlike `fc.sample`, it is synchronous, so `test.each` tables and `map` callbacks can call it.
 */
export function generateSamples<Value>(
  arbitrary: fc.Arbitrary<Value>,
  { seed, numRuns = 100 }: { seed: number; numRuns?: number },
): Value[] {
  const generator = xorshift128plus(seed);
  return Array.from({ length: numRuns }, (_, runIndex) => {
    generator.jump();
    // As in `fc.assert`, the bias toward small and extreme values decreases with the logarithm of the run index.
    const biasFactor = 2 + Math.floor(Math.log10(runIndex + 1));
    return arbitrary.generate(new fc.Random(generator), biasFactor).value;
  });
}
