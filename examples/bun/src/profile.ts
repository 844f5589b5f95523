import type { Theme } from './theme';

export interface Profile {
  /** @minLength 1 */
  name: string;
  theme: Theme;
}
