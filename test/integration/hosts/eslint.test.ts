import { useFrontEndTools, VERSIONS } from '../support/front-end.js';

const createFrontEndProject = useFrontEndTools();

const createEslintConfig = (configs: string) => `import guardsmith from 'guardsmith/eslint';
  import { defineConfig } from 'eslint/config';
  export default defineConfig(${configs});`;

/** On TypeScript 7 the parser resolves its own TypeScript 6, as in a project that installs both. */
const WITH_PARSER = createEslintConfig(
  "{ languageOptions: { parser: (await import('typescript-eslint')).parser } }, guardsmith.configs.recommended",
);

describe.each(VERSIONS)('on TypeScript %i', (version) => {
  test('a long-running linter reflects unsaved text and edits to a transitively imported type', async () => {
    const project = createFrontEndProject(version, 'bun');
    project.writeFile('eslint.config.js', WITH_PARSER);
    project.writeFile(
      'editor.js',
      `import { readFileSync, writeFileSync } from 'node:fs';
       import { ESLint } from 'eslint';
       const eslint = new ESLint();
       const saved = readFileSync('src/describe-profile.ts', 'utf8');
       async function lint(text = saved, filePath = 'src/describe-profile.ts') {
         const [{ messages }] = await eslint.lintText(text, { filePath });
         console.log(messages.map((m) => \`\${m.line}:\${m.column}-\${m.endColumn} \${m.message.slice(0, 7)}\`).join() || 'clean');
       }
       await lint();
       await lint('\\uFEFF// 😀\\r\\n' + saved.replace('isA<Profile>', 'isA'));
       await lint();
       await lint("import { isA } from 'guardsmith'; export type Theme = Gone; isA<1>(1);", 'src/theme.ts');
       await lint();
       await lint("import { isA } from 'guardsmith';\\n[1].filter(isA);", 'src/never-saved.ts');
       writeFileSync('src/theme.ts', 'export type Theme = Gone;');
       await lint();
       writeFileSync('src/globals.d.ts', 'type Gone = string;');
       await lint();`,
    );
    expect((await project.runCommand('node editor.js')).trim().split('\n')).toEqual([
      ...['clean', '6:10-20 TS90001', 'clean', 'clean', 'clean'],
      ...['2:12-15 TS90005', '5:10-29 TS90003', 'clean'],
    ]);
  });
});

test("--cache reflects type edits, reports the build's message, and stays valid while no diagnostic changes", async () => {
  const project = createFrontEndProject(7, 'vue');
  const loggingConfig =
    "{ plugins: { log: { rules: { file: { create: (c) => (console.error('linted', c.filename), {}) } } } }, rules: { 'log/file': 'error' } }";
  project.writeFile('eslint.config.js', createEslintConfig(`guardsmith.configs.standalone, ${loggingConfig}`));
  const lint = 'node node_modules/eslint/bin/eslint.js --cache src 2>&1';

  expect(await project.runCommand(lint)).toMatch(/linted.*App\.vue/);
  // The first run records the files with calls, which changes the cache key.
  await project.runCommand(lint);
  project.writeFile('src/theme.ts', 'export type Theme = string;');
  expect((await project.runCommand(lint)).match(/linted.*/g)).toEqual([
    `linted ${project.resolvePath('src/theme.ts')}`,
  ]);

  project.writeFile('src/theme.ts', 'export type Theme = Gone;');
  const [, message] = /App\.vue\(11,12\): error (.*)\.\n/.exec(await project.runFailingCommand('vite build'))!;
  expect(await project.runFailingCommand(lint)).toContain(`11:12  error  ${message}`);
  project.writeFile('src/theme.ts', 'export type Theme = string;');
  await project.runCommand(lint);
});

test("the rule accepts the build's options, and reports a configuration error as a lint problem", async () => {
  const project = createFrontEndProject(7, 'bun');
  const rules =
    "{ files: ['**/*.ts'], rules: { 'guardsmith/no-refused-call': ['error', { overrides: { Profile: './gone#isProfile' } }] } }";
  project.writeFile('eslint.config.js', createEslintConfig(`guardsmith.configs.standalone, ${rules}`));
  const lint = 'node node_modules/eslint/bin/eslint.js src';
  expect(await project.runFailingCommand(lint)).toMatch(/5:10 +error +TS90008/);
  project.writeFile('tsconfig.json', '{ "extends": "./gone.json" }');
  expect(await project.runFailingCommand(lint)).toMatch(/1:1 +error +guardsmith: .*tsconfig\.json/);
});

test('reports a stale generated file, also with --cache', async () => {
  const project = createFrontEndProject(7, 'bun');
  project.writeFile('eslint.config.js', createEslintConfig('guardsmith.configs.standalone'));
  project.writeFile(
    'src/theme.schemas.ts',
    "import { typeCheckFor } from 'guardsmith';\nimport type { Theme } from './theme.js';\ntypeCheckFor<Theme>();",
  );
  const lint = 'node node_modules/eslint/bin/eslint.js --cache src';
  const generate = 'node node_modules/guardsmith/dist/cjs/src/hosts/cli.js generate';
  await project.runCommand(lint);
  await project.runCommand(generate);
  await project.runCommand(lint);
  project.writeFile('src/theme.ts', 'export type Theme = string;');
  expect(await project.runFailingCommand(lint)).toMatch(/theme\.schemas\.gen\.ts is stale.*no-stale-generated-file/);
  await project.runCommand(generate);
  await project.runCommand(lint);
});
