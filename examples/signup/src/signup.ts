// The type and the parser that the page and the server share.
import {
  tryParseAsync,
  type Locale,
  type Result,
  type Format,
  type MaxLength,
  type MaxSize,
  type MediaType,
  type MinItems,
  type MinLength,
  type Satisfies,
  type SatisfiesAsync,
  type Trim,
} from 'guardsmith';

export const TOPICS = ['design', 'engineering', 'research', 'sales'] as const;
export type Topic = (typeof TOPICS)[number];

/** A `datetime-local` input sends no time zone. */
export const TIME_ZONE = 'Europe/Berlin';

export interface Fields {
  name: string & Trim & MinLength<3> & MaxLength<30> & SatisfiesAsync<typeof isFree, 'nameTaken'>;
  email: string & Trim & Format<'public-email'>;
  password: string & MinLength<12>;
  repeated: string;
  topics: Topic[] & MinItems<1>;
  callAt: Date;
  avatar?: File & MaxSize<1_000_000> & MediaType<'image/png' | 'image/jpeg'>;
  newsletter: boolean;
  terms: true;
}

export type Signup = Fields & Satisfies<typeof passwordsMatch, 'passwordsDiffer', 'repeated'>;

/** The server implements this with its store, and the page with a request to the server. */
export interface Accounts {
  has(name: string): Promise<boolean>;
}

export async function isFree(name: string, accounts: Accounts): Promise<boolean> {
  return !(await accounts.has(name));
}

/** The parameter type declares only two fields, so this refinement runs even while other fields are invalid. */
export function passwordsMatch({ password, repeated }: { password: string; repeated: string }): boolean {
  return password === repeated;
}

/** `submitted` is a request's `FormData`, or the values that react-hook-form holds. */
export function parseSignup(submitted: unknown, locale: Locale, accounts: Accounts): Promise<Result<Signup>> {
  return tryParseAsync<Signup>(submitted, { coerce: 'form', timeZone: TIME_ZONE, locale, context: accounts });
}
