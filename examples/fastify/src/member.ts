import type { Default, Format, Integer, Maximum, MaxLength, Minimum, MinLength, SatisfiesAsync } from 'guardsmith';
import { isEmailAvailable } from './store.js';

export type Plan = 'free' | 'team';

/** The public fields of a member. */
export interface Member {
  id: number & Integer & Minimum<1>;
  name: string;
  plan: Plan;
  joinedAt: Date;
}

export interface NewMember {
  /** @example Ada */
  name: string & MinLength<1> & MaxLength<50>;
  /** @example ada@example.com */
  email: string & Format<'email'> & SatisfiesAsync<typeof isEmailAvailable, 'That address is taken'>;
  /** @default free */
  plan: Plan;
}

export interface MemberPath {
  /** @example 1 */
  id: Member['id'];
}

export interface Search {
  /** Only the members on this plan. */
  plan?: Plan;
  limit: number & Integer & Minimum<1> & Maximum<100> & Default<20>;
}

export interface Problem {
  message: string;
}
