import { fromDescription, parseTsType } from '../../../../src/dynamic.js';
import { compileAndRun } from '../../support/compile.js';
import { DERIVED_DECLARATIONS, DEFAULT_CASES } from '../../support/derived-types.js';
import { NEST } from '../../support/nest.js';

let compiled: ReturnType<typeof compileAndRun>;
beforeAll(() => {
  compiled = compileAndRun(`import { parse, reflect } from 'guardsmith';
    ${DERIVED_DECLARATIONS}
    export const results = [${DEFAULT_CASES.map(([type]) => `() => parse<${type}>({})`)}];
    export const descriptions = [${DEFAULT_CASES.map(([type]) => `reflect<${type}>()`)}];`);
});

test.each(DEFAULT_CASES.map((row, index) => [...row, index] as const))('%s parses {} to %j', (_, result, index) => {
  expect(compiled.results[index]()).toStrictEqual(result);
  expect(fromDescription(compiled.descriptions[index]).parse({})).toStrictEqual(result);
});

test.each([
  ['Post', { isPublic: false, priority: 3, count: 1 }],
  ['Required<Partial<Post>>', { isPublic: false, priority: 3, count: 1 }],
  ["Pick<Partial<Post> & Pick<Post, 'count'>, 'count' | 'priority'>", { count: 1 }],
  ['Partial<Post>', {}],
  ["Omit<Partial<Post>, 'priority'>", {}],
  ['interface Patch extends Partial<Post> {} Patch', {}],
  ["{ [Key in 'a' | 'b']?: number & Default<1> }", {}],
])('the type text %s parses {} to %j', (text, result) => {
  const Post =
    '{ isPublic: boolean & Default<false>;\n/** @default 3 */ priority: number; count?: number & Default<1> }';
  expect(parseTsType(text, { types: { Post } }).parse({})).toStrictEqual(result);
});

test('an optional controller parameter with an indexed access type does not inherit the default', () => {
  const main = `import { Query } from '@nestjs/common';
    ${DERIVED_DECLARATIONS}
    export class Api {
      indexed(@Query('count') count?: Post['count']) {}
      stated(@Query('port') port?: Port) {}
      tagged(/** @default 2 @minimum 1 */ @Query('page') page: number) {}
    }`;
  const settings = { compilerOptions: { experimentalDecorators: true }, options: { controllers: true } };
  const { indexed, stated, tagged } = compileAndRun({ ...NEST, 'main.ts': main }, settings).Api.prototype;
  expect([indexed, stated].map(({ pipes }) => pipes[0].transform(undefined))).toEqual([undefined, 80]);
  expect(tagged.pipes[0].transform(undefined)).toBe(2);
  expect(() => tagged.pipes[0].transform('0')).toThrow();
});
