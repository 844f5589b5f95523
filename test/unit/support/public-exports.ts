// Lists the exports of the package's entries, with the TypeScript compiler.
import { globSync } from 'node:fs';
import { basename, join } from 'node:path';
import ts from 'typescript';
import { CHECKOUT, ENTRIES } from './project.js';

/** Each entry of package.json with its source file. A wildcard entry is expanded. */
export const ENTRY_SOURCES = Object.entries(ENTRIES)
  .filter(([, source]) => source.endsWith('ts'))
  .flatMap(([entry, pattern]) =>
    globSync(pattern, { cwd: CHECKOUT })
      .sort()
      .map((source) => [entry.replace('*', basename(source, '.ts')), source] as const),
  );

export const isRuntimeEntry = (entry: string) => entry.startsWith('./runtime/');

const { options } = ts.getParsedCommandLineOfConfigFile(join(CHECKOUT, 'tsconfig.json'), undefined, {
  ...ts.sys,
  onUnRecoverableConfigFileDiagnostic: () => {},
})!;
const program = ts.createProgram(
  ENTRY_SOURCES.map(([, source]) => join(CHECKOUT, source)),
  options,
);
export const checker = program.getTypeChecker();

/** Returns the exports of the file `source`, sorted by name, with aliases resolved. */
export function listExports(source: string) {
  const module = checker.getSymbolAtLocation(program.getSourceFile(join(CHECKOUT, source))!);
  const exportAssignment = module?.exports?.get(ts.InternalSymbolName.ExportEquals);
  return (exportAssignment ? [exportAssignment] : module ? checker.getExportsOfModule(module) : [])
    .map((symbol) => ({
      name: symbol.name,
      symbol: symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol,
    }))
    .sort((a, b) => (a.name < b.name ? -1 : 1));
}
