import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { tsPatch } from '../support/transformer-hosts.js';
import { CHECKOUT, EXAMPLES, TARBALL } from '../support/paths.js';
import { Project } from '../support/project.js';

describe('the tarball, in a production install', () => {
  let project: Project;
  let installOutput: string;

  beforeAll(async () => {
    project = new Project({ 'package.json': { private: true, dependencies: { guardsmith: TARBALL } } });
    installOutput = await project.runCommand('npm install 2>&1');
  });

  test('has no install script for npm to warn about', () => {
    expect(installOutput).toContain('added 1 package');
    expect(installOutput).not.toMatch(/script/i);
  });

  test('installs no other package', () => {
    expect(readdirSync(project.resolvePath('node_modules')).filter((name) => !name.startsWith('.'))).toEqual([
      'guardsmith',
    ]);
  });

  test.each(['guardsmith', 'guardsmith/runtime/v4'])(
    'require and import expose the same names from %s',
    async (entry) => {
      project.writeFile('names.cjs', `console.log(Object.keys(require('${entry}')).sort().join())`);
      project.writeFile('names.mjs', `console.log(Object.keys(await import('${entry}')).sort().join())`);

      const required = await project.runCommand('node names.cjs');

      expect(required).toMatch(/\w/);
      expect(await project.runCommand('node names.mjs')).toBe(required);
    },
  );
});

test.each([
  ['publint', `publint run --strict "${TARBALL}"`, 'All good!'],
  ['are-the-types-wrong', `attw --no-definitely-typed "${TARBALL}"`, 'No problems found'],
])('%s reports no problem', (_, command, expectedOutput) => {
  const run = spawnSync(`npm exec --no -- ${command}`, { cwd: CHECKOUT, encoding: 'utf8', shell: true });

  expect(run.stdout + run.stderr).toContain(expectedOutput);
  expect(run.status).toBe(0);
});

test('the package builds itself when installed from a git URL', async () => {
  // Commits a copy of the working tree, so that the test includes uncommitted changes.
  const repository = Project.fromDirectory(CHECKOUT);
  await repository.runCommand('git init --quiet && git add --all');
  await repository.runCommand(
    'git -c user.name=test -c user.email=test@example.com commit --no-gpg-sign --message test',
  );
  const project = Project.fromDirectory(`${EXAMPLES}/${tsPatch.example}`);
  project.replaceText('package.json', 'file:../..', `git+${pathToFileURL(repository.directory)}`);

  await project.runCommand('npm install');

  await tsPatch.verifyResults(project, await project.runCommand(tsPatch.buildCommand));
});
