// On random types and values, an async refinement gives the result that the same synchronous refinement gives.
import type { Result } from '../../../src/index.js';
import { listBatches, findBatchFailures, formatValue, type CompiledType } from '../../unit/support/random/batch.js';
import type { TypeModel } from '../../unit/support/random/types.js';
import { mapType } from '../../unit/support/random/variants.js';

const refineObjects = (marker: string) => (model: TypeModel) =>
  mapType(model, (base) => (base.kind === 'object' ? { kind: 'marked', base, markers: [marker] } : base));

/** Returns each of `values` and each merge of two, which matches several members of a union or fails the predicate. */
const getInputs = (values: unknown[]) =>
  values.flatMap((value, index) =>
    Object.getPrototypeOf(value ?? 0) === Object.prototype
      ? [value, { ...(value as object), ...(values[index + 1] as object) }, { ...(value as object), a: 'a' }]
      : [value],
  );

// Async issues are reported after the others, so only success and the value are compared.
const showOutcome = (result: Result<unknown>) => (result.ok ? formatValue(result.value) : 'rejected');

test.each(listBatches(2800))('async and synchronous refinements agree: %j', async (batch) => {
  async function collectOutcomes(marker: string) {
    const outcomes: Promise<string>[] = [];
    const parseInputs = ({ values, loose }: CompiledType) => {
      for (const value of getInputs(values))
        outcomes.push(loose.tryParseAsync(value).then((result) => `${formatValue(value)} -> ${showOutcome(result)}`));
      return [];
    };
    expect(findBatchFailures(batch, refineObjects(marker), parseInputs)).toEqual([]);
    return Promise.all(outcomes);
  }

  const expected = await collectOutcomes('Satisfies<typeof isNotA>');
  expect(await collectOutcomes('SatisfiesAsync<typeof isNotAAsync>')).toEqual(expected);
  const rejectedCount = expected.filter((outcome) => outcome.endsWith('rejected')).length;
  expect(Math.min(rejectedCount, expected.length - rejectedCount)).toBeGreaterThan(200);
});
