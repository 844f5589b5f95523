import type { Default, Format, Integer, Maximum, MaxLength, Minimum, MinLength } from 'guardsmith';
import type { Money } from './money.js';

/** The options for JSON bodies. The API's keys are snake_case, and the code's are camelCase. */
export const JSON_OPTIONS = { coerce: 'json', keyCase: 'snake_case' } as const;

export interface NewExpense {
  title: string & MinLength<1, 'Give the expense a title'> & MaxLength<80>;
  submitterEmail: string & Format<'email'>;
  totalCost: Money;
  /** The date on the receipt. */
  spentOn: Temporal.PlainDate;
  isBillable: boolean & Default<false>;
}

export interface Expense extends NewExpense {
  id: bigint;
  createdAt: Temporal.Instant;
  comments: Comment[];
}

export interface ExpenseQuery {
  spentSince?: Temporal.PlainDate;
  pageSize: number & Integer & Minimum<1> & Maximum<100> & Default<20>;
}

export interface NewComment {
  text: string & MinLength<1> & MaxLength<2000>;
  /** The comment that this one replies to. */
  parentId?: bigint;
}

export interface Comment {
  id: bigint;
  text: string;
  postedAt: Temporal.Instant;
  replies: Comment[];
}

export interface ApiError {
  message: string;
  /** Messages by the dotted path of each invalid field. */
  fieldErrors?: Record<string, string[]>;
}
