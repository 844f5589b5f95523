import { mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { createService, type Service } from '../../../transformer/project/service.js';
import { createModuleLoader } from './load.js';
import { CHECKOUT, writeFiles, writeProject } from './project.js';
import { requireInWorker } from './worker-require.js';

export const COMPILER_OPTIONS = {
  strict: true,
  module: 'esnext',
  moduleResolution: 'bundler',
  target: 'es2022',
  lib: ['es2022'],
  types: [],
};

export const printTsconfig = (compilerOptions: object = {}, rest: object = {}) =>
  JSON.stringify({ compilerOptions: { ...COMPILER_OPTIONS, ...compilerOptions }, ...rest });

const services: Service[] = [];
afterEach(() => services.splice(0).forEach((service) => service.close()));

/** The API of TypeScript 7 runs outside Jest's sandbox, so the service is the one in dist/. */
function createTypeScript7Service(options: object | undefined, directory: string): Service {
  mkdirSync(join(directory, 'node_modules'), { recursive: true });
  symlinkSync(join(CHECKOUT, 'node_modules/typescript-7'), join(directory, 'node_modules/typescript'), 'junction');
  return requireInWorker(join(CHECKOUT, 'dist/cjs/transformer/project/service.js')).createService(options, directory);
}

/** Writes a project to disk, and creates a service for it on TypeScript `version`. */
export function createServedProject(files: Record<string, string>, options?: object, version: 6 | 7 = 6) {
  const directory = writeProject({ 'tsconfig.json': printTsconfig(), ...files });
  const service = (version === 7 ? createTypeScript7Service : createService)(options, directory);
  services.push(service);
  const path = (name: string) => join(directory, name);
  const text = (name: string) => readFileSync(path(name), 'utf8');
  return {
    directory,
    service,
    path,
    text,
    write: (edits: Record<string, string>) => writeFiles(directory, edits),
    /** Returns the exports of the file `name`, which must have only type imports. */
    run: (name = 'main.ts') =>
      createModuleLoader(directory, { 'out.js': service.compile(path(name), text(name), 'commonjs').code })('out.js'),
  };
}
