// Work is measured in property reads, not time.
import { compileAndRun } from '../../unit/support/compile.js';

const TYPES = {
  list: '{ sub: number }[]',
  chain: 'Chain',
  overlapping: 'Overlapping',
  lists: 'Lists',
  anything: 'unknown',
};

const schemas = compileAndRun(`import { schemaFor } from 'guardsmith';
  interface Chain { sub: Chain | number }
  type Overlapping = { sub: Overlapping | number; a?: 1 } | { sub: Overlapping | number; b?: Date };
  type Lists = { sub: Lists | number; a?: 1 }[] | { sub: Lists | number; b?: 1 }[];
  ${Object.entries(TYPES)
    .map(([name, type]) => `export const ${name} = schemaFor<${type}>({ coerce: 'json' });`)
    .join('\n')}`);

let reads = 0;
const createCountedObject = (child: unknown) => ({
  get sub() {
    if (++reads > 1e6) throw new RangeError('The value was read without end.');
    return child;
  },
});

function createValue(name: string, size: number, last: unknown): unknown {
  if (name === 'list')
    return Array.from({ length: size }, (_, index) => createCountedObject(index === size - 1 ? last : 1));
  return Array.from({ length: size }).reduce(
    (inner) => (name === 'lists' ? [createCountedObject(inner)] : createCountedObject(inner)),
    last,
  );
}

describe.each(Object.keys(TYPES))('%s', (name) => {
  test.each([
    ['stringify', 1],
    ['encode', 1],
    ['stringify', NaN],
    ['stringify', Symbol('wrong')],
  ])('%s reads a value that ends in %p in proportion to its size', (method, last) => {
    const [small, large] = [200, 2000].map((size) => {
      const write = () => schemas[name][method](createValue(name, size, last));
      reads = 0;
      if (last === 1) write();
      else expect(write).toThrow(/expected/);
      return reads;
    });
    expect(small).toBeGreaterThanOrEqual(200);
    expect(large! / small!).toBeLessThan(12);
  });
});

test('the issue count is limited for a large text in which every element is invalid', () => {
  const { issues } = schemas.list.tryParseJson(`[${Array(50_000).fill('{"sub":"secret"}')}]`);
  expect(issues.length).toBeLessThanOrEqual(101);
  expect(issues[7].path).toEqual([7, 'sub']);
  expect(JSON.stringify(issues)).not.toContain('secret');
});
