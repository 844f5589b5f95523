export * from './expense.js';
export * from './money.js';
