import type ts from 'typescript';
import type { Reference } from '../../../runtime/graph/nodes.js';
import type { CompilerApi, Program } from '../compiler-api.js';
import { getGlobalPath, createReference } from './symbols.js';
import { isRuntimeExport } from './runtime-exports.js';

/** Returns true if `declaration` declares a function or class whose type no other value shares. */
export function declaresOwnType(ts: CompilerApi, declaration: ts.Node): boolean {
  if (ts.isFunctionDeclaration(declaration) || ts.isClassDeclaration(declaration)) return true;
  if (!ts.isVariableDeclaration(declaration) || !(declaration.parent.flags & ts.NodeFlags.Const)) return false;
  if (declaration.type) return ts.isFunctionTypeNode(declaration.type);
  let value = declaration.initializer;
  while (value && (ts.isParenthesizedExpression(value) || ts.isSatisfiesExpression(value))) value = value.expression;
  return (
    value !== undefined && (ts.isArrowFunction(value) || ts.isFunctionExpression(value) || ts.isClassExpression(value))
  );
}

/** Returns the reference to the top-level function or class that has the type `type`. */
export function findDeclaredValue(ts: CompilerApi, program: Program, type: ts.Type): Reference | undefined {
  const checker = program.getTypeChecker();
  const symbol = type.symbol as ts.Symbol | undefined;
  let declaration: ts.Node | undefined = symbol?.valueDeclaration ?? symbol?.declarations?.[0];
  // The type of `const isEven = (n) => …` is declared by the expression or by the type annotation.
  while (declaration && (ts.isExpression(declaration) || ts.isFunctionTypeNode(declaration)))
    declaration = declaration.parent;
  if (!declaration) return undefined;
  const named = declaration as ts.NamedDeclaration;
  const file = named.getSourceFile();
  const isInPackage =
    program.isSourceFileFromExternalLibrary(file) || (file.isDeclarationFile && !ts.isExternalModule(file));
  if (!declaresOwnType(ts, declaration)) {
    // A package may declare a class as a variable: `const PlainDate: PlainDateConstructor`.
    const isClass = isInPackage && checker.getSignaturesOfType(type, ts.SignatureKind.Construct).length > 0;
    const hasSameType = (value: ts.Symbol): boolean =>
      (value.flags & ts.SymbolFlags.Variable) !== 0 && checker.getTypeOfSymbol(value) === type;
    return isClass ? findPackageExport(ts, program, hasSameType) : undefined;
  }
  if (!isInPackage) return createReference(ts, checker, named, []);
  const path = named.name && ts.isIdentifier(named.name) ? getGlobalPath(ts, named, named.name.text) : undefined;
  return path ? { path } : findPackageExport(ts, program, (value) => value.declarations?.includes(named) ?? false);
}

/**
 * Returns a reference to the export that `isTarget` accepts, through a package specifier that the project already
 * imports. A package's files cannot be imported by path.
 */
function findPackageExport(
  ts: CompilerApi,
  program: Program,
  isTarget: (value: ts.Symbol) => boolean,
): Reference | undefined {
  const checker = program.getTypeChecker();
  const containers = new Map<ts.Symbol, Reference>();
  for (const file of program.getSourceFiles()) {
    if (program.isSourceFileFromExternalLibrary(file) || program.isSourceFileDefaultLibrary(file)) continue;
    for (const statement of file.statements) {
      const specifier =
        ts.isImportDeclaration(statement) || ts.isExportDeclaration(statement) ? statement.moduleSpecifier : undefined;
      if (!specifier || !ts.isStringLiteral(specifier) || specifier.text.startsWith('.')) continue;
      const module = checker.getSymbolAtLocation(specifier);
      if (module) containers.set(module, { module: specifier.text, path: [] });
    }
  }
  // Tools disagree on the `default` export of a CommonJS package, so named exports sort first.
  const getSortKey = ({ module, path }: Reference): string =>
    `${Number(path[0] === 'default')} ${module} ${path.join()}`;
  // Breadth-first search through namespaces, which finds the shortest path.
  for (let level = [...containers]; level.length > 0;) {
    const exported = level
      .flatMap(([container, { module, path }]) =>
        checker
          .getExportsOfModule(container)
          .map((symbol): [ts.Symbol, Reference, ts.Symbol] => [
            symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol,
            { module, path: [...path, symbol.name] },
            container,
          ]),
      )
      .sort(([, a], [, b]) => (getSortKey(a) < getSortKey(b) ? -1 : 1));
    const isExportedAtRunTime = ({ path }: Reference, container: ts.Symbol): boolean =>
      isRuntimeExport(ts, checker, container, path.at(-1) ?? '');
    const found = exported.find(
      ([symbol, reference, container]) => isTarget(symbol) && isExportedAtRunTime(reference, container),
    );
    if (found) return found[1];
    level = exported.flatMap(([symbol, reference, container]) => {
      if (
        !(symbol.flags & ts.SymbolFlags.ValueModule) ||
        containers.has(symbol) ||
        !isExportedAtRunTime(reference, container)
      )
        return [];
      containers.set(symbol, reference);
      return [[symbol, reference] as [ts.Symbol, Reference]];
    });
  }
  return undefined;
}
