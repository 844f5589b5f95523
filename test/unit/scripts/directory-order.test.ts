// The linter's own config, on imports that would close a cycle between directories.
import { execFileSync } from 'node:child_process';
import { CHECKOUT } from '../support/project.js';

const CASES: [name: string, file: string, text: string, problems: string[]][] = [
  ['an import from a lower layer', 'runtime/graph/a.ts', "import '../checks/text.js';", []],
  ['an import from a higher layer', 'runtime/checks/a.ts', "import '../graph/nodes.js';", ['upwards']],
  ['a type', 'runtime/checks/a.ts', "import type { Node } from '../graph/nodes.js';", ['upwards']],
  ['an import type', 'runtime/checks/a.ts', "type A = import('../graph/nodes.js').Node;", ['upwards']],
  ['a re-export', 'runtime/graph/a.ts', "export * from '../../src/index.js';", ['upwards']],
  ['an import()', 'src/a.ts', "void import('../transformer/project/service.js');", ['upwards']],
  ['import = require', 'src/a.ts', "import a = require('./hosts/jest.js');", ['upwards']],
  ['the parent directory', 'transformer/cli/builders/a.ts', "import '../build.js';", ['upwards']],
  ['a directory with no layer', 'runtime/checks/new/a.ts', 'export {};', ['unlisted']],
];

// In a process of its own, since the config is an ES module. The files are not on disk, so they have no types.
const LINT = `
  import { ESLint } from 'eslint';
  const eslint = new ESLint({
    overrideConfig: { languageOptions: { parserOptions: { projectService: false } } },
    ruleFilter: ({ ruleId }) => ruleId === 'local/directory-order',
  });
  const found = [];
  for (const [, filePath, text] of JSON.parse(process.argv[1])) {
    const [{ messages }] = await eslint.lintText(text, { filePath });
    found.push(messages.map(({ messageId, message }) => messageId ?? message));
  }
  console.log(JSON.stringify(found));`;

let found: string[][];
beforeAll(() => {
  const args = ['--input-type=module', '--eval', LINT, JSON.stringify(CASES)];
  found = JSON.parse(execFileSync(process.execPath, args, { cwd: CHECKOUT, encoding: 'utf8' }));
});

test.each(CASES.map(([name, , , problems], index) => ({ name, problems, index })))('$name', ({ problems, index }) => {
  expect(found[index]).toEqual(problems);
});
