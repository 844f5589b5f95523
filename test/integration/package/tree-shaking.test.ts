import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { basename } from 'node:path';
import { nodeResolve } from '@rollup/plugin-node-resolve';
import { build } from 'esbuild';
import { rollup } from 'rollup';
import webpack from 'webpack';
import { compileModule, createLinkedProject } from './linked-project.js';

const project = createLinkedProject();

const createLiteralUnion = (prefix: string): string =>
  Array.from({ length: 300 }, (_, index) => `'${prefix}${index}'`).join(' | ');

interface Guard {
  readonly type: string;
  readonly declarations?: string;
  /**
   * Strings that occur in a bundle only with this guard, its table or its helper. Minifiers preserve keys and strings.
   */
  readonly signatures: readonly string[];
  /** The source text of a value. */
  readonly validValue: string;
  readonly invalidValue: string;
}

const GUARDS: Record<string, Guard> = {
  isPoint: {
    type: '{ abscissa: number; ordinate: number }',
    signatures: ['abscissa'],
    validValue: '{ abscissa: 1, ordinate: 2 }',
    invalidValue: '{ abscissa: 1 }',
  },
  isAirport: {
    type: createLiteralUnion('airport'),
    signatures: ['airport150'],
    validValue: `'airport299'`,
    invalidValue: `'harbour299'`,
  },
  isHarbour: {
    type: createLiteralUnion('harbour'),
    signatures: ['harbour150'],
    validValue: `'harbour0'`,
    invalidValue: `'harbour300'`,
  },
  isTreeNode: {
    declarations: 'interface TreeNode { childNodes: TreeNode[] }',
    type: 'TreeNode',
    signatures: ['childNodes'],
    // Deep enough to require the runtime's recursion helper.
    validValue: 'Array.from({ length: 1e5 }).reduce((inner) => ({ childNodes: [inner] }), { childNodes: [] })',
    invalidValue: '{ childNodes: [{ childNodes: [1] }] }',
  },
  isMeeting: {
    type: '{ startsAt: Date }',
    signatures: ['startsAt', 'Date'],
    validValue: '{ startsAt: new Date() }',
    invalidValue: '{ startsAt: Object.create(Date.prototype) }',
  },
  isRoute: {
    type: '`/orders/${number}/lines/${number}`',
    signatures: ['/lines/'],
    validValue: `'/orders/1/lines/2'`,
    invalidValue: `'/orders/1/lines/two'`,
  },
};

/** Each bundles an entry into minified CommonJS, as for production. */
const BUNDLERS: Record<string, (entry: string, output: string) => Promise<unknown>> = {
  async Rollup(entry, output) {
    const warnings: string[] = [];
    const bundle = await rollup({
      input: entry,
      plugins: [nodeResolve()],
      onwarn: ({ message }) => warnings.push(message),
    });
    expect(warnings).toEqual([]);
    const [chunk] = (await bundle.generate({ format: 'cjs' })).output;
    await bundle.close();
    // Rollup has no minifier. This removes comments and names, which would be false matches, but no code.
    const stdin = { contents: chunk.code };
    return build({
      stdin,
      outfile: output,
      format: 'cjs',
      minifyWhitespace: true,
      minifyIdentifiers: true,
      treeShaking: false,
    });
  },
  esbuild: (entry, output) =>
    build({ entryPoints: [entry], outfile: output, bundle: true, minify: true, format: 'cjs' }),
  webpack: (entry, output) =>
    new Promise((resolve, reject) => {
      const target = { path: project.directory, filename: basename(output), library: { type: 'commonjs2' } };
      webpack({ mode: 'production', context: project.directory, entry, output: target }, (error, stats) =>
        error || stats?.hasErrors() ? reject(error ?? new Error(stats?.toString())) : resolve(stats),
      );
    }),
};

/** Compiles `module`, which declares the guards in `names`, with the built transformer. */
function compileGuards(module: string, names: readonly string[], extraStatements: readonly string[] = []): void {
  const statements = names.map(
    (name) => `${GUARDS[name]!.declarations ?? ''}\nexport const ${name} = typeCheckFor<${GUARDS[name]!.type}>();`,
  );
  const inFunction = `export const hasBadge = (value: unknown) => isA<{ badgeNumber: number }>(value);`;
  const imports = `import { isA, stringify, tryParse, tryParseJson, typeCheckFor, validate } from 'guardsmith';`;
  compileModule(project, module, [imports, ...statements, inFunction, ...extraStatements].join('\n'));
}

/** Bundles an entry point that re-exports only `names` from `module`. */
async function bundleExports(
  bundler: string,
  module: string,
  names: readonly string[],
): Promise<{ path: string; code: string }> {
  const stem = project.resolvePath([bundler, module, ...names].join('-'));
  writeFileSync(`${stem}.js`, `export { ${names.join(', ')} } from './${module}.js';`);
  await BUNDLERS[bundler]!(`${stem}.js`, `${stem}.cjs`);
  return { path: `${stem}.cjs`, code: readFileSync(`${stem}.cjs`, 'utf8') };
}

/**
 * Loads the bundle at `path` in a new process, and returns the results of guard `name` for its valid and invalid value.
 */
function runGuard(path: string, name: string): unknown {
  const { validValue, invalidValue } = GUARDS[name]!;
  const script = `JSON.stringify([${validValue}, ${invalidValue}].map((value) => require(process.argv[1]).${name}(value)))`;
  return JSON.parse(execFileSync(process.execPath, ['--print', script, path], { encoding: 'utf8' }));
}

/** For each runtime feature, a string that occurs only in bundles that contain it. */
const FEATURE_SIGNATURES = {
  issues: 'maxIssues',
  entries: 'URLSearchParams',
  numbers: 'decimal number',
  dates: 'ISO 8601',
  forms: '$ACTION_',
  locales: 'wanted',
  json: 'JSON.parse',
  writing: 'JSON can represent',
  models: 'nullMayBeAbsent',
};

/** Each call on `{ seatNumber: number }`, followed by the runtime features that it requires. */
const CALLS: Record<string, [call: string, ...parts: (keyof typeof FEATURE_SIGNATURES)[]]> = {
  validateTicket: ['validate<Ticket>(value)', 'issues'],
  parseTicket: ['tryParse<Ticket>(value)', 'issues', 'entries'],
  parseQuery: ['tryParse<Ticket>(value, { coerce: true })', 'issues', 'entries', 'numbers'],
  parseForm: [`tryParse<Ticket>(value, { coerce: 'form' })`, 'issues', 'entries', 'numbers', 'forms'],
  parseText: ['tryParseJson<Ticket>(JSON.stringify(value))', 'issues', 'entries', 'json'],
  writeText: ['{ try { stringify<Ticket>(value as Ticket); } catch (error) { return error; } }', 'issues', 'writing'],
};

const findSignatures = (code: string): string[] =>
  [
    ...Object.values(GUARDS).flatMap(({ signatures }) => signatures),
    'badgeNumber',
    'not transformed',
    'seatNumber',
    ...Object.values(FEATURE_SIGNATURES),
  ].filter((signature) => code.includes(signature));

beforeAll(() => {
  compileGuards('all', Object.keys(GUARDS), [
    'interface Ticket { seatNumber: number }',
    ...Object.entries(CALLS).map(([name, [call]]) => `export const ${name} = (value: unknown) => ${call};`),
  ]);
  compileGuards('point', ['isPoint']);
});

describe.each(Object.keys(BUNDLERS))('%s', (bundler) => {
  test.each(Object.keys(GUARDS))('keeps %s working, and drops the other guards of its file', async (name) => {
    const { path, code } = await bundleExports(bundler, 'all', [name]);
    expect(findSignatures(code)).toEqual(GUARDS[name]!.signatures);
    expect(runGuard(path, name)).toEqual([true, false]);
  });

  test('drops the guard of an isA call together with the calling function', async () => {
    const { code } = await bundleExports(bundler, 'all', ['hasBadge']);
    expect(findSignatures(code)).toEqual(['badgeNumber']);
  });

  test.each(Object.entries(CALLS))(
    'bundles only the runtime features that %s requires',
    async (name, [, ...features]) => {
      const { path, code } = await bundleExports(bundler, 'all', [name]);
      expect(
        Object.entries(FEATURE_SIGNATURES).flatMap(([feature, signature]) => (code.includes(signature) ? feature : [])),
      ).toEqual(features);
      expect(require(path)[name]({ seatNumber: 'aisle' }).issues).toMatchObject([{ path: ['seatNumber'] }]);
    },
  );

  test('leaves no table or runtime helper of an unused guard', async () => {
    const amongOthers = await bundleExports(bundler, 'all', ['isPoint']);
    const alone = await bundleExports(bundler, 'point', ['isPoint']);
    // webpack minifies the loop in its own export helper as `if (a) b` in one bundle and as `a && b` in the other.
    const normalizeHelper = (code: string) => code.replace(/if\((\w\.o\(\w,\w\)&&!\w\.o\(\w,\w\))\)/, '$1&&');
    expect(normalizeHelper(amongOthers.code)).toHaveLength(normalizeHelper(alone.code).length);
  });
});
