// Each contender maps a row of workloads/requests.mjs to the source of a module, and omits the rows that it does not
// support.
//
// The module exports `run(input)`, which is timed or bundled. For the `issues` row it also exports
// `getIssuePaths(input)`, by which the contenders' results are compared.
import { guardsmith } from './guardsmith.mjs';
import { sury } from './sury.mjs';
import { typia } from './typia.mjs';
import { valibot } from './valibot.mjs';
import { zod } from './zod.mjs';
import { zodMini } from './zod-mini.mjs';

export const requestContenders = { guardsmith, sury, zod, 'zod-mini': zodMini, typia, valibot };
