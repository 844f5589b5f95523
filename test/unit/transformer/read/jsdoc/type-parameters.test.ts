import { compile, compileAndRun } from '../../../support/compile.js';

const PREFIX = `import { checked } from 'guardsmith/contracts';
  interface Line { /** @minimum 1 */ quantity: number }`;

test.each([
  "<T extends Line['quantity']>(count: T) => count",
  '<T extends number>(/** @minimum 1 */ count: T) => count',
  '<T extends number | null>(/** @minimum 1 */ count: T) => count',
])('a contract enforces the tag in %s', (source) => {
  const { contract } = compileAndRun(`${PREFIX} export const contract = checked(${source});`);
  expect(contract(1)).toBe(1);
  expect(() => contract(0)).toThrow('at least 1');
});

test('a tag on an unconstrained type parameter is a compile error', () => {
  const { diagnostics } = compile(`${PREFIX} checked(<T,>(/** @minimum 1 */ count: T) => count);`);
  expect(diagnostics).toMatchObject([{ code: 90011 }]);
});
