/**
 * Run-time validation of methods, functions and objects.
 *
 * @module guardsmith/contracts
 */
export { Check, CheckParams, CheckReturn, CustomCheck, TypeSafe } from './decorators.js';
export { checked, typeSafe, warnUnless } from './functions.js';
export type { CheckedOptions, TypeSafeOptions } from './functions.js';
export { requireCheckedRoutes } from './routes.js';
export { RuntimeChecks } from '../../runtime/contracts/runtime-checks.js';
export type { CheckFunction, CheckOptions } from '../../runtime/contracts/violations.js';
