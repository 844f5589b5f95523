// An in-memory substitute for a database.
import type { Comment, Expense, ExpenseQuery, NewComment, NewExpense } from '@expenses/shared';

/** `fraudScore` is internal. It is never sent, because `Expense` does not declare it. */
interface ExpenseRow extends Expense {
  fraudScore: number;
}

const expenses = new Map<bigint, ExpenseRow>();
const comments = new Map<bigint, { expenseId: bigint; comment: Comment }>();

export function insertExpense(input: NewExpense): ExpenseRow {
  const id = BigInt(expenses.size + 1);
  const row = { ...input, id, createdAt: Temporal.Now.instant(), comments: [], fraudScore: 0.02 };
  expenses.set(id, row);
  return row;
}

export function findExpense(id: bigint): ExpenseRow | undefined {
  return expenses.get(id);
}

export function listExpenses({ spentSince, pageSize }: ExpenseQuery): ExpenseRow[] {
  return expenses
    .values()
    .filter(({ spentOn }) => !spentSince || Temporal.PlainDate.compare(spentOn, spentSince) >= 0)
    .take(pageSize)
    .toArray();
}

/** Returns `undefined` if the expense does not exist, or has no comment with the ID `parentId`. */
export function insertComment(expenseId: bigint, { text, parentId }: NewComment): Comment | undefined {
  const siblings =
    parentId === undefined ? findExpense(expenseId)?.comments : findComment(expenseId, parentId)?.replies;
  if (!siblings) return undefined;
  const comment = { id: BigInt(comments.size + 1), text, postedAt: Temporal.Now.instant(), replies: [] };
  siblings.push(comment);
  comments.set(comment.id, { expenseId, comment });
  return comment;
}

function findComment(expenseId: bigint, id: bigint): Comment | undefined {
  const row = comments.get(id);
  return row?.expenseId === expenseId ? row.comment : undefined;
}
