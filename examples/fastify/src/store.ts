// An in-memory substitute for a database.
import type { Member, NewMember } from './member.js';

/** A database row, with columns that must not appear in a response. */
interface Row extends Member {
  email: string;
  riskScore: number;
}

export const rows: Row[] = [];

export async function isEmailAvailable(email: string): Promise<boolean> {
  return !rows.some((row) => row.email === email);
}

export async function insertMember(member: NewMember): Promise<Row> {
  const row = { ...member, id: rows.length + 1, joinedAt: new Date(), riskScore: 0.2 };
  rows.push(row);
  return row;
}
