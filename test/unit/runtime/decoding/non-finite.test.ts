import { fromDescription } from '../../../../src/dynamic.js';
import { compileAndRun } from '../../support/compile.js';

let compiled: ReturnType<typeof compileAndRun>;
beforeAll(() => {
  compiled =
    compileAndRun(`import { isA, reflect, schemaFor, standardSchemaFor, tryParse, validate, type AllowNonFinite, type Minimum } from 'guardsmith';
    interface Reading { level?: number & Minimum<0>; samples?: (number | string)[]; byName?: Record<string, number>; at?: Date; limit?: number & AllowNonFinite }
    export const parseReading = (value: unknown) => tryParse<Reading>(value);
    export const isValid = (value: unknown) => [isA<Reading>(value), validate<Reading>(value).ok];
    export const schema = schemaFor<Reading>();
    export const standard = standardSchemaFor<Reading>();
    export const description = reflect<Reading>();`);
});

function getIssuePaths(value: unknown) {
  const stored = fromDescription(JSON.parse(JSON.stringify(compiled.description)));
  return [
    compiled.parseReading(value),
    compiled.schema.tryParse(value),
    compiled.schema['~standard'].validate(value),
    compiled.standard['~standard'].validate(value),
    stored.tryParse(value),
  ].map(({ issues = [] }) => issues.map(({ path }: { path: unknown[] }) => path.join('.')).join());
}

test.each([
  ['level', { level: Infinity }],
  ['samples.1', { samples: ['a', NaN] }],
  ['byName.a', { byName: { a: -Infinity } }],
  ['at', { at: new Date(NaN) }],
])('every parser rejects a non-finite value at %s, and guards accept it', (path, value) => {
  expect(getIssuePaths(value)).toEqual(Array(5).fill(path));
  expect(compiled.isValid(value)).toEqual([true, true]);
});

test.each([NaN, Infinity, -Infinity])('AllowNonFinite accepts %s', (limit) => {
  expect(getIssuePaths({ limit })).toEqual(Array(5).fill(''));
  expect(compiled.parseReading({ limit }).value).toEqual({ limit });
});
