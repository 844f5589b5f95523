import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'acorn';
import { BENCH_DIRECTORY } from '../lib/paths.mjs';

const readPackageFile = (path) => readFileSync(join(BENCH_DIRECTORY, 'node_modules', path), 'utf8');
const parseModule = (text) => parse(text, { ecmaVersion: 'latest', sourceType: 'module' });

function createProgramNode(fields) {
  const program = parseModule('a + b');
  Object.assign(program.body[0].expression, fields);
  return program;
}

export const estree = {
  name: 'estree',
  isHeadline: true,
  title: 'ESTree Program',
  isLarge: true,
  targets: { speed: 3, size: 0.4, emit: 0.7 },
  type: 'Program',
  getDeclarations: () => readPackageFile('@types/estree/index.d.ts'),
  // The parser's own source, of about 6,000 lines. One input is enough: no engine constant-folds a traversal of that
  // size.
  createInputs: () => [parseModule(readPackageFile('acorn/dist/acorn.mjs'))],
  createInvalidInputs: () => ({
    'an unknown kind of node': createProgramNode({ type: 'PipeExpression' }),
    'an unknown operator': createProgramNode({ operator: '<=>' }),
    'a statement as an operand': createProgramNode({ right: { type: 'EmptyStatement' } }),
    'a range of three numbers': createProgramNode({ range: [0, 1, 2] }),
  }),
};
