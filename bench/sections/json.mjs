// The speed of `parseJson` and `stringify`.
import { addDefinedSources } from '../contenders/defined-rows.mjs';
import { jsonContenders } from '../contenders/json.mjs';
import { createComparisonSection } from '../lib/comparison-section.mjs';
import { jsonRows } from '../workloads/json.mjs';

export const json = createComparisonSection({
  name: 'json',
  rows: jsonRows,
  sources: addDefinedSources(jsonContenders, jsonRows),
  reference: 'sury',
  title: 'JSON text',
  note: 'Median time for one text, which includes measuring the bytes of one that is written. The projection checks nothing, and fast-json-stringify converts a value of the wrong type.',
  firstColumnTitle: 'JSON text',
});
