// The types beyond a plain request body: recursion, JSON, unions with no discriminant, collections and wide rows.
import { borderSources } from '../contenders/country-borders.mjs';
import { addDefinedSources } from '../contenders/defined-rows.mjs';
import { createComparisonSection } from '../lib/comparison-section.mjs';
import { everydayRows } from '../workloads/everyday-types.mjs';

const sources = addDefinedSources({}, everydayRows);
for (const [contender, source] of Object.entries(borderSources)) sources[contender].borders = source;

export const everydayTypes = createComparisonSection({
  name: 'types',
  rows: everydayRows,
  sources,
  reference: 'guardsmith',
  title: 'Everyday types',
  note: 'Median time for one value. A blank cell is a peer that does not do the same job, or that is not measured on the row.',
  firstColumnTitle: 'Workload',
});
