import assert from 'node:assert/strict';
import { isA } from 'guardsmith';
import { isReading, type Reading } from '../src/reading';

const reading = { unit: 'celsius', value: 21.5, takenAt: new Date() };

describe('readings', () => {
  it('are filtered by a guard from the code under test', () => {
    const batch = [reading, { ...reading, unit: 'kelvin' }, { ...reading, value: null }];
    assert.deepEqual(batch.filter(isReading), [reading]);
  });

  it('are checked by a guard written in the test', () => {
    assert.equal(isA<Record<string, Reading>>({ attic: reading }), true);
    assert.equal(isA<Record<string, Reading>>({ attic: { ...reading, takenAt: 'noon' } }), false);
  });
});
