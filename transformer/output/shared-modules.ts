// Moves the guards of a file into virtual modules that are named by their content, so that a bundle has one copy of
// the code that many files would each generate.
import { createHash } from 'node:crypto';
import { createNameGenerator } from '../emit/naming.js';
import { printStatement } from '../emit/print.js';
import { isRuntimeImport, type Import } from '../emit/scope.js';
import type { Statement } from '../emit/syntax-tree.js';
import { listGuards } from '../plan/replacements.js';
import type { Plan } from '../planner/plan-file.js';
import { formatImport, type SharedImport } from './rewrite.js';

/** Below this many characters, a copy in each file costs less than another module in the build. */
const MIN_SHARED_LENGTH = 2000;

const SPECIFIER_PREFIX = './guardsmith-shared-';

/** Matches the import specifier of a shared module. It is relative, so that no `external` pattern matches it. */
export const SHARED_SPECIFIER: RegExp = /^\.\/guardsmith-shared-[\da-f]+\.js$/;

export interface SharedModule {
  /** An ES module that imports only guardsmith's runtime entries. */
  readonly code: string;
  /** A file that imports the module, from which the module's own imports are resolved. */
  readonly importer: string;
}

/** Statements of a guard map that reference each other, and no other statement. */
interface Component {
  readonly statements: Statement[];
  /** Every variable name that the statements declare or reference, in order of first use. */
  readonly names: Set<string>;
}

/**
 * Returns `plan` with its large guards replaced by imports, and adds their modules to `modules`, by specifier. Guards
 * that reference the user's code stay in `fileName`, since moving them could change the order in which modules load.
 */
export function extractSharedModules(
  fileName: string,
  plan: Plan,
  modules: Map<string, SharedModule>,
): Plan & { readonly sharedImports: readonly SharedImport[] } {
  const { imports, statements } = plan.guardMap;
  const calledNames = new Set(plan.replacements.flatMap(listGuards));
  const sharedImports: SharedImport[] = [];
  const movedStatements = new Set<Statement>();
  const keptNames = new Set<string>();

  for (const component of findComponents(statements)) {
    const usedImports = imports.filter(({ name }) => component.names.has(name));
    const isSelfContained = !component.names.has(USER_NAME) && usedImports.every(isRuntimeImport);
    const exportedNames = component.statements.flatMap(getDeclaredNames).filter((name) => calledNames.has(name));
    const code = isSelfContained ? printModule(component, usedImports, exportedNames) : '';
    if (code.length < MIN_SHARED_LENGTH) {
      for (const name of component.names) keptNames.add(name);
      continue;
    }
    const specifier = `${SPECIFIER_PREFIX}${createHash('sha256').update(code).digest('hex').slice(0, 32)}.js`;
    modules.set(specifier, { code, importer: fileName });
    sharedImports.push({ specifier, names: exportedNames.map((name, index) => [getExportName(index), name]) });
    for (const statement of component.statements) movedStatements.add(statement);
  }

  const guardMap = {
    imports: imports.filter(({ name }) => keptNames.has(name)),
    statements: statements.filter((statement) => !movedStatements.has(statement)),
  };
  return { ...plan, guardMap, sharedImports };
}

/** Represents any reference to a top-level name of the user's file. It is not a valid identifier. */
const USER_NAME = '<user>';

const getExportName = (index: number): string => `guard${index}`;

function getDeclaredNames(statement: Statement): string[] {
  if (statement.kind === 'var') return statement.variables.map(({ name }) => name);
  return statement.kind === 'function' ? [statement.name] : [];
}

/** In the syntax tree, a `name` property is always a variable name. A user's string is always a `value` or a key. */
function collectNames(node: object, names: Set<string>): Set<string> {
  const { kind, name } = node as { kind?: string; name?: string };
  if (name !== undefined) names.add(kind === 'userName' ? USER_NAME : name);
  for (const child of Object.values(node) as unknown[])
    if (typeof child === 'object' && child !== null) collectNames(child, names);
  return names;
}

/** Returns the connected components of `statements`. Splitting only there never duplicates a function within a file. */
function findComponents(statements: readonly Statement[]): Component[] {
  const declarers = new Map(
    statements.flatMap((statement) => getDeclaredNames(statement).map((name) => [name, statement])),
  );
  const references = new Map(statements.map((statement) => [statement, collectNames(statement, new Set())]));
  const neighbors = new Map(statements.map((statement) => [statement, [] as Statement[]]));
  for (const [statement, names] of references) {
    for (const name of names) {
      const declarer = declarers.get(name);
      if (!declarer) continue;
      neighbors.get(statement)?.push(declarer);
      neighbors.get(declarer)?.push(statement);
    }
  }

  const components = new Map<Statement, Component>();
  for (const statement of statements) {
    const component = components.get(statement) ?? { statements: [], names: new Set<string>() };
    if (!components.has(statement)) {
      const visited = new Set([statement]);
      for (const member of visited) for (const neighbor of neighbors.get(member) ?? []) visited.add(neighbor);
      for (const member of visited) components.set(member, component);
    }
    component.statements.push(statement);
    for (const name of references.get(statement) ?? []) component.names.add(name);
  }
  return [...new Set(components.values())];
}

/** Prints `component` with its top-level names renumbered, so that the text is independent of the file's other guards. */
function printModule(
  { statements, names }: Component,
  imports: readonly Import[],
  exportedNames: readonly string[],
): string {
  const topLevelNames = new Set([...imports.map(({ name }) => name), ...statements.flatMap(getDeclaredNames)]);
  const generateName = createNameGenerator(new Set([...names].filter((name) => !topLevelNames.has(name))));
  const newNames = new Map([...topLevelNames].map((name) => [name, generateName(name.replace(/\$\d+$/, ''))]));
  const getNewName = (name: string): string => newNames.get(name) ?? name;
  const isUnchanged = [...newNames].every(([name, newName]) => name === newName);
  const exports = exportedNames.map((name, index) => `${getNewName(name)} as ${getExportName(index)}`);
  return [
    ...imports.map(({ name, specifier }) => formatImport({ name: getNewName(name), specifier }, 'module')),
    ...(isUnchanged ? statements : renameVariables(statements, getNewName)).map(printStatement),
    `export { ${exports.join(', ')} };\n`,
  ].join('\n');
}

function renameVariables<Syntax>(node: Syntax, getNewName: (name: string) => string): Syntax {
  if (Array.isArray(node)) return node.map((child: unknown) => renameVariables(child, getNewName)) as Syntax;
  if (typeof node !== 'object' || node === null) return node;
  const entries = Object.entries(node).map(([key, child]: [string, unknown]) => [
    key,
    key === 'name' ? getNewName(child as string) : renameVariables(child, getNewName),
  ]);
  return Object.fromEntries(entries) as Syntax;
}
