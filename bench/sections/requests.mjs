// The speed of parsing a request body or a query, against the fastest peer.
import { requestContenders } from '../contenders/requests/index.mjs';
import { createComparisonSection } from '../lib/comparison-section.mjs';
import { requestRows } from '../workloads/requests.mjs';

export const requests = createComparisonSection({
  name: 'requests',
  rows: requestRows,
  sources: requestContenders,
  reference: 'valibot',
  title: 'Bodies and queries',
  note: 'Median time for one request.',
  firstColumnTitle: 'Request',
});
