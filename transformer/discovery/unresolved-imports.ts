import type ts from 'typescript';
import type { Checker, CompilerApi } from '../typescript/compiler-api.js';

/** Matches the entry points whose calls are transformed. */
const TRANSFORMED_ENTRY = /^guardsmith(?:\/contracts|\/testing)?$/;

/**
 * Throws if an import of guardsmith in `file` does not resolve. Calls are identified by declaration, so the file would
 * otherwise appear to have none, and a host that reports no type errors would emit it untransformed.
 */
export function assertGuardsmithImportsResolve(ts: CompilerApi, checker: Checker, file: ts.SourceFile): void {
  if (!file.text.includes('guardsmith')) return;
  for (const statement of file.statements) {
    const name = getModuleSpecifier(ts, statement);
    if (!name || !ts.isStringLiteral(name) || !TRANSFORMED_ENTRY.test(name.text) || checker.getSymbolAtLocation(name))
      continue;
    throw new Error(
      `guardsmith: TypeScript cannot find "${name.text}" from ${file.fileName}, so the calls there cannot be ` +
        'transformed. Add guardsmith to the dependencies of that package, and in its tsconfig set "moduleResolution" to ' +
        '"bundler" or "nodenext".',
    );
  }
}

function getModuleSpecifier(ts: CompilerApi, statement: ts.Statement): ts.Expression | undefined {
  if (ts.isImportDeclaration(statement)) return statement.importClause && statement.moduleSpecifier;
  if (!ts.isImportEqualsDeclaration(statement)) return undefined;
  return ts.isExternalModuleReference(statement.moduleReference) ? statement.moduleReference.expression : undefined;
}
