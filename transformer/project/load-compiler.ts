import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { loadTypeScript } from '../typescript/adapters/ts6/load-typescript.js';
import { hasComponentFramework } from '../sfc/virtual-files.js';
import type { CompilerCache } from './configs.js';
import { createTs6Compiler } from '../typescript/adapters/ts6/compiler.js';
import { createTs7Compiler } from '../typescript/adapters/ts7/compiler.js';
import { readConfigWithComponents } from '../typescript/adapters/ts6/components.js';
import { createComponentFileSystem } from '../typescript/adapters/ts7/components.js';
import type { Compiler } from '../typescript/adapters/compiler.js';

/** Returns the directory of the `typescript` package that a project in `directory` uses. */
export function findTypeScript(directory: string): string {
  // A strict package manager may link the peer dependency only next to this package.
  for (const basePath of [join(directory, 'package.json'), __filename]) {
    try {
      return dirname(createRequire(basePath).resolve('typescript/package.json'));
    } catch {
      // Not resolvable from `basePath`.
    }
  }
  throw new Error(
    `guardsmith: the typescript package is required to read types, but is not installed for ${directory}. ` +
      'Run: npm install --save-dev typescript',
  );
}

/** Loads the TypeScript package in `packageDirectory`, with the adapter for its version. */
export function loadCompiler(packageDirectory: string, withComponents = false): Compiler {
  if (isTypeScript7(packageDirectory))
    return createTs7Compiler(packageDirectory, withComponents ? createComponentFileSystem : undefined);
  const ts = loadTypeScript(packageDirectory);
  return createTs6Compiler(ts, withComponents ? (configPath) => readConfigWithComponents(ts, configPath) : undefined);
}

/** Whether the package is TypeScript 7 or later. Throws if it is too old or unusable in this runtime. */
export function isTypeScript7(packageDirectory: string): boolean {
  const { version } = JSON.parse(readFileSync(join(packageDirectory, 'package.json'), 'utf8')) as { version: string };
  const major = Number.parseInt(version, 10);
  // Yarn patches TypeScript 5 and 6 to read its zip archives, which a native executable cannot read.
  if (major >= 7 && process.versions.pnp !== undefined) {
    throw new Error(
      `guardsmith: TypeScript ${version} cannot read packages under Yarn Plug'n'Play. ` +
        'Set "nodeLinker: node-modules" in .yarnrc.yml, or install typescript 6.',
    );
  }
  // The TypeScript 7 API writes to a child's pipe by file descriptor, which Deno does not allow.
  if (major >= 7 && process.versions.deno !== undefined) {
    throw new Error(
      `guardsmith: TypeScript ${version} cannot be called from Deno. ` +
        'Run "npx guardsmith build" with Node and run the output in Deno, or install typescript 6.',
    );
  }
  if (major >= 5) return major >= 7;
  throw new Error(`guardsmith: ${packageDirectory} is TypeScript ${version}. Install typescript 5 or later.`);
}

/** For a host that has no compiler: each tsconfig uses the TypeScript package that is installed for it. */
export function createCompilerCache(): CompilerCache {
  const byPackage = new Map<string, Compiler>();
  return {
    getForConfig(configPath) {
      const directory = findTypeScript(dirname(configPath));
      const withComponents = hasComponentFramework(dirname(configPath));
      const key = `${withComponents} ${directory}`;
      const compiler = byPackage.get(key) ?? loadCompiler(directory, withComponents);
      byPackage.set(key, compiler);
      return compiler;
    },
    close() {
      for (const compiler of byPackage.values()) compiler.close();
      byPackage.clear();
    },
  };
}
