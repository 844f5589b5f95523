// Builds sample programs with `guardsmith build`, which needs no compiler API, and runs their assertions.
// Usage: node run-samples-by-command.mjs FILE.cts...
// Run it in a directory where guardsmith, typescript and @types/node are installed. It writes to ./samples.
// guardsmith's compile errors are ignored in a file that starts with `ERRORS_ALLOWED_HEADER`.
import { spawnSync } from 'node:child_process';
import { copyFileSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';

const command = resolve('node_modules/guardsmith/dist/cjs/src/hosts/cli.js');
const ERRORS_ALLOWED_HEADER = '// Refusals allowed';
const compilerOptions = { strict: true, target: 'es2022', module: 'node16', skipLibCheck: true, types: ['node'] };
const runNode = (...args) => spawnSync(process.execPath, args, { cwd: 'samples', encoding: 'utf8' });

for (const source of process.argv.slice(2)) {
  const name = basename(source);
  rmSync('samples', { recursive: true, force: true });
  mkdirSync('samples');
  copyFileSync(source, join('samples', name));
  writeFileSync('samples/tsconfig.json', JSON.stringify({ compilerOptions, files: [name] }));

  const build = runNode(command, 'build');
  const allowsCompileErrors = readFileSync(source, 'utf8').startsWith(ERRORS_ALLOWED_HEADER);
  const errors = (build.stdout.match(/error TS\d+.*/g) ?? []).filter(
    (line) => !(allowsCompileErrors && /^error TS900\d\d/.test(line)),
  );
  const run = runNode('--test-reporter=tap', name.replace(/ts$/, 'js'));
  const passed = run.stdout.match(/^ok \d+/gm)?.length ?? 0;
  console.log(`${name}: ${errors.length} compile errors, ${passed} passed`);
  if (errors.length === 0 && run.status === 0 && passed > 0) continue;
  console.log(build.stdout + build.stderr + run.stdout + run.stderr);
  process.exitCode = 1;
}
