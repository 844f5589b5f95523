// Rows as in requests.mjs. Each lists the `peers` that do the same job, and contenders/defined-rows.mjs prints them.
import * as types from '../definitions/everyday-types.mjs';
import { createRowValues, generateInvalidValues } from '../definitions/values.mjs';
import { countryBorders } from './country-borders.mjs';

const TARGETS = { minRatio: 1, aim: 2 };
const COPYING_PEERS = ['sury', 'zod', 'typia', 'valibot'];
const CHECKING_PEERS = [...COPYING_PEERS, 'arktype'];

const createParseRow = (name, title, definition, overrides = {}) => ({
  name,
  title,
  operation: 'parse',
  peers: COPYING_PEERS,
  ...createRowValues(definition, overrides.inputCount ?? 128, { hasUndeclaredKeys: true }),
  ...TARGETS,
  ...overrides,
});

const createCheckRow = (name, title, definition, operation) => ({
  name,
  title,
  operation,
  peers: CHECKING_PEERS,
  ...createRowValues(definition, 128),
  ...TARGETS,
});

const LARGE = { inputCount: 16, warmUpMilliseconds: 500 };
const DYNAMIC = { operation: 'dynamicParse', peers: ['valibot'] };

export const everydayRows = [
  createParseRow('thread', '`parse`, a recursive comment thread', types.commentThread),
  createParseRow('recursive-union', '`parse`, a recursive discriminated union', types.filterExpression),
  // sury returns a JSON value without copying it, and has no Map, Set or loose object. typia cannot keep unknown keys.
  createParseRow('json-column', '`parse`, a property of a recursive JSON type', types.auditEvent, {
    peers: ['zod', 'typia', 'valibot'],
  }),
  createParseRow('chat', '`parse`, chat messages with no discriminant', types.chatRequest),
  createParseRow('map-set', '`parse`, `Map` and `Set`', types.inventory, { peers: ['zod', 'typia', 'valibot'] }),
  createParseRow('keep-unknown', '`parse` with `keepUnknown`', types.team, {
    operation: 'keepUnknown',
    peers: ['zod', 'valibot'],
  }),
  createParseRow('wide-row', '`parse`, 600 properties in one object', types.wideRow, LARGE),
  createParseRow('large-document', '`parse`, 600 properties in 31 objects', types.largeDocument, LARGE),
  createCheckRow('product', '`isA`, a product with URLs, dates and limits', types.product, 'isA'),
  {
    ...createCheckRow('product-issues', '`validate`, that product with six issues', types.product, 'listIssues'),
    // sury stops at the first issue.
    peers: CHECKING_PEERS.filter((peer) => peer !== 'sury'),
    createInputs: () => generateInvalidValues(types.product, 128, 6),
    createInvalidInputs: () => [],
  },
  createCheckRow('valid-flat', '`validate`, a valid flat object', types.user, 'validate'),
  { name: 'borders', title: "`isA`, GeoJSON's country borders", ...countryBorders, ...TARGETS },
  createParseRow('dynamic-thread', "A dynamic schema's `parse`, the thread", types.commentThread, DYNAMIC),
  createParseRow('dynamic-union', "A dynamic schema's `parse`, the recursive union", types.filterExpression, DYNAMIC),
  createParseRow('dynamic-json', "A dynamic schema's `parse`, the JSON property", types.auditEvent, DYNAMIC),
  createParseRow('dynamic-chat', "A dynamic schema's `parse`, the chat messages", types.chatRequest, DYNAMIC),
];
