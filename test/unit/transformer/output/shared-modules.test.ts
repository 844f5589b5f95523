import { join } from 'node:path';
import { createService, type OutputDialect } from '../../../../transformer/project/service.js';
import { writeProject } from '../../support/project.js';
import { printTsconfig } from '../../support/service.js';

const FIELDS = Array.from({ length: 12 }, (_, index) => `field${index}: Date[];`).join(' ');
const HEAD = `import { isA, schemaFor, type Satisfies } from 'guardsmith';
  import { isShort, type Customer } from './model.js';`;

const SOURCES = {
  'tsconfig.json': printTsconfig(),
  'model.ts': `export interface Customer { name: 'guardTable'; ${FIELDS} }
    export function isShort(text: string) { return text.length < 5; }`,
  'plain.ts': `${HEAD} export const schema = schemaFor<Customer>();`,
  'other-guards.ts': `${HEAD} export const other = schemaFor<{ id: number }>(), schema = schemaFor<Customer>();`,
  'name-clash.ts': `${HEAD} export const guardTable = 1, decodeCustomer = 2, schema = schemaFor<Customer>();`,
  'other-type.ts': `${HEAD} export const schema = schemaFor<Customer & { id: number }>();`,
  'small.ts': `${HEAD} export const isValid = isA<{ id: number }>(1);`,
  'imported-predicate.ts': `${HEAD} export const schema = schemaFor<Customer & { id: string & Satisfies<typeof isShort> }>();`,
  'local-predicate.ts': `${HEAD} function isEmpty(text: string) { return text === ''; }
    export const schema = schemaFor<Customer & { id: string & Satisfies<typeof isEmpty> }>();`,
};

const directory = writeProject(SOURCES);
const service = createService(undefined, directory, { sharesGuards: true });
afterAll(() => service.close());

function findSharedSpecifiers(name: keyof typeof SOURCES, dialect?: OutputDialect): string[] {
  const { code } = service.rewrite(join(directory, name), SOURCES[name], dialect)!;
  return code.match(/\.\/guardsmith-shared-\w+\.js/g) ?? [];
}

test.each(['other-guards.ts', 'name-clash.ts'] as const)('%s imports the same module for the same type', (name) => {
  const expected = findSharedSpecifiers('plain.ts');
  expect(expected).toHaveLength(1);
  expect(findSharedSpecifiers(name)).toContain(expected[0]);
});

test('a different type has a different module', () => {
  const specifiers = [...findSharedSpecifiers('plain.ts'), ...findSharedSpecifiers('other-type.ts')];
  expect(new Set(specifiers).size).toBe(2);
});

test('renumbering does not change a string that equals a generated name', () => {
  const [specifier] = findSharedSpecifiers('name-clash.ts');
  expect(service.getSharedModule(specifier!)!.code).toContain('value.name === "guardTable"');
});

test.each(['small.ts', 'imported-predicate.ts', 'local-predicate.ts'] as const)('%s keeps its guards', (name) => {
  expect(findSharedSpecifiers(name)).toEqual([]);
});

test.each(['checked', 'commonjs', 'standalone'] as const)('the %s dialect keeps its guards', (dialect) => {
  expect(findSharedSpecifiers('plain.ts', dialect)).toEqual([]);
});
