import { isA } from 'guardsmith';
import { type Account, isAccount } from '../src/account';

const account = { email: 'ada@example.com', createdAt: new Date(), nickname: null };

test('a guard in the code under test validates an account', () => {
  expect(isAccount(account)).toBe(true);
  expect(isAccount({ ...account, email: null })).toBe(false);
});

test('a guard in the test file validates an array', () => {
  expect(isA<Account[]>([account])).toBe(true);
  expect(isA<Account[]>([{ ...account, createdAt: '2024-05-01' }])).toBe(false);
});

test('an exact guard rejects an undeclared key', () => {
  expect(isA<Account>(account, { exact: true })).toBe(true);
  expect(isA<Account>({ ...account, passwordHash: 'x' }, { exact: true })).toBe(false);
});
