import { findNearestFailure } from '../../../../runtime/decoding/union/nearest-failure.js';
import { addFailureEntry, type Failure } from '../../../../runtime/issues/failure.js';

const createLeaf = (expected: string) =>
  addFailureEntry(undefined, { segment: 'id', code: 'type', expected, value: null });
const nestFailure = (child: Failure) => addFailureEntry(undefined, { segment: 'sub', child });
const getChild = (failure: Failure | undefined) => failure?.entries[0]?.child;

/** Returns the number of `entries` reads that it takes to select a failure at each of `levelCount` nested unions. */
function countEntryReads(levelCount: number) {
  let readCount = 0;
  function observeReads(failure: Failure) {
    const { entries } = failure;
    return Object.defineProperty(failure, 'entries', { get: () => (readCount++, entries) });
  }
  let memberFailures = [createLeaf('number'), createLeaf('string')];
  for (let level = 0; level < levelCount; level++) {
    const innerFailures = memberFailures;
    memberFailures = innerFailures.map(() => observeReads(nestFailure(findNearestFailure(innerFailures)!)));
  }
  return readCount;
}

test('equal child failures are reused, and differing ones are merged', () => {
  const first = createLeaf('number');
  const selectChild = (other: Failure) => getChild(findNearestFailure([first, other].map(nestFailure)));

  expect(selectChild(createLeaf('number'))).toBe(first);
  expect(selectChild(createLeaf('string'))?.entries).toMatchObject([{ segment: 'id', expected: 'number | string' }]);
});

test('the deepest failure is selected', () => {
  const deepest = nestFailure(nestFailure(createLeaf('number')));

  expect(findNearestFailure([nestFailure(createLeaf('number')), deepest])).toBe(deepest);
});

test('each level of a recursive union compares only the levels next to it', () => {
  expect(countEntryReads(200)).toBeLessThan(200 * 30);
});
