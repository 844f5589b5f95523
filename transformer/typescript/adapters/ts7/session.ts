import { createRequire } from 'node:module';
import { join } from 'node:path';
import type * as ast from 'typescript-7/ast' with { 'resolution-mode': 'import' };
import type * as fs from 'typescript-7/fs' with { 'resolution-mode': 'import' };
import type * as native from 'typescript-7/sync' with { 'resolution-mode': 'import' };
import { runWithNamedPipes } from './bun-pipes.js';

export type { ast, native };

/** A TypeScript 7 installation and its compiler process. */
export interface Session {
  readonly version: string;
  readonly ast: typeof ast;
  readonly native: typeof native;
  /** The process starts on first use. It does not keep Node alive, and exits when its stdin closes. */
  readonly api: native.API;
  close(): void;
}

/** Creates the virtual file system. `fallback` has the return values that defer a request to the real file system. */
export type FileSystemFactory = (fallback: typeof fs.serverFS) => fs.FileSystemCallbacks;

export function openSession(packageDirectory: string, createFileSystem?: FileSystemFactory): Session {
  const { serverFS, ...modules } = loadModules(packageDirectory);
  let api: native.API | undefined;
  return {
    ...modules,
    get api() {
      return (api ??= runWithNamedPipes(
        () => new modules.native.API({ cwd: process.cwd(), fs: createFileSystem?.(serverFS) }),
      ));
    },
    close() {
      api?.close();
      api = undefined;
    },
  };
}

function loadModules(
  packageDirectory: string,
): Pick<Session, 'version' | 'ast' | 'native'> & Pick<typeof fs, 'serverFS'> {
  const load = createRequire(join(packageDirectory, 'package.json'));
  const { name, version } = load('./package.json') as { name: string; version: string };
  try {
    const { serverFS } = load(`${name}/fs`) as typeof fs;
    return { version, serverFS, ast: load(`${name}/ast`) as typeof ast, native: load(`${name}/sync`) as typeof native };
  } catch (error) {
    const { code } = error as { code?: string };
    if (code !== 'ERR_PACKAGE_PATH_NOT_EXPORTED') throw error;
    throw new Error(
      `guardsmith: TypeScript ${version} has no API to read types with. Run: npm install --save-dev typescript@latest`,
      { cause: error },
    );
  }
}
