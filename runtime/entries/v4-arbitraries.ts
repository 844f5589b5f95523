// The entry for generated test values. It is the only entry that loads fast-check.
export { createArbitrary } from '../testing/create-arbitrary.js';
export { createNearMissArbitrary } from '../testing/create-near-miss.js';
