import { isA } from 'guardsmith';
import type { Profile } from './profile';

export function describeProfile(value: unknown): string {
  return isA<Profile>(value) ? `The profile of ${value.name}` : 'Not a profile';
}
