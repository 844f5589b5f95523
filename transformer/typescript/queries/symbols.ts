import type ts from 'typescript';
import type { Reference } from '../../../runtime/graph/nodes.js';
import type { Checker, CompilerApi, Program } from '../compiler-api.js';
import type { UniqueSymbol } from '../port.js';
import { isRuntimeExport } from './runtime-exports.js';

/** Describes how to access the value of the `unique symbol` declared by `symbol` at run time. */
export function describeUniqueSymbol(ts: CompilerApi, checker: Checker, symbol: ts.Symbol): UniqueSymbol {
  const { name, valueDeclaration: declaration } = symbol;
  if (!declaration) return { name, isAmbient: true, reference: undefined };
  const { parent } = declaration;
  if (
    ts.isInterfaceDeclaration(parent) &&
    getGlobalPath(ts, parent, parent.name.text)?.join() === 'SymbolConstructor'
  ) {
    return { name, isAmbient: false, reference: { path: ['Symbol', name] } };
  }
  const isDeclared = (node: ts.Node): boolean =>
    ts.canHaveModifiers(node) &&
    (ts.getModifiers(node) ?? []).some(({ kind }) => kind === ts.SyntaxKind.DeclareKeyword);
  const isAmbient =
    declaration.getSourceFile().isDeclarationFile ||
    ts.isPropertySignature(declaration) ||
    ts.findAncestor(declaration, isDeclared) !== undefined;
  return { name, isAmbient, reference: isAmbient ? undefined : createReference(ts, checker, declaration, []) };
}

/**
 * Returns the reference to `declaration` from the top level of its module, through namespaces and static members,
 * followed by `suffix`.
 */
export function createReference(
  ts: CompilerApi,
  checker: Checker,
  declaration: ts.Declaration,
  suffix: readonly string[],
): Reference | undefined {
  const name = ts.getNameOfDeclaration(declaration);
  if (name && !ts.isIdentifier(name)) return undefined;
  const path = [name?.text ?? 'default', ...suffix];
  const scope = (ts.isVariableDeclaration(declaration) ? declaration.parent.parent : declaration).parent;
  const flags = ts.getCombinedModifierFlags(declaration);

  if (ts.isClassDeclaration(scope))
    return flags & ts.ModifierFlags.Static ? createReference(ts, checker, scope, path) : undefined;
  if (ts.isModuleDeclaration(scope)) return createReference(ts, checker, scope, path);
  if (ts.isModuleBlock(scope))
    return flags & ts.ModifierFlags.Export ? createReference(ts, checker, scope.parent, path) : undefined;
  if (!ts.isSourceFile(scope)) return undefined;
  const module = checker.getSymbolAtLocation(scope);
  if (!module) return { path };
  const exported = checker
    .getExportsOfModule(module)
    .find(
      (candidate) =>
        getDeclarations(ts, checker, candidate).includes(declaration) &&
        isRuntimeExport(ts, checker, module, candidate.name),
    );
  return exported
    ? { module: scope.fileName, path: [exported.name, ...suffix] }
    : { module: scope.fileName, path, isPrivate: true };
}

/** Returns the declarations of `symbol`, after resolving import and export aliases. */
export function getDeclarations(ts: CompilerApi, checker: Checker, symbol: ts.Symbol | undefined): ts.Declaration[] {
  return (
    (symbol && symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol)?.declarations ?? []
  );
}

/**
 * Returns the path from the global scope to `declaration`, such as `['Intl', 'Locale']`, or `undefined` if it is not
 * global.
 */
export function getGlobalPath(ts: CompilerApi, declaration: ts.Node, name: string): string[] | undefined {
  const path = [name];
  const statement = ts.isVariableDeclaration(declaration) ? declaration.parent.parent : declaration;
  for (let scope = statement.parent; ; scope = scope.parent) {
    if (ts.isSourceFile(scope)) return ts.isExternalModule(scope) ? undefined : path;
    if (ts.isModuleBlock(scope)) continue;
    if (!ts.isModuleDeclaration(scope) || !ts.isIdentifier(scope.name)) return undefined;
    if (scope.name.text === 'global') return path;
    path.unshift(scope.name.text);
  }
}

/** Returns true if `file` belongs to the default library or to `@types/node`. */
export function isPlatformFile(program: Program, file: ts.SourceFile): boolean {
  return program.isSourceFileDefaultLibrary(file) || /\/@types\/node\/(?!node_modules\/)/.test(file.fileName);
}
