// Exposes Vue, Svelte and Astro components to TypeScript 5 and 6.
import type ts from 'typescript';
import type { TypeScript } from './load-typescript.js';
import { toProgramFileName, getVirtualRealPath, readVirtualFile } from '../../../sfc/virtual-files.js';
import { readConfig, type Ts6Config } from './config.js';

export function addVirtualFiles(baseHost: ts.CompilerHost): ts.CompilerHost {
  return {
    ...baseHost,
    fileExists: (name) => readVirtualFile(name) !== undefined || baseHost.fileExists(name),
    readFile: (name) => readVirtualFile(name) ?? baseHost.readFile(name),
    realpath: (name) => getVirtualRealPath(name) ?? baseHost.realpath?.(name) ?? name,
  };
}

/** Makes every included component a root file. Adding them one at a time would create a program for each. */
export function readConfigWithComponents(ts: TypeScript, path: string): Ts6Config {
  const scriptKind = ts.ScriptKind.Deferred;
  const extensions = ['.vue', '.svelte', '.astro'].map((extension) => ({
    extension,
    scriptKind,
    isMixedContent: true,
  }));
  const config = readConfig(ts, path, extensions);
  return { ...config, fileNames: config.fileNames.map(toProgramFileName) };
}
