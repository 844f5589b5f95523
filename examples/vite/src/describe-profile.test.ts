import { expect, test } from 'vitest';
import { describeProfile } from './describe-profile';

test('a profile is accepted', () => {
  expect(describeProfile('{ "name": "Ada", "theme": "dark" }')).toBe('The profile of Ada');
});

test('an unknown theme is rejected', () => {
  expect(describeProfile('{ "name": "Ada", "theme": "pink" }')).toBe('Not a profile');
});
