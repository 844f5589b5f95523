// Compiled code decodes and encodes every type with generated functions, so its bundles hold no interpreter module.
import { build } from 'esbuild';
import { compileModule, createLinkedProject } from './linked-project.js';

const DECLARATIONS = `
  interface Reply { text: string; replies: Reply[] }
  type JsonValue = string | number | boolean | null | JsonValue[] | { [key: string]: JsonValue };
  type Overlapping = { email: string; next?: Overlapping } | { phone: string; next?: Overlapping };
  interface Wide { ${Array.from({ length: 700 }, (_, index) => `column${index}?: number`).join('; ')} }`;

/** For each type, the source text of a valid value. */
const VALUES = {
  Reply: `{ text: 'a', replies: [{ text: 'b', replies: [] }] }`,
  JsonValue: `{ a: [1, null, { b: 'c' }] }`,
  Overlapping: `{ email: 'a', phone: 'b', next: { phone: 'c' } }`,
  'string | ({ text: string } | { url: string })[]': `[{ text: 'a' }, { url: 'b' }]`,
  'Map<string, Set<Date>>': `new Map([['a', new Set([new Date(0)])]])`,
  Wide: `{ column699: 1 }`,
};

const project = createLinkedProject();

/** Compiles and bundles `source` into `out.cjs`, and returns the interpreter's modules that the bundle contains. */
async function findBundledInterpreterModules(source: string) {
  compileModule(project, 'main', source);
  const { metafile } = await build({
    entryPoints: [project.resolvePath('main.js')],
    outfile: project.resolvePath('out.cjs'),
    bundle: true,
    format: 'cjs',
    metafile: true,
  });
  return Object.entries(Object.values(metafile.outputs)[0]!.inputs).flatMap(([path, { bytesInOutput }]) =>
    bytesInOutput > 0 && path.includes('runtime/interpreter/') ? path : [],
  );
}

test.each(Object.entries(VALUES))('no direct call on %s bundles the interpreter', async (type, value) => {
  const modules = await findBundledInterpreterModules(`
    import { encode, parse, parseAsync, parseJson, stringify } from 'guardsmith';
    ${DECLARATIONS}
    type T = ${type};
    export const value: T = ${value};
    export const getCopies = async () => [
      parse<T>(value),
      parse<T>(value, { keepUnknown: true }),
      parse<T>(encode<T>(value), { coerce: 'json' }),
      parseJson<T>(stringify<T>(value)),
      await parseAsync<T>(value),
    ];`);
  expect(modules).toEqual([]);
  project.writeFile(
    'check.cjs',
    `const { isDeepStrictEqual } = require('node:util');
    const { value, getCopies } = require('./out.cjs');
    getCopies().then((copies) => console.log(copies.filter((copy) => isDeepStrictEqual(copy, value)).length));`,
  );
  expect(await project.runCommand('node check.cjs')).toBe('5\n');
});

test('a dynamic schema bundles the interpreter', async () => {
  const source = `import { parseTsType } from 'guardsmith/dynamic'; export const schema = parseTsType('string');`;
  expect(await findBundledInterpreterModules(source)).not.toEqual([]);
});
