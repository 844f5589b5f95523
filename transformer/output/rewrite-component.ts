// Applies a plan to a component's text. Line numbers are preserved, because Vue maps a script block to the text that it
// receives and ignores earlier source maps.
import type { Plan } from '../planner/plan-file.js';
import { listReferencedNames } from '../plan/replacements.js';
import type { Expression, Statement } from '../emit/syntax-tree.js';
import { printStatement } from '../emit/print.js';
import { MagicString } from '../libraries/source-maps.js';
import { toCodeWithMap, formatImport, replaceCalls, type Code } from './rewrite.js';
import { getBlockLanguage, type Component } from '../sfc/component.js';
import { hasConstantInMacro } from '../sfc/declarations.js';
import type { Block } from '../sfc/markup.js';

export function rewriteComponent(fileName: string, component: Component, { replacements, guardMap }: Plan): Code {
  const { framework, text, module, instance } = component;
  const edited = new MagicString(text);
  replaceCalls(edited, replacements, false);

  function appendToBlock({ start, end }: Block, code: string): void {
    const mayEndInComment = /\/\/.*$/.test(text.slice(Math.max(start, text.lastIndexOf('\n', end)), end));
    if (code) edited.appendRight(end, `${mayEndInComment ? '\n' : ''};${code}`);
  }

  const { once, perInstance } = partitionStatements(guardMap.statements, component.instanceNames);
  const shared = printOnOneLine(
    guardMap.imports.map((moduleImport) => formatImport(moduleImport, 'module')).join(''),
    once,
    // Astro moves exports to the module scope, where `getStaticPaths` can call them, and the rest into a function.
    framework === 'astro' ? 'export ' : '',
  );
  if (module) {
    appendToBlock(module, shared);
  } else if (instance && framework === 'astro') {
    appendToBlock(instance, shared);
  } else if (instance && framework === 'vue' && hasConstantInMacro(text.slice(instance.start, instance.end))) {
    // Vue lets a macro reference such a constant only if the component has no second script block.
    appendToBlock(instance, shared);
  } else if (instance && shared) {
    const language = getBlockLanguage(instance) && ` lang="${getBlockLanguage(instance)}"`;
    edited.append(`\n<script${framework === 'svelte' ? ' module' : ''}${language}>${shared}</script>\n`);
  }
  if (instance) appendToBlock(instance, printOnOneLine('', perInstance));
  return toCodeWithMap(fileName, edited);
}

/** Returns a key that changes with the guards in `plan`, and not with edits to the template or the styles. */
export function getComponentCacheKey(plan: Plan | undefined): string {
  const { imports = [], statements = [] } = plan?.guardMap ?? {};
  return JSON.stringify([imports, statements.map(printStatement), plan?.replacements.map(listReferencedNames) ?? []]);
}

/** Separates the statements that run once from those that depend on `instanceNames`, such as a predicate or a class. */
function partitionStatements(
  statements: readonly Statement[],
  instanceNames: ReadonlySet<string>,
): { once: Statement[]; perInstance: Statement[] } {
  const referrers = new Map<string, Statement[]>();
  const instanceStatements = new Set<Statement>();
  for (const statement of statements) {
    for (const { kind, name } of collectNames(statement)) {
      if (kind === 'userName' && instanceNames.has(name)) instanceStatements.add(statement);
      else (referrers.get(name) ?? referrers.set(name, []).get(name))?.push(statement);
    }
  }
  for (const statement of instanceStatements) {
    if (statement.kind === 'function')
      referrers.get(statement.name)?.forEach((referrer) => instanceStatements.add(referrer));
  }
  // A table that an instance guard fills may store the instance's predicate, so each instance needs its own.
  const isInstanceTable = (statement: Statement): boolean =>
    statement.kind === 'var' &&
    statement.variables.some(({ name }) => referrers.get(name)?.some((referrer) => instanceStatements.has(referrer)));
  return {
    once: statements.filter((statement) => !instanceStatements.has(statement)),
    perInstance: statements.filter((statement) => instanceStatements.has(statement) || isInstanceTable(statement)),
  };
}

type Name = Extract<Expression, { kind: 'name' | 'userName' }>;

function collectNames(statement: Statement): Name[] {
  const names: Name[] = [];
  const pending: unknown[] = [statement];
  for (const node of pending) {
    if (typeof node !== 'object' || node === null) continue;
    if ('kind' in node && (node.kind === 'name' || node.kind === 'userName')) names.push(node as Name);
    else for (const child of Object.values(node)) pending.push(child);
  }
  return names;
}

/** Escapes `<`, because the frameworks find blocks by text search and would match a tag inside a string literal. */
function printOnOneLine(imports: string, statements: readonly Statement[], modifier = ''): string {
  const code =
    imports + statements.map((statement) => modifier + printStatement(statement).replace(/\n */g, ' ')).join(' ');
  return code.replace(/<(?=[!/a-z])/gi, '\\x3c');
}
