// Generic functions and contracts. Nest's parameters are tested with each of its builders, in hosts/transformer.
import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { useTypeScript } from '../support/cli.js';
import { useAllHosts } from '../support/transformer-host-tests.js';
import { tsPatch } from '../support/transformer-hosts.js';
import { EXAMPLES } from '../support/paths.js';
import { Project } from '../support/project.js';

const OUTCOMES = [
  'passed',
  'value.id: missing; expected number',
  'more: unknown key',
  'value: expected Item, got null',
  'added: expected string, got number',
  'added.id: missing; expected number',
  'new Shop(name): expected string, got null',
  'passed',
  'Shop.add(item).id: expected number, got null',
  'Shop.add(prices)[0]: not money',
  'result of Shop.load().id: missing; expected number',
  'result of Shop.find(): expected Item[], got object',
  'Shop.limit(limit): expected number, got null',
  'Shop.rename(name): expected string, got null',
  'passed',
  'Vault.codes[0]: expected number, got string',
  'double(count): expected number, got null',
  '[0]: expected Item, got null',
];

const splitLines = (output: string) => output.trimEnd().split(/\r?\n/);

describe.each(['~5.9.3', '~7.1.2'])('on TypeScript %s', (version) => {
  const createEmptyProject = useTypeScript(version);

  test('generic functions and contracts are checked, and `contracts: false` omits the contracts', async () => {
    const project = createEmptyProject();
    project.addFixture('contracts');
    await project.runCommand('guardsmith build');
    expect(splitLines(await project.runCommand('node dist/main.js'))).toEqual(OUTCOMES);

    project.writeFile('package.json', { type: 'commonjs', guardsmith: { contracts: false } });
    await project.runCommand('guardsmith build');
    const unchecked = OUTCOMES.map((outcome, index) => (index < 6 ? outcome : 'passed'));
    expect(splitLines(await project.runCommand('node dist/main.js'))).toEqual(unchecked);
    expect(project.readFile('dist/shop.js') + project.readFile('dist/main.js')).not.toContain('guardsmith/contracts');
  });
});

describe('on TypeScript 6', () => {
  const createHostProject = useAllHosts();

  test('the typed-fetch example validates each response, and throws after a plain tsc build', async () => {
    const project = Project.fromDirectory(join(EXAMPLES, 'typed-fetch'));
    symlinkSync(
      createHostProject(tsPatch).resolvePath('node_modules'),
      project.resolvePath('node_modules'),
      'junction',
    );
    await project.runCommand('npm run build');
    expect(splitLines(await project.runCommand('npm start --silent'))).toEqual([
      'Ada joined in 2021, and has the keys name, joined',
      'Two pages hold Ada and Grace',
      'reply.items[1].name: expected string, got null',
    ]);

    await project.runCommand('tsc');
    expect(await project.runFailingCommand('npm start')).toMatch(/was not filled in[^]*guardsmith build/);
  });

  test('the CommonJS and ES module builds share RuntimeChecks.enableChecks', async () => {
    const project = createHostProject(tsPatch);
    project.writeFile(
      'both.mjs',
      `import { createRequire } from 'node:module';
import { checked, RuntimeChecks } from 'guardsmith/contracts';
const other = createRequire(import.meta.url)('guardsmith/contracts');
other.RuntimeChecks.enableChecks = false;
console.log(checked === other.checked, RuntimeChecks.enableChecks);`,
    );
    expect(await project.runCommand('node both.mjs')).toBe('false false\n');
  });
});
