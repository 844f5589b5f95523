/**
 * Generated test values and state assertions.
 *
 * @module guardsmith/testing
 */
export { arbitraryFor, nearMissFor, stateAssertionFor } from './functions.js';
export type { Expected } from './functions.js';
export type { NearMiss } from '../../runtime/testing/near-miss-type.js';
export type { StateOptions } from '../../runtime/testing/state/state-options.js';
