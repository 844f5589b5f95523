import type { Format, Integer, Maximum, MaxLength, Minimum, MinLength, Trim } from 'guardsmith';

export interface Booking {
  name: string & Trim & MinLength<2> & MaxLength<60>;
  email: string & Trim & Format<'public-email'>;
  guests: number & Integer & Minimum<1> & Maximum<8>;
  sitting: 'lunch' | 'dinner';
  outside: boolean;
}

export type BookingId = string & Format<'uuid'>;
