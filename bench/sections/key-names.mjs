// The speed of parsing a body whose keys are renamed by `keyCase`.
import { keyNameContenders } from '../contenders/key-names.mjs';
import { createComparisonSection } from '../lib/comparison-section.mjs';
import { keyNameRows } from '../workloads/key-names.mjs';

export const keyNames = createComparisonSection({
  name: 'keys',
  rows: keyNameRows,
  sources: keyNameContenders,
  reference: 'zod',
  title: 'Serialized key names',
  note: 'Median time for one snake_case body. `guardsmith-declared` parses the same values with camelCase keys.',
  firstColumnTitle: 'Request',
});
