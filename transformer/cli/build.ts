import { existsSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { getRealPath, listAncestors } from '../project/paths.js';
import type { BuildConfig, Builder } from './builders/builder.js';
import { createProjectBuild } from './project-build.js';

/**
 * Returns the tsconfig for `projectPath`, which is a file or its directory. The default is the nearest tsconfig.json.
 */
export function findConfig(projectPath: string | undefined): string {
  if (projectPath === undefined) {
    const nearest = listAncestors(process.cwd())
      .map((directory) => join(directory, 'tsconfig.json'))
      .find((path) => existsSync(path));
    if (nearest) return nearest;
    throw new Error(
      `guardsmith: there is no tsconfig.json in ${process.cwd()} or above it. ` +
        'Create one with "npx tsc --init", or name one with -p.',
    );
  }
  const isDirectory = existsSync(projectPath) && statSync(projectPath).isDirectory();
  const path = isDirectory ? resolve(projectPath, 'tsconfig.json') : resolve(projectPath);
  if (existsSync(path)) return path;
  throw new Error(
    `guardsmith: ${path} does not exist. Pass -p a tsconfig file, or a directory that contains tsconfig.json.`,
  );
}

/** Returns the tsconfig `root` and all its references, in topological order. */
export function sortProjects(root: string, readConfig: (path: string) => BuildConfig): Map<string, BuildConfig> {
  const ordered = new Map<string, BuildConfig>();
  const seen = new Set<string>();

  function visit(path: string, ancestors: readonly string[]): void {
    if (ancestors.some((ancestor) => getRealPath(ancestor) === getRealPath(path))) {
      const cycle = [...ancestors, path].join(' → ');
      throw new Error(`guardsmith: project references form a cycle: ${cycle}. Remove one of them.`);
    }
    // The compiler reports a missing reference.
    if (seen.has(getRealPath(path)) || (ancestors.length > 0 && !existsSync(path))) return;
    seen.add(getRealPath(path));
    const config = readConfig(path);
    for (const reference of config.references) visit(resolve(reference), [...ancestors, path]);
    ordered.set(path, config);
  }

  visit(root, []);
  return ordered;
}

/** The exit codes of `tsc`. */
const SUCCESS = 0;
const ERRORS_AND_NO_OUTPUT = 1;
const ERRORS_AND_OUTPUT = 2;

/** The errors that the defaults of `tsc --init` and `npm init` cause together, on a new project's first build. */
const IMPORT_IN_COMMONJS = /: error TS(?:1286|1295):/;
const ES_MODULE_HINT = 'guardsmith: to use ES modules in this package, run: npm pkg set type=module';

/** Builds the tsconfig `root` after its references, and returns the exit code. */
export async function buildSolution(builder: Builder, root: string): Promise<number> {
  let exitCode = SUCCESS;
  for (const [path, config] of sortProjects(root, (next) => builder.readConfig(next))) {
    const compilation = config.createCompilation(false);
    const { report, errorCount, emitSkipped } = await createProjectBuild(path, compilation).build();
    compilation.close();
    process.stdout.write(report);
    if (IMPORT_IN_COMMONJS.test(report)) console.error(ES_MODULE_HINT);
    if (errorCount > 0 && exitCode !== ERRORS_AND_NO_OUTPUT)
      exitCode = emitSkipped ? ERRORS_AND_NO_OUTPUT : ERRORS_AND_OUTPUT;
  }
  return exitCode;
}
