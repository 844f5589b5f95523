// Extracts the TypeScript blocks of a Markdown page and their assertion comments. See docs/contributing.md for the
// syntax.
import ts from 'typescript';

const FLAGS = ['continued', 'no-run', 'fragment'];

export interface Block {
  /** The code, padded so that its line numbers match the page's. */
  text: string;
  line: number;
  fileName: string;
  runs: boolean;
}

export function extractBlocks(page: string): Block[] {
  const blocks: Block[] = [];
  for (const match of page.matchAll(/^([ \t]*)```(?:ts|typescript)\b(.*)\n([^]*?)^\1```/gm)) {
    const [, indent, info, body] = match;
    const line = page.slice(0, match.index).split('\n').length;
    const flags = info!.split(' ').filter(Boolean);
    const unknownFlag = flags.find((flag) => !FLAGS.includes(flag));
    if (unknownFlag)
      throw new Error(`Line ${line}: "${unknownFlag}" is not a block flag; expected one of ${FLAGS.join(', ')}.`);
    if (flags.includes('fragment')) continue;

    const code = body!.replace(new RegExp(`^${indent}`, 'gm'), '');
    const previousBlock = flags.includes('continued') ? blocks.pop() : undefined;
    const start = previousBlock?.text ?? '';
    blocks.push({
      text: start + '\n'.repeat(line + 1 - start.split('\n').length) + code,
      line: previousBlock?.line ?? line,
      fileName: previousBlock?.fileName ?? /^\/\/ ([\w./-]+\.ts)\n/.exec(code)?.[1] ?? `line-${line}.ts`,
      runs: (previousBlock?.runs ?? true) && !flags.includes('no-run') && listExpectedErrors(code).length === 0,
    });
  }
  return blocks;
}

export function listExpectedErrors(text: string): { line: number; code: number }[] {
  return text.split('\n').flatMap((line, index) => {
    const code = /\/\/ error TS(\d+)/.exec(line)?.[1];
    return code ? { line: index + 1, code: Number(code) } : [];
  });
}

export interface Assertion {
  line: number;
  kind: '=>' | 'throws';
  text: string;
}

/** Matches a comment after a statement, and the further-indented comment lines that continue it. */
const ASSERTION_COMMENT = /^\s*\/\/ (=>|throws):?(.*(?:\n\s*\/\/(?: {2,}| [\]})]).*)*)/;

/**
 * Makes each statement with an assertion comment call the global `reportResult(line, value)`. Line numbers are preserved.
 */
export function instrumentAssertions(source: string): { text: string; assertions: Assertion[] } {
  const file = ts.createSourceFile('block.ts', source, ts.ScriptTarget.Latest, true);
  const assertions: Assertion[] = [];
  const insertions: [position: number, text: string][] = [];

  const visit = (node: ts.Node) => {
    const isStatement = ts.isExpressionStatement(node) || ts.isVariableStatement(node);
    const [, kind, expectedText = ''] = (isStatement && ASSERTION_COMMENT.exec(source.slice(node.end))) || [];
    if (isStatement && kind) {
      const line = file.getLineAndCharacterOfPosition(node.end).line + 1;
      assertions.push({
        line,
        kind: kind as Assertion['kind'],
        text: expectedText.replace(/\n\s*\/\/ +/g, '\n').trim(),
      });
      if (kind === 'throws') {
        insertions.push([node.getStart(), 'try { '], [node.end, ` } catch (error) { reportResult(${line}, error); }`]);
      } else if (ts.isVariableStatement(node)) {
        insertions.push([node.end, ` reportResult(${line}, ${node.declarationList.declarations[0]!.name.getText()});`]);
      } else {
        insertions.push([node.getStart(), `reportResult(${line}, `], [node.expression.end, ')']);
      }
    }
    ts.forEachChild(node, visit);
  };
  visit(file);

  if (assertions.length !== (source.match(/\/\/ (=>|throws\b)/g) ?? []).length) {
    throw new Error(`A "// =>" or "// throws" comment must follow a statement, in:\n${source.trim()}`);
  }
  const text = insertions
    .sort(([a], [b]) => b - a)
    .reduce(
      (result, [position, insertedText]) => result.slice(0, position) + insertedText + result.slice(position),
      source,
    );
  return { text: `${text}export {};`, assertions };
}
