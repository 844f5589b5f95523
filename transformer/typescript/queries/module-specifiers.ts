import { dirname, isAbsolute, relative, resolve } from 'node:path';
import type ts from 'typescript';
import type { SourceUnit } from '../port.js';
import type { CompilerApi, Program } from '../compiler-api.js';
import { getDeclarations } from './symbols.js';

const EXTENSION = /(\.d)?\.([cm]?)([jt]sx?)$/;

/** Creates the function that resolves a reference to a local name of `file` or to an import specifier. */
export function createReferenceResolver(
  ts: CompilerApi,
  program: Program,
  file: ts.SourceFile,
): SourceUnit['resolveReference'] {
  const checker = program.getTypeChecker();

  function getLocalName(exportName: string): string | undefined {
    const module = checker.getSymbolAtLocation(file);
    const [declaration] = getDeclarations(
      ts,
      checker,
      module && checker.tryGetMemberInModuleExports(exportName, module),
    );
    const name = declaration?.getSourceFile() === file ? ts.getNameOfDeclaration(declaration) : undefined;
    return name && ts.isIdentifier(name) && !ts.isExportAssignment(name.parent) ? name.text : undefined;
  }

  return ({ module, path: [name = ''], isPrivate }) => {
    if (isPrivate) return { local: name };
    const isFile = isAbsolute(module) || program.getSourceFile(module) !== undefined;
    if (!isFile) return { specifier: module };
    const local = resolve(module) === resolve(file.fileName) ? getLocalName(name) : undefined;
    return local === undefined ? { specifier: createSpecifier(ts, program, file, module) } : { local };
  };
}

function createSpecifier(ts: CompilerApi, program: Program, file: ts.SourceFile, target: string): string {
  const path = relative(dirname(file.fileName), target).replace(/\\/g, '/');
  const stem = (path.startsWith('../') ? path : `./${path}`).replace(EXTENSION, '');
  const [, declaration, moduleMarker = '', language = ''] = EXTENSION.exec(target) ?? [];
  const options = program.getCompilerOptions();
  const style = detectExtensionStyle(ts, program, file);
  if (style === 'source' && !declaration) return `${stem}.${moduleMarker}${language}`;
  if (style === 'none' && moduleMarker === '') return stem;
  return `${stem}.${moduleMarker}${language.endsWith('x') && options.jsx === ts.JsxEmit.Preserve ? 'jsx' : 'js'}`;
}

/**
 * Detects the extension style from the project's own imports: Node needs `./checks.js`, while webpack and Jest by
 * default resolve only `./checks`.
 */
function detectExtensionStyle(ts: CompilerApi, program: Program, file: ts.SourceFile): 'none' | 'output' | 'source' {
  const needsExtension =
    file.impliedNodeFormat === ts.ModuleKind.ESNext && isNodeModuleKind(ts, program.getCompilerOptions());
  for (const { statements } of iterateProjectFiles(program, file)) {
    for (const statement of statements) {
      if (!ts.isImportDeclaration(statement) || !ts.isStringLiteral(statement.moduleSpecifier)) continue;
      const { text } = statement.moduleSpecifier;
      // A type-only import is erased, and a side-effect import may be a style sheet.
      const clause = statement.importClause;
      if (!text.startsWith('.') || !clause || ts.isTypeOnlyImportDeclaration(clause)) continue;
      if (/\.tsx?$/.test(text)) return 'source';
      if (/\.jsx?$/.test(text)) return 'output';
      if (!needsExtension && !/\.\w+$/.test(text)) return 'none';
    }
  }
  if (!needsExtension) return 'none';
  // A project with these options may run its sources directly in Node, which does not resolve `.js` to `.ts`.
  const { allowImportingTsExtensions, rewriteRelativeImportExtensions } = program.getCompilerOptions();
  return allowImportingTsExtensions || rewriteRelativeImportExtensions ? 'source' : 'output';
}

function* iterateProjectFiles(program: Program, first: ts.SourceFile): Generator<ts.SourceFile> {
  yield first;
  for (const file of program.getSourceFiles()) {
    if (!file.isDeclarationFile && !program.isSourceFileFromExternalLibrary(file)) yield file;
  }
}

export function isNodeModuleKind(ts: CompilerApi, { module }: ts.CompilerOptions): boolean {
  return module !== undefined && module >= ts.ModuleKind.Node16 && module <= ts.ModuleKind.NodeNext;
}

/** Returns true if `file` is certain to be emitted as CommonJS. */
export function isEmittedAsCommonJs(ts: CompilerApi, file: ts.SourceFile, options: ts.CompilerOptions): boolean {
  if (isNodeModuleKind(ts, options)) return file.impliedNodeFormat === ts.ModuleKind.CommonJS;
  return options.module === ts.ModuleKind.CommonJS && !/\.m[jt]s$/.test(file.fileName);
}
