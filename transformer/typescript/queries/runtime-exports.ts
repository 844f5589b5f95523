import type ts from 'typescript';
import type { Checker, CompilerApi } from '../compiler-api.js';

/** Whether the export `name` of `module` exists at run time. The checker also lists what only `export type` exports. */
export function isRuntimeExport(ts: CompilerApi, checker: Checker, module: ts.Symbol, name: string): boolean {
  const visited = new Map<ts.Symbol, Set<string>>();

  function isExportedBy(specifier: ts.Node, exportName: string): boolean {
    const target = checker.getSymbolAtLocation(specifier);
    return target !== undefined && isExported(target, exportName);
  }

  function isExported(container: ts.Symbol, exportName: string): boolean {
    const names = visited.get(container) ?? new Set<string>();
    if (names.has(exportName)) return false;
    visited.set(container, names.add(exportName));
    const symbol = checker.tryGetMemberInModuleExports(exportName, container);
    if (!symbol) return false;

    const bodies = (container.declarations ?? []).map((each) => (each as Partial<ts.ModuleDeclaration>).body ?? each);
    const statements = bodies.flatMap((body) => Array.from((body as Partial<ts.SourceFile>).statements ?? []));
    const declaration = symbol.declarations?.find((each) =>
      ts.findAncestor(each, (node) => bodies.includes(node as ts.Declaration)),
    );
    if (declaration) return !ts.isExportSpecifier(declaration) || isValueSpecifier(declaration, statements);
    const starExports = statements.filter(ts.isExportDeclaration).filter(({ exportClause }) => !exportClause);
    // Without `export *`, the export is a member of the `export =` value.
    return (
      starExports.length === 0 ||
      starExports.some(
        ({ isTypeOnly, moduleSpecifier }) =>
          !isTypeOnly && moduleSpecifier && isExportedBy(moduleSpecifier, exportName),
      )
    );
  }

  function isValueSpecifier(specifier: ts.ExportSpecifier, statements: readonly ts.Statement[]): boolean {
    const { isTypeOnly, moduleSpecifier } = specifier.parent.parent;
    const localName = (specifier.propertyName ?? specifier.name).text;
    if (isTypeOnly || specifier.isTypeOnly) return false;
    if (moduleSpecifier) return isExportedBy(moduleSpecifier, localName);
    for (const { importClause, moduleSpecifier: source } of statements.filter(ts.isImportDeclaration)) {
      const bindings = importClause?.namedBindings;
      const named =
        bindings && ts.isNamedImports(bindings)
          ? bindings.elements.find((each) => each.name.text === localName)
          : undefined;
      const isDefaultOrNamespace =
        importClause?.name?.text === localName ||
        (bindings && ts.isNamespaceImport(bindings) && bindings.name.text === localName);
      if (!importClause || (!named && !isDefaultOrNamespace)) continue;
      if (ts.isTypeOnlyImportDeclaration(importClause) || named?.isTypeOnly) return false;
      return !named || isExportedBy(source, (named.propertyName ?? named.name).text);
    }
    return true;
  }

  const declaration = checker.tryGetMemberInModuleExports(name, module)?.declarations?.[0];
  const isTypeOnlyNamespace = declaration && ts.isNamespaceExport(declaration) && declaration.parent.isTypeOnly;
  return !isTypeOnlyNamespace && isExported(module, name);
}
