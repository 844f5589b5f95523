import { compile, compileGuard } from '../../unit/support/compile.js';
import { createArray } from '../../unit/support/large-values.js';

test('a union of 5,000 literals', () => {
  const literals = createArray(5000, (index) => (index % 2 ? `code-${index}` : index));
  const guard = compileGuard(literals.map((literal) => JSON.stringify(literal)).join(' | '));
  expect(literals.every(guard)).toBe(true);
  expect(['code-0', 'code-5001', 1, 5000, '0', 'toString', null].filter(guard)).toEqual([]);
});

test.each([false, true])('an interface of 2,000 properties, with exact: %s', (exact) => {
  const declare = `interface Wide { ${createArray(2000, (index) => `key${index}: number;`).join(' ')} }`;
  const guard = compileGuard('Wide', { declare, exact });
  const wide = Object.fromEntries(createArray(2000, (index) => [`key${index}`, index]));
  const changes = [{}, { key2000: 1 }, { key0: '' }, { key1234: '' }, { key1999: undefined }];
  expect(changes.map((change) => guard({ ...wide, ...change }))).toEqual([true, !exact, false, false, false]);
});

test('a union of 1,000 objects, with and without discriminants', () => {
  const members = createArray(1000, (index) =>
    index % 2 ? `{ tag: 't${index}'; n: ${index} }` : `{ key${index}: string }`,
  );
  const guard = compileGuard(members.join(' | '));
  expect([{ tag: 't999', n: 999 }, { key998: '' }, { tag: 't999', n: 1 }, { key1: '' }].map(guard)).toEqual([
    true,
    true,
    false,
    false,
  ]);
});

test('a chain of 1,000 interfaces', () => {
  const declare = createArray(
    1000,
    (index) => `interface Step${index} { next?: ${index < 999 ? `Step${index + 1}` : 'null'} }`,
  ).join('\n');
  const guard = compileGuard('Step0', { declare });
  const createChain = (end: unknown) => createArray(1000, () => 0).reduce((next) => ({ next }), end);
  expect([guard(createChain(null)), guard(createChain({}))]).toEqual([true, false]);
});

test('a cycle of 3,000 interfaces that differ in only one property', () => {
  const printLink = (index: number) =>
    `interface Link${index} { next?: Link${(index + 1) % 3000}; ${index ? '' : 'first: 1'} }`;
  const guard = compileGuard('Link0', { declare: createArray(3000, printLink).join('\n') });
  const createChain = (length: number) => ({
    first: 1,
    ...createArray(length, () => 0).reduce((next) => ({ next }), {}),
  });
  expect([guard(createChain(2999)), guard(createChain(3000))]).toEqual([true, false]);
});

test('an infinitely expanding generic is error 90004, whatever its number of branches', () => {
  const branches = createArray(30, (index) => `key${index}?: Fan<[T, ${index}]>`).join('; ');
  const { diagnostics } = compile(
    `import { isA } from 'guardsmith'; interface Fan<T> { value: T; ${branches} } isA<Fan<1>>(0);`,
  );
  expect(diagnostics).toMatchObject([{ code: 90004, message: expect.stringContaining('Fan refers to itself') }]);
});

describe('90009: a type over the size limit is a compile error, and other calls in the file still compile', () => {
  const digits = `type Digit = ${createArray(10, (digit) => `'${digit}'`).join(' | ')};`;
  const printMember = (n: number) =>
    `{ part: ${createArray(12, (index) => `{ side${n}key${index}: 1 }`).join(' | ')} }`;

  test.each([
    [
      'as written',
      `${digits} type Code = \`\${Digit}\${Digit}\${Digit}\`; type Huge = { [Row in Code]: { [Column in Code]: 1 | Row } };`,
    ],
    ['once its intersections are multiplied out', `type Huge = ${createArray(7, printMember).join(' & ')};`],
  ])('%s', (_, declare) => {
    const { diagnostics, load } = compile(`import { isA } from 'guardsmith'; ${declare}
      export const huge = (value: unknown) => isA<Huge>(value);
      export const small = (value: unknown) => isA<string>(value);`);
    const message = expect.stringMatching(/exceeds the limit of 250,000 types.*with Pick/);
    expect(diagnostics).toMatchObject([{ code: 90009, at: 'isA<Huge>(value)', message }]);
    expect(load().small('a')).toBe(true);
  });
});
