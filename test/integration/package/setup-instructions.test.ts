// The host tests build the examples, so an instruction that matches an example is known to work.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createNotTransformedError } from '../../../src/not-transformed.js';
import { CHECKOUT, EXAMPLES } from '../support/paths.js';
import { SETUP_PAGE } from '../support/recipes.js';

const readText = (...path: string[]) => readFileSync(join(...path), 'utf8');
const { message } = createNotTransformedError('isA');

test.each([
  ['ts-patch', 'ts-patch/tsconfig.json'],
  ['ts-jest', 'jest/jest.config.js'],
  ['Nest', 'nest/nest-cli.json'],
])('the not-transformed error quotes the configuration for %s from %s', (tool, file) => {
  const line = new RegExp(`^  ${tool} +(.+?)(?: in .+)?$`, 'm').exec(message);

  expect(readText(EXAMPLES, file)).toContain(line![1]);
});

const [TOOL_TABLE] = SETUP_PAGE.split('\n## ');

const hostEntries = Object.entries(JSON.parse(readText(CHECKOUT, 'package.json')).exports)
  .filter(([, target]) => JSON.stringify(target).includes('/hosts/'))
  .map(([entry]) => entry.slice(1));

test.each(hostEntries)('the not-transformed error and the table of tools name guardsmith%s', (entry) => {
  expect(message).toContain(entry);
  expect(TOOL_TABLE).toMatch(new RegExp(`^\\|.*guardsmith${entry}\``, 'm'));
});

const snippets = [...SETUP_PAGE.matchAll(/\]\(\.\.\/\.\.\/examples\/([^)]+)\):\n\n```\w+\n(.*?)```/gs)];

test.each(snippets.map(([, file, snippet]) => [file!, snippet!]))(
  'docs/getting-started/setup.md quotes %s',
  (file, snippet) => {
    const removeIndentation = (text: string) => text.replace(/^ +/gm, '');

    expect(removeIndentation(readText(EXAMPLES, file))).toContain(removeIndentation(snippet));
  },
);
