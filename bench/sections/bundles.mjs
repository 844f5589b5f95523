// The bundle size of one call or one schema.
import { addDefinedSources } from '../contenders/defined-rows.mjs';
import { requestContenders } from '../contenders/requests/index.mjs';
import { createComparisonSection } from '../lib/comparison-section.mjs';
import { bundleRows } from '../workloads/bundles.mjs';

export const bundles = createComparisonSection({
  name: 'bundles',
  rows: bundleRows,
  sources: addDefinedSources(requestContenders, bundleRows),
  reference: 'valibot',
  title: 'Bundles',
  note: 'Gzipped bytes of one minified entry with all that it imports. zod is not compiled, which would add its compiler.',
  firstColumnTitle: 'Bundle, gzipped',
});
