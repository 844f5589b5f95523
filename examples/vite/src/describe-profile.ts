import { isA } from 'guardsmith';
import type { Profile } from './profile';

export function describeProfile(json: string): string {
  let value: unknown;
  try {
    value = JSON.parse(json);
  } catch {
    return 'Not JSON';
  }
  return isA<Profile>(value) ? `The profile of ${value.name}` : 'Not a profile';
}
