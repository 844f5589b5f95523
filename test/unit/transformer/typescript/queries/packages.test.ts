// A package that was built with `removeComments` has no tags in its declaration files.
import { compileAndRun } from '../../../support/compile.js';

const SOURCE = 'export interface Line {\n/** @minimum 1 */\nquantity: number }';

function checkLines(files: Record<string, string>, dependencies: object = { guardsmith: '*' }) {
  return compileAndRun({
    'node_modules/models/package.json': JSON.stringify({ name: 'models', types: 'dist/index.d.ts', dependencies }),
    'node_modules/models/dist/index.d.ts': 'export interface Line { quantity: number }',
    ...Object.fromEntries(Object.entries(files).map(([name, text]) => [`node_modules/models/${name}`, text])),
    'main.ts': `import { isA } from 'guardsmith'; import type { Line } from 'models';
      export const results = [1, 0].map((quantity) => isA<Line>({ quantity }));`,
  }).results;
}

test('tags are read from the source that a declaration map names', () => {
  const map = JSON.stringify({ version: 3, sources: ['../lib/lines.ts'] });
  expect(checkLines({ 'dist/index.d.ts.map': map, 'lib/lines.ts': SOURCE })).toEqual([true, false]);
});

test('tags are read from src without a declaration map', () => {
  expect(checkLines({ 'src/index.ts': SOURCE })).toEqual([true, false]);
});

test('the tags of a package that does not depend on guardsmith are ignored', () => {
  expect(checkLines({ 'src/index.ts': SOURCE }, {})).toEqual([true, true]);
});
