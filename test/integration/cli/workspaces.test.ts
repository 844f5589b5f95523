import { mkdirSync, rmSync, symlinkSync } from 'node:fs';
import { dirname } from 'node:path';
import { GUARDSMITH, useTypeScript } from '../support/cli.js';
import type { Project } from '../support/project.js';
import { runWatcher } from '../support/watcher.js';

const COMPILER_OPTIONS = { strict: true, module: 'nodenext', lib: ['es2023'], types: [], skipLibCheck: true };
const TSCONFIG = {
  compilerOptions: { ...COMPILER_OPTIONS, target: 'es2023', rootDir: 'src', outDir: 'dist', declaration: true },
  include: ['src'],
};
const CODECS = { Money: './src/codecs#money', Date: './src/codecs#seconds' };

const SHARED_SOURCES = {
  'shared/tsconfig.json': TSCONFIG,
  'shared/src/money.ts': `export class Money { constructor(readonly cents: number) {} }
    export interface Order { total: Money; dates: Date[] }
    export interface Page<T> { items: T[] }`,
  'shared/src/codecs.ts': `import type { Codec } from 'guardsmith';
    import { Money } from './money.js';
    export const money: Codec<Money, string> = {
      is: (value) => value instanceof Money,
      decode: (text) => new Money(Number(text.slice(1))),
      encode: ({ cents }) => '$' + cents,
    };
    export const cents: Codec<Money, number> = { is: money.is, decode: (n) => new Money(n), encode: (m) => m.cents };
    export const seconds: Codec<Date, number> = {
      is: (value) => value instanceof Date,
      decode: (count) => new Date(count * 1000),
      encode: (date) => date.getTime() / 1000,
    };`,
  'shared/src/index.ts': "export * from './money.js';\nexport * from './codecs.js';",
};

const createMain = (body: string) => `import { parseJson, stringify } from 'guardsmith';
  import { Money, type Order, type Page } from '@acme/shared';
  declare const console: { log(...values: unknown[]): void };
  ${body}`;

const MAIN = createMain(`interface Event { at: Date }
  const order = parseJson<Order>('{"total":"$5","dates":[60]}');
  const at = new Date(0);
  console.log([
    order.total instanceof Money,
    stringify<Order>(order),
    stringify<Pick<Order, 'dates'>>(order),
    stringify<{ price: Money; at: Date }>({ price: order.total, at }),
    stringify<Page<Event>>({ items: [{ at }] }),
  ].join('\\n'));`);

const EXPECTED_OUTPUT = `true
{"total":"$5","dates":[60]}
{"dates":[60]}
{"price":"$5","at":"1970-01-01T00:00:00.000Z"}
{"items":[{"at":"1970-01-01T00:00:00.000Z"}]}
`;

const PRINT_MONEY = createMain('console.log(stringify<Money>(new Money(5)));');
const BUILD = `${GUARDSMITH} build -p`;
const RUN_SOURCE = 'node --import guardsmith/register app/src/main.ts';

describe.each(['~6.0.3', '~7.1.2'])('on TypeScript %s', (version) => {
  const createProject = useTypeScript(version);

  function writeSharedManifest(project: Project, exports: unknown, codecs: object) {
    project.writeFile('shared/package.json', { name: '@acme/shared', type: 'module', exports, guardsmith: { codecs } });
  }

  /** Links the package only into the app's node_modules, as pnpm does. */
  function createWorkspace(exports: unknown, codecs: object, main: string) {
    const project = createProject();
    const files = {
      ...SHARED_SOURCES,
      'package.json': { workspaces: ['app', 'shared'] },
      'app/package.json': { name: 'app', type: 'module' },
      'app/tsconfig.json': TSCONFIG,
      'app/src/main.ts': main,
    };
    for (const [name, content] of Object.entries(files)) project.writeFile(name, content);
    writeSharedManifest(project, exports, codecs);
    const link = project.resolvePath('app/node_modules/@acme/shared');
    mkdirSync(dirname(link), { recursive: true });
    symlinkSync(project.resolvePath('shared'), link, 'junction');
    return project;
  }

  test("a source package's codecs apply to its types, and not to the app's own Date", async () => {
    expect(await createWorkspace('./src/index.ts', CODECS, MAIN).runCommand(RUN_SOURCE)).toBe(EXPECTED_OUTPUT);
  });

  test('a built ESM-only package without sources supplies its codecs from a subpath export', async () => {
    const exports = { '.': { import: './dist/money.js' }, './*': { import: './dist/*.js' } };
    const project = createWorkspace(exports, CODECS, MAIN);
    await project.runCommand(`${BUILD} shared`);
    rmSync(project.resolvePath('shared/src'), { recursive: true });
    await project.runCommand(`${BUILD} app`);
    expect(project.readFile('app/dist/main.js')).toContain('"@acme/shared/codecs"');
    expect(await project.runCommand('node app/dist/main.js')).toBe(EXPECTED_OUTPUT);

    writeSharedManifest(project, { '.': exports['.'] }, CODECS);
    expect(await project.runFailingCommand(`${BUILD} app`)).toMatch(
      /TS90008.*no entry point of @acme\/shared exports it/,
    );
  });

  test("watch mode applies edits to each package.json: the app's overrides the package's, and that the root's", async () => {
    const project = createWorkspace('./dist/index.js', {}, PRINT_MONEY);
    await project.runCommand(`${BUILD} shared`);
    await runWatcher(project, `${BUILD} app --watch`, async (watcher) => {
      const waitForJson = (json: string) =>
        watcher.waitForValue(() => project.runCommand('node app/dist/main.js'), `${json}\n`);
      const selectCents = (specifier: string) => ({ guardsmith: { codecs: { Money: `${specifier}#cents` } } });
      await waitForJson('{"cents":5}');
      project.writeFile('package.json', { workspaces: ['*'], ...selectCents('./shared/src/codecs') });
      await waitForJson('5');
      writeSharedManifest(project, './dist/index.js', CODECS);
      await waitForJson('"$5"');
      project.writeFile('app/package.json', { type: 'module', ...selectCents('@acme/shared') });
      await waitForJson('5');
    });
  });
});
