// Each constraint is enforced or is a compile error: on each TypeScript version, across projects and in third-party
// types.
import { cpSync, mkdirSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { createSource, findMismatches } from '../../unit/support/derived-constraints.js';
import {
  CELLS,
  getExpectedOutcomes,
  createMatrixSources,
  getCellName,
  getErrorCodesByCell,
  ROWS,
} from '../../unit/support/constraint-matrix.js';
import { runCommandSync, GUARDSMITH, useTypeScript } from '../support/cli.js';
import { CHECKOUT } from '../support/paths.js';
import type { Project } from '../support/project.js';

const OPTIONS = { strict: true, target: 'es2022', module: 'node16', lib: ['es2022'], types: [], skipLibCheck: true };
const LIBRARY = { ...OPTIONS, composite: true, removeComments: true, outDir: 'dist' };
const DIAGNOSTIC_PATTERN = /^(?:.*\/)?(\w+\.ts)\((\d+),\d+\): error TS(\d+)/gm;

function writeFiles(project: Project, directory: string, files: Record<string, string | object>) {
  for (const [name, content] of Object.entries(files)) project.writeFile(join(directory, name), content);
}

describe.each(['~6.0.3', '~7.1.2'])('TypeScript %s', (version) => {
  const createProject = useTypeScript(version);
  // The in-process tests cover every cell on TypeScript 6. Only JSDoc tags can behave differently across projects, and
  // one marker of each kind represents the others.
  const constraintPattern = version.startsWith('~6')
    ? /^tag$/
    : /^(?:tag.*|aliasTag|marker.*|satisfies|objectRefinement)$/;
  const cells = CELLS.filter(({ constraint }) => constraintPattern.test(constraint));

  test('constraints apply through each derived type, from a referenced project with removeComments', () => {
    const project = createProject();
    const sources = createMatrixSources(cells, '../rows/rows.js');
    writeFiles(project, 'rows', {
      'rows.ts': ROWS,
      'tsconfig.json': { compilerOptions: { ...LIBRARY, outDir: undefined } },
    });
    writeFiles(project, 'app', {
      ...sources,
      'tsconfig.json': { compilerOptions: OPTIONS, references: [{ path: '../rows' }] },
    });
    for (const name of ['kysely', 'type-fest'])
      symlinkSync(join(CHECKOUT, 'node_modules', name), project.resolvePath(`app/node_modules/${name}`), 'junction');

    expect(runCommandSync(project, `${GUARDSMITH} build -p rows`).status).toBe(0);
    const { stdout } = runCommandSync(project, `${GUARDSMITH} build -p app`);
    const diagnostics = [...stdout.matchAll(DIAGNOSTIC_PATTERN)].map(([, file, line, code]) => ({
      file: file!,
      line: Number(line),
      code: Number(code),
    }));
    const compileErrors = getErrorCodesByCell(sources, diagnostics);
    project.writeFile(
      'outcomes.js',
      `const { cells } = require('./app/main.js'), rejected = ${JSON.stringify(compileErrors)};
      Promise.all(${JSON.stringify(cells.map(getCellName))}.map(async (name) => [name, rejected[name] ?? (await cells[name]())]))
        .then((outcomes) => console.log(JSON.stringify(Object.fromEntries(outcomes))));`,
    );
    const run = runCommandSync(project, 'node outcomes.js');
    expect(run.stderr).toBe('');
    expect({ ...compileErrors, ...JSON.parse(run.stdout) }).toEqual(getExpectedOutcomes(cells));
  });

  // The slow tests run these cases on TypeScript 6.
  if (version.startsWith('~7'))
    test('each constraint in a derived type is enforced or is a compile error', () => {
      const project = createProject();
      writeFiles(project, 'derived', { 'main.ts': createSource(), 'tsconfig.json': { compilerOptions: OPTIONS } });
      mkdirSync(project.resolvePath('derived/node_modules'));
      symlinkSync(
        join(CHECKOUT, 'node_modules/type-fest'),
        project.resolvePath('derived/node_modules/type-fest'),
        'junction',
      );
      const { stdout } = runCommandSync(project, `${GUARDSMITH} build -p derived`);
      const diagnostics = [...stdout.matchAll(DIAGNOSTIC_PATTERN)].map(([, , line, code]) => ({
        line: Number(line),
        code: Number(code),
      }));
      const run = runCommandSync(project, `node -p "JSON.stringify(require('./derived/main.js').getResults())"`);
      expect(findMismatches(JSON.parse(run.stdout), diagnostics)).toEqual([]);
    });

  test('enforces a tag in a file that only an import() type references', async () => {
    const project = createProject();
    writeFiles(project, '.', {
      'tsconfig.json': { compilerOptions: OPTIONS, files: ['main.ts'] },
      'line.ts': 'export interface Line { /** @minimum 1 */ qty: number }',
      'main.ts': "import { isA } from 'guardsmith'; export const passes = isA<import('./line.js').Line['qty']>(0);",
    });
    await project.runCommand(`${GUARDSMITH} build`);
    expect(await project.runCommand(`node -p "require('./main.js').passes"`)).toMatch('false');
  });

  test("a package's tags are enforced or are a compile error, whether it is linked or installed", () => {
    const project = createProject();
    const manifest = { name: 'models', types: 'dist/index.d.ts' };
    const writeApp = (libraryTags: string[]) => project.writeFile('app/package.json', { guardsmith: { libraryTags } });
    writeFiles(project, 'models', {
      'package.json': manifest,
      'tsconfig.json': { compilerOptions: { ...LIBRARY, rootDir: 'src' }, include: ['src'] },
      'src/index.ts': 'export class Line { constructor(/** @minimum 1 */ public qty: number) {} }',
    });
    writeFiles(project, 'app', {
      'tsconfig.json': { compilerOptions: OPTIONS, references: [{ path: '../models' }] },
      'main.ts':
        "import { isA } from 'guardsmith'; import type { Line } from 'models'; export const passes = isA<Line>({ qty: 0 });",
    });
    const link = project.resolvePath('app/node_modules/models');
    mkdirSync(join(link, '..'));
    symlinkSync(project.resolvePath('models'), link, 'junction');
    const getBuildResult = () => {
      const { status, stdout } = runCommandSync(project, `${GUARDSMITH} build -p app`);
      return status === 0 ? runCommandSync(project, `node -p "require('./app/main.js').passes"`).stdout.trim() : stdout;
    };
    expect(runCommandSync(project, `${GUARDSMITH} build -p models`).status).toBe(0);

    writeApp([]);
    expect(getBuildResult()).toMatch(/TS90033.*linked package models has the tag @minimum.*libraryTags/);
    writeApp(['models']);
    expect(getBuildResult()).toBe('false');
    writeApp([]);
    project.writeFile('models/package.json', { ...manifest, peerDependencies: { guardsmith: '*' } });
    expect(getBuildResult()).toBe('false');

    rmSync(link);
    cpSync(project.resolvePath('models/package.json'), join(link, 'package.json'));
    project.writeFile('app/node_modules/models/dist/index.d.ts', 'export class Line { /** @minimum 1 */ qty: number }');
    expect(getBuildResult()).toBe('false');
  });
});
