import type { Theme } from './theme';

export interface Profile {
  name: string;
  theme: Theme;
}
