// TypeScript 6 and 7 have different compiler APIs, and must produce byte-identical generated code.
import { DERIVED_DECLARATIONS, DEFAULT_CASES, TYPES_BY_PASS_THROUGH } from '../../unit/support/derived-types.js';
import { runCommandSync, GUARDSMITH, useTypeScript } from '../support/cli.js';
import { DECLARATIONS, UNCOMPILABLE_CALLS, TYPES, VALUES } from './edge-case-types.js';

const versions = [useTypeScript('~6.0.3'), useTypeScript('~7.1.2')];

/**
 * Runs `guardsmith show` on `source` with both versions, asserts that the results are equal, and returns the result.
 */
function showWithBothCompilers(source: string, options: object = {}) {
  const [typescript6Result, typescript7Result] = versions.map((createProject) => {
    const project = createProject();
    project.writeFile('tsconfig.json', {
      compilerOptions: { module: 'node16', target: 'es2022', types: [], ...options },
    });
    project.writeFile('values.ts', VALUES);
    project.writeFile('main.ts', `import { typeCheckFor } from 'guardsmith';\n${source}`);
    return runCommandSync(project, `${GUARDSMITH} show main.ts`);
  });
  expect(typescript7Result).toEqual(typescript6Result);
  return typescript7Result!;
}

const createGuardCalls = (types: string[]) =>
  types.map((type) => `typeCheckFor<${type}>();\ntypeCheckFor<${type}>({ exact: true });\n`).join('');

const countCalls = (output: string) => output.match(/^\/\/ main\.ts\(/gm)?.length;

test.each(["import('@octokit/webhooks-types').WebhookEvent", "import('estree').Node"])('%s', (type) => {
  const { status, stdout } = showWithBothCompilers(createGuardCalls([type]));
  expect(status).toBe(0);
  expect(stdout.match(/^function /gm)!.length).toBeGreaterThan(100);
});

test.each([{ strict: true }, { strict: false }, { exactOptionalPropertyTypes: true }])(
  'edge-case types produce identical guards with %j',
  (options) => {
    const { stdout } = showWithBothCompilers(DECLARATIONS + createGuardCalls(TYPES), options);
    expect(stdout.match(/^.*error TS.*/gm)).toBeNull();
    expect(countCalls(stdout)).toBe(TYPES.length * 2);
  },
);

test('validate, parse and schemaFor produce identical code', () => {
  const { stdout } = showWithBothCompilers(`
    import { assertIsA, parse, schemaFor, validate, type Default, type ParseWith } from 'guardsmith';
    const trim = (text: unknown) => String(text).trim();
    /** A person. */
    interface User {
      /** What they are called. @minLength 1 */
      name: string & ParseWith<typeof trim>;
      /** @default 3 */
      tries: number;
      role: ('b' | 'a') & Default<'a'>;
      friends: Map<string, User | null>;
    }
    export function use(value: unknown) {
      assertIsA<User[]>(value);
      return [validate<User>(value), parse<Partial<User>>(value, { coerce: true }), schemaFor<User>({ exact: true })];
    }`);
  expect(stdout.match(/^.*error TS.*/gm)).toBeNull();
  expect(countCalls(stdout)).toBe(4);
});

test('derived types produce identical descriptions', () => {
  const types = [...Object.values(TYPES_BY_PASS_THROUGH).flat(), ...DEFAULT_CASES.map(([type]) => type)];
  const calls = types.map((type) => `reflect<${type}>();\n`).join('');
  const { stdout } = showWithBothCompilers(`import { reflect } from 'guardsmith';${DERIVED_DECLARATIONS}${calls}`);
  expect(stdout.match(/^.*error TS.*/gm)).toBeNull();
  expect(countCalls(stdout)).toBe(types.length);
});

test('compile errors are identical', () => {
  const { status, stdout } = showWithBothCompilers(UNCOMPILABLE_CALLS.map((call) => `[${call}];\n`).join(''));
  expect(status).toBe(1);
  expect(stdout.match(/^main\.ts\(\d+,\d+\): error TS900/gm)).toHaveLength(UNCOMPILABLE_CALLS.length);
});
