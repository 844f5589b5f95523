import { existsSync, readFileSync, statSync } from 'node:fs';
import { printStatement } from '../emit/print.js';
import { listReferencedNames } from '../plan/replacements.js';
import { formatImport } from '../output/rewrite.js';
import { createConfigCache, findNearestConfig } from '../project/configs.js';
import { createCompilerCache } from '../project/load-compiler.js';
import { getRealPath, stripByteOrderMark } from '../project/paths.js';
import { createPlanner, type PlanResult } from '../project/planner.js';
import { getLineAndColumn, CompilationError } from '../project/compilation-error.js';

/** Prints the guards that are generated for `fileName`, and returns the exit code. */
export function showGuards(fileName: string): number {
  if (!existsSync(fileName) || !statSync(fileName).isFile()) {
    throw new Error(`guardsmith: there is no file ${fileName}. Pass a source file, as in: guardsmith show src/main.ts`);
  }
  const path = getRealPath(fileName);
  const text = stripByteOrderMark(readFileSync(path, 'utf8'));
  const configs = createConfigCache(createCompilerCache(), findNearestConfig);
  try {
    const plan = createPlanner(configs.getForFile(path), undefined, () => {}).getPlan(path, text)?.plan;
    if (!plan?.replacements.length && !plan?.diagnostics.length) console.log(`${fileName} has no calls to guardsmith.`);
    if (plan?.replacements.length) console.log(formatPlan(fileName, text, plan));
    if (!plan?.diagnostics.length) return 0;
    console.log(new CompilationError(path, text, plan.diagnostics).message);
    return 1;
  } finally {
    configs.close();
  }
}

function formatPlan(fileName: string, text: string, { replacements, guardMap }: PlanResult['plan']): string {
  const calls = replacements.map((replacement) => {
    const { line, column } = getLineAndColumn(text, replacement.span.start);
    return `// ${fileName}(${line},${column + 1}): ${listReferencedNames(replacement).join(', ') || 'no guard'}`;
  });
  const imports = guardMap.imports.map((moduleImport) => formatImport(moduleImport, 'module').trimEnd());
  const declarations = guardMap.statements.map((statement) => {
    const code = printStatement(statement);
    return { name: statement.kind === 'function' ? statement.name : 'tables', code, size: Buffer.byteLength(code) };
  });
  const total = declarations.reduce((sum, { size }) => sum + size, 0);
  return [
    calls.join('\n'),
    imports.join('\n'),
    ...declarations.map(({ name, code, size }) => `// ${name}: ${size} bytes\n${code}`),
    `// Total: ${total} bytes, before minifying.`,
  ]
    .filter(Boolean)
    .join('\n\n');
}
