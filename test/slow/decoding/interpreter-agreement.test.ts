// On random types and values, the interpreter, a schema's decoder and the decoder of a direct call return the same.
import { createInterpretedSchema } from '../../../runtime/dynamic/interpreted-schema.js';
import type { ParseOptions, Result } from '../../../src/index.js';
import type { SchemaInternals } from '../../unit/support/schema-internals.js';
import { listBatches, findBatchFailures, formatValue, type CompiledType } from '../../unit/support/random/batch.js';
import type { TypeModel } from '../../unit/support/random/types.js';
import { addMarkers } from '../../unit/support/random/variants.js';
import { toEntries, toStringValues } from '../../unit/support/random/text-inputs.js';

jest.mock('../../../runtime/schema/schema.js', () =>
  require('../../unit/support/schema-internals.js').mockSchemaModule(),
);

const getInputForms = (value: unknown) => [
  value,
  toStringValues(value),
  new URLSearchParams(toEntries(value)),
  Object.fromEntries(toEntries(value)),
];

const OPTION_SETS: ParseOptions[] = [
  { coerce: false },
  { coerce: true },
  { coerce: 'dates' },
  { coerce: 'json' },
  { coerce: 'form' },
  { coerce: 'env' },
  { coerce: 'llm' },
  { keepUnknown: true },
];

type CallOptions = { maxIssues?: number; timeZone?: string };

function declareCalls(type: string) {
  const parameters = 'value: unknown, options: { maxIssues?: number; timeZone?: string }';
  return [
    `validate: (${parameters}) => validate<${type}>(value, options)`,
    ...OPTION_SETS.map(
      (set, index) =>
        `${index}: (${parameters}) => tryParse<${type}>(value, { ...options, ${JSON.stringify(set).slice(1)})`,
    ),
  ].join(', ');
}

test.each(listBatches(2800))('generated decoders and the interpreter agree: %j', (batch) => {
  const counts = { passed: 0, failed: 0 };
  function compare(label: string, value: unknown, interpreted: Result<unknown>, generated: unknown[]) {
    counts[interpreted.ok ? 'passed' : 'failed']++;
    const results = [interpreted, ...generated].map(formatValue);
    return new Set(results).size === 1 ? [] : `${label} of ${formatValue(value)}:\n${results.join('\n')}`;
  }
  const findDifferences = ({ values, loose, exact, calls }: CompiledType) =>
    [loose, exact].flatMap((schema) => {
      const interpreted = createInterpretedSchema((schema as unknown as SchemaInternals).model);
      const callDirectly = (name: string | number, value: unknown, options: CallOptions) =>
        schema === loose ? [calls[name]!(value, options)] : [];
      return values.flatMap(getInputForms).flatMap((value, index) => {
        const options = { ...(index % 5 === 0 && { maxIssues: 1 }), timeZone: 'Europe/Berlin' };
        const validation = compare('validate', value, interpreted.validate(value, options), [
          schema.validate(value, options),
          ...callDirectly('validate', value, options),
        ]);
        return OPTION_SETS.flatMap((set, setIndex) =>
          compare(formatValue(set), value, interpreted.tryParse(value, { ...options, ...set }), [
            schema.tryParse(value, { ...options, ...set }),
            ...callDirectly(setIndex, value, options),
          ]),
        ).concat(validation);
      });
    });

  const transformModel = (model: TypeModel, seed: number) => addMarkers(model, seed, { satisfies: true });
  expect(findBatchFailures(batch, transformModel, findDifferences, '', declareCalls)).toEqual([]);
  // The test is meaningful only if many values are accepted and many are rejected.
  expect(Math.min(counts.passed, counts.failed)).toBeGreaterThan(2000);
});
