import { expect, test } from 'bun:test';
import { describeProfile } from './describe-profile';

test('a profile has a name and a known theme', () => {
  expect(describeProfile({ name: 'Ada', theme: 'dark' })).toBe('The profile of Ada');
  expect(describeProfile({ name: '', theme: 'dark' })).toBe('Not a profile');
  expect(describeProfile({ name: 'Ada', theme: 'pink' })).toBe('Not a profile');
});
