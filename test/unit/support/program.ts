import { join } from 'node:path';
import ts from 'typescript';
import { CHECKOUT } from './project.js';
import { requireInWorker } from './worker-require.js';

/** As in a tsconfig. The DOM library and `@types/node` are slow to load, so a test must opt in to them. */
const DEFAULT_OPTIONS = {
  strict: true,
  target: 'es2022',
  module: 'node16',
  lib: ['es2022'],
  types: [],
  typeRoots: [join(CHECKOUT, 'node_modules/@types')],
  skipLibCheck: true,
  ignoreDeprecations: '6.0',
  newLine: 'lf',
};

/** The files of this checkout, the compiler's library among them, are parsed and resolved once for all programs. */
const { sourceFiles, resolutions } = requireInWorker('./compiler-cache.cjs') as {
  sourceFiles: Map<string, ts.SourceFile | undefined>;
  resolutions: Map<string, ts.ModuleResolutionCache>;
};

function getCheckoutResolutionCache(options: ts.CompilerOptions) {
  const key = JSON.stringify(options);
  if (!resolutions.has(key))
    resolutions.set(
      key,
      ts.createModuleResolutionCache(CHECKOUT, (name) => name, options),
    );
  return resolutions.get(key)!;
}

export function createProgram(directory: string, rootNames: readonly string[], compilerOptions: object = {}) {
  const { options, errors } = ts.convertCompilerOptionsFromJson({ ...DEFAULT_OPTIONS, ...compilerOptions }, directory);
  if (errors.length > 0) throw new Error(errors.map(getDiagnosticText).join('\n'));
  const disk = ts.createCompilerHost(options, true);
  const checkoutCache = getCheckoutResolutionCache(options);
  const host: ts.CompilerHost = {
    ...disk,
    getCurrentDirectory: () => directory,
    getModuleResolutionCache: () => checkoutCache,
    resolveModuleNameLiterals: (literals, importer, reference, _, file) =>
      literals.map((literal) => {
        // A test may edit its project between two programs.
        const cache = importer.startsWith(CHECKOUT) ? checkoutCache : undefined;
        const mode = ts.getModeForUsageLocation(file, literal, options);
        return ts.resolveModuleName(literal.text, importer, options, disk, cache, reference, mode);
      }),
    getSourceFile(name, parseOptions) {
      if (name.startsWith(directory)) return disk.getSourceFile(name, parseOptions);
      const key = JSON.stringify([name, parseOptions]);
      // The platform declarations are mostly JSDoc, which the transformer does not need parsed.
      const isPlatform = /node_modules\/(typescript|@types\/node)\//.test(name) && typeof parseOptions === 'object';
      const effectiveOptions = isPlatform
        ? { ...parseOptions, jsDocParsingMode: ts.JSDocParsingMode.ParseNone }
        : parseOptions;
      if (!sourceFiles.has(key)) sourceFiles.set(key, disk.getSourceFile(name, effectiveOptions));
      return sourceFiles.get(key);
    },
  };
  return ts.createProgram({ rootNames: rootNames.map((name) => join(directory, name)), options, host });
}

export const getDiagnosticText = (diagnostic: ts.Diagnostic) =>
  ts.flattenDiagnosticMessageText(diagnostic.messageText, ' ');
