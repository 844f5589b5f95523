import type ts from 'typescript';
import type { TranspileResult, TranspileRequest } from './compiler.js';
import type { CompilerApi } from '../compiler-api.js';
import { isNodeModuleKind } from '../queries/module-specifiers.js';
import { toForwardSlashes } from '../forward-slashes.js';

/** Returns the `transpileModule` options that compile one file of a project in isolation. */
export function getTranspileOptions(
  ts: CompilerApi,
  options: ts.CompilerOptions,
  { fileName, format }: TranspileRequest,
): ts.TranspileOptions {
  const { JsxEmit, ModuleKind, ScriptTarget } = ts;
  const leavesJsx = options.jsx === JsxEmit.Preserve || options.jsx === JsxEmit.ReactNative;
  const isForNode = isNodeModuleKind(ts, options);
  // In CommonJS, only a `.cts` file keeps its `import()`, and that extension does not support JSX.
  const keepsImport = format === 'node' && isForNode && !fileName.endsWith('x');
  const node = keepsImport ? ModuleKind.Node16 : ModuleKind.CommonJS;
  // ESNext leaves decorators and `accessor` in the output, and Node cannot parse them. A bundler has a later step.
  const lowersProposals = options.target === ScriptTarget.ESNext && format !== 'preserve';
  // `Preserve` was added in TypeScript 5.4.
  const modules = { commonjs: ModuleKind.CommonJS, node, module: ModuleKind.ESNext, preserve: ModuleKind.Preserve };
  return {
    // A `.cts` or `.mts` extension would override `format`.
    fileName: toForwardSlashes(fileName).replace(/\.[cm]?ts$/, keepsImport ? '.cts' : '.ts'),
    reportDiagnostics: true,
    compilerOptions: {
      ...options,
      module: modules[format] ?? ModuleKind.ESNext,
      moduleResolution: undefined,
      // Only a bundler has a later step that compiles JSX.
      jsx: leavesJsx && format !== 'preserve' ? JsxEmit.ReactJSX : options.jsx,
      // These two defaults depend on `module`. TypeScript 5 would otherwise emit ES5, where `for…of` skips a Set.
      target: lowersProposals ? ScriptTarget.ES2022 : (options.target ?? ScriptTarget.ES2022),
      esModuleInterop: options.esModuleInterop ?? (isForNode || options.module === ModuleKind.Preserve || undefined),
      // A project that targets ESNext may have no tslib.
      importHelpers: lowersProposals ? false : options.importHelpers,
      verbatimModuleSyntax: format === 'commonjs' || format === 'node' ? false : options.verbatimModuleSyntax,
      // The host resolves source files, not the output of tsc.
      rewriteRelativeImportExtensions: false,
      sourceMap: true,
      inlineSourceMap: false,
      inlineSources: false,
      sourceRoot: undefined,
      mapRoot: undefined,
      emitBOM: false,
    },
  };
}

export function toTranspileResult(outputText: string, sourceMapText: string | undefined): TranspileResult {
  return { code: outputText.replace(/\/\/# sourceMappingURL=[^\n]*\s*$/, ''), map: sourceMapText ?? '' };
}
