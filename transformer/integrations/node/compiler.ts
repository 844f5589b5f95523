import { fileURLToPath, pathToFileURL } from 'node:url';
import type { ModuleFormat } from '../../typescript/port.js';
import { isSource, getRealPath } from '../../project/paths.js';
import { mayContainCall } from '../../project/service.js';
import { appendInlineSourceMap } from '../inline-source-map.js';
import { touchWhenStale } from '../guard-watcher.js';
import { getDeclaredFormat } from './module-format.js';
import { getSession } from '../../project/session.js';

export interface NodeCompiler {
  /** Resolves `specifier` by TypeScript's rules, which find files that Node's rules do not. */
  resolve(specifier: string, importer: string): string | undefined;
  /** Like `resolve`, for ES modules. Returns `specifier` if no file is found. */
  resolveUrl(specifier: string, parentUrl: string | undefined): string;
  /** Compiles `text` to the format in which Node would run `fileName`. */
  compile(fileName: string, text: string): { format: ModuleFormat; source: string };
  /** Whether `text` contains a call that must be replaced. */
  hasCalls(fileName: string, text: string): boolean;
  /** Whether the latest `compile` of `fileName` produced an ES module. */
  isCompiledAsModule(fileName: string): boolean;
}

export type ReportDependencies = (files: readonly string[]) => void;

export const toFilePath = (url: string | undefined): string => (url?.startsWith('file:') ? fileURLToPath(url) : '');

/** `report` notifies a watcher, and receives each file that the output depends on once. */
export function createNodeCompiler(report: ReportDependencies | undefined): NodeCompiler {
  const session = getSession(undefined, process.cwd());
  const { service } = session;
  const reported = new Set<string>();
  const formats = new Map<string, ModuleFormat>();
  let inputsVersion: number | undefined;

  function reportInputs(fileName: string, text: string): void {
    if (!report) return;
    const inputs = inputsVersion === service.getInputsVersion() ? [] : service.getInputs().files;
    inputsVersion = service.getInputsVersion();
    const files = [fileName, ...inputs].filter((file) => !reported.has(file));
    for (const file of files) reported.add(file);
    report(files);
    if (mayContainCall(fileName, text)) touchWhenStale(service, 'newFiles', fileName, text);
    session.recordActivity();
  }

  const detectFormat = (fileName: string, text: string): ModuleFormat =>
    service.getConfig(fileName).compiler.hasModuleSyntax(fileName, text) ? 'module' : 'commonjs';

  const resolve: NodeCompiler['resolve'] = (specifier, importer) =>
    isSource(importer) ? service.resolve(specifier, importer) : undefined;

  return {
    resolve,
    resolveUrl(specifier, parentUrl) {
      const file = resolve(toFilePath(specifier) || specifier, toFilePath(parentUrl));
      // A URL that already refers to `file` may have a query string, which must be preserved.
      return file === undefined || file === toFilePath(specifier) ? specifier : pathToFileURL(getRealPath(file)).href;
    },
    hasCalls: (fileName, text) => service.rewrite(fileName, text) !== undefined,
    isCompiledAsModule: (fileName) => formats.get(fileName) === 'module',
    compile(fileName, text) {
      try {
        const format = getDeclaredFormat(fileName) ?? detectFormat(fileName, text);
        formats.set(fileName, format);
        const target = format === 'module' ? format : 'node';
        const compiled = session.runForFile(fileName, () => service.compile(fileName, text, target));
        return { format, source: appendInlineSourceMap(compiled, pathToFileURL(fileName).href) };
      } finally {
        reportInputs(fileName, text);
      }
    },
  };
}
