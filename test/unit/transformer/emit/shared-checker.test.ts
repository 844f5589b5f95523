// Overlapping union members need a decoder in check mode. In a large type, the parser itself serves as that decoder.
import { compileCleanly } from '../../support/compile.js';

test.each([
  [10, 2],
  [110, 1],
])('with %i properties, a property is read in %i functions', (propertyCount, functionCount) => {
  const keys = Array.from({ length: propertyCount }, (_, index) => `p${index}`);
  const compiled = compileCleanly(`import { parse } from 'guardsmith';
    type Row = { a: 1; ${keys.map((key) => `${key}: number`).join('; ')} } | { b: 1 };
    export const parseRow = (value: unknown) => parse<Row>(value);`);
  const row = { a: 1, b: 1, ...Object.fromEntries(keys.map((key) => [key, 0])) };
  expect(compiled.outputs['main.js']!.match(/value\.p7\b/g)).toHaveLength(functionCount);
  expect(compiled.load().parseRow({ ...row, extra: 1 })).toEqual(row);
});
