// The TypeScript installation and compiler options that all contenders share.
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { OUTPUT_DIRECTORY } from './paths.mjs';

const require = createRequire(join(OUTPUT_DIRECTORY, 'index.js'));
export const ts = require('typescript');

const TRANSFORMERS = { guardsmith: 'guardsmith/transformer', typia: 'typia/lib/transform' };
const OPTIONS = { strict: true, target: 'es2022', lib: ['es2022'], module: 'node20', types: [], skipLibCheck: true };

/** Returns the library of `contender`, which is the prefix of its name. */
export const getLibraryName = (contender) => contender.split('-')[0];
export const hasTransformer = (contender) => getLibraryName(contender) in TRANSFORMERS;

export function loadTransformer(contender) {
  const loaded = require(TRANSFORMERS[getLibraryName(contender)]);
  return loaded.default ?? loaded;
}

/** `tsc` skips most JSDoc. typia needs `parseJsDoc`; guardsmith reads tags from the source text. */
export function createProgram(files, { overrides = {}, parseJsDoc = true } = {}) {
  const { options } = ts.convertCompilerOptionsFromJson({ ...OPTIONS, ...overrides }, OUTPUT_DIRECTORY);
  const host = ts.createCompilerHost(options);
  host.jsDocParsingMode = parseJsDoc ? ts.JSDocParsingMode.ParseAll : ts.JSDocParsingMode.ParseForTypeErrors;
  return ts.createProgram(files, options, host);
}

function throwOnErrors(diagnostics) {
  const errors = diagnostics.filter(({ category }) => category === ts.DiagnosticCategory.Error);
  if (errors.length === 0) return;
  const host = { getCanonicalFileName: String, getCurrentDirectory: () => OUTPUT_DIRECTORY, getNewLine: () => '\n' };
  throw new Error(ts.formatDiagnostics(errors.slice(0, 10), host));
}

/** Checks `sourceFile`, or every file if that is undefined. */
export const typeCheck = (program, sourceFile) => throwOnErrors(ts.getPreEmitDiagnostics(program, sourceFile));

/** Emits as ts-patch would. Without `writeFile` the output goes to disk. */
export function emitProgram(program, transformer, writeFile, options = {}) {
  const diagnostics = [];
  const extras = { ts, addDiagnostic: (diagnostic) => diagnostics.push(diagnostic) };
  const before = transformer ? [transformer(program, options, extras)] : [];
  const result = program.emit(undefined, writeFile, undefined, false, { before });
  throwOnErrors([...diagnostics, ...result.diagnostics]);
}
