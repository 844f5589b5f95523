import { exec } from 'node:child_process';
import { setMaxListeners } from 'node:events';
import { cpSync, mkdirSync, mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, delimiter, dirname, join } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { CHECKOUT, FIXTURES, SCRATCH } from './paths.js';

const GENERATED_DIRECTORIES = new Set(['node_modules', 'dist', 'coverage', '.git']);

/** The environment of a user's shell: `PATH` omits the checkout's binaries, and Jest's variables are unset. */
export const USER_ENV = {
  ...process.env,
  PATH: [
    // Resolves the project's binaries as npx does, without npx's start-up time.
    join('node_modules', '.bin'),
    ...process.env.PATH!.split(delimiter).filter((directory) => !directory.startsWith(join(CHECKOUT, 'node_modules'))),
  ].join(delimiter),
  // A larger young generation saves the compiler about 10% of its time, in garbage collection.
  NODE_OPTIONS: `--max-semi-space-size=64 --require ${JSON.stringify(join(__dirname, 'disable-turbofan.cjs'))}`,
  // Hundreds of processes load the same compilers and bundlers.
  NODE_COMPILE_CACHE: join(SCRATCH, 'compile-cache'),
  NODE_ENV: undefined,
  JEST_WORKER_ID: undefined,
  // Puts the tools' caches in `SCRATCH`, which the global teardown deletes.
  TMPDIR: SCRATCH,
  // No tool sends telemetry or checks for updates. Headless Expo downloads no debugger and announces nothing on the LAN.
  ASTRO_DISABLE_UPDATE_CHECK: 'true',
  ASTRO_TELEMETRY_DISABLED: '1',
  DO_NOT_TRACK: '1',
  EXPO_NO_TELEMETRY: '1',
  EXPO_OFFLINE: '1',
  EXPO_UNSTABLE_HEADLESS: '1',
  NUXT_TELEMETRY_DISABLED: '1',
  WRANGLER_HIDE_BANNER: 'true',
  WRANGLER_SEND_ERROR_REPORTS: 'false',
  WRANGLER_SEND_METRICS: 'false',
  npm_config_prefer_offline: 'true',
  npm_config_audit: 'false',
  npm_config_fund: 'false',
  npm_config_update_notifier: 'false',
};

// The command of a test that timed out is still running, and would keep the Jest worker alive.
const runningCommands = new AbortController();
setMaxListeners(0, runningCommands.signal);
afterAll(() => runningCommands.abort());

/** A user's project, in a new temporary directory outside the checkout. */
export class Project {
  readonly directory: string;

  constructor(files: Record<string, string | object> = {}) {
    this.directory = mkdtempSync(join(SCRATCH, 'project-'));
    for (const [file, content] of Object.entries(files)) this.writeFile(file, content);
  }

  /** Copies the directory `source`, except for installed packages and build output. */
  static fromDirectory(source: string) {
    const project = new Project();
    const filter = (path: string) => path === source || !GENERATED_DIRECTORIES.has(basename(path));
    cpSync(source, project.directory, { recursive: true, filter });
    return project;
  }

  /** Copies the files of the directory `name` in `fixtures` into the project. */
  addFixture(name: string) {
    cpSync(join(FIXTURES, name), this.directory, { recursive: true });
  }

  resolvePath(file: string) {
    return join(this.directory, file);
  }

  readFile(file: string) {
    return readFileSync(this.resolvePath(file), 'utf8');
  }

  writeFile(file: string, content: string | object) {
    mkdirSync(dirname(this.resolvePath(file)), { recursive: true });
    writeFileSync(this.resolvePath(file), typeof content === 'string' ? content : JSON.stringify(content, null, 2));
  }

  /**
   * Replaces the first occurrence of `text` in `file`. Throws if there is none, so that a stale edit cannot go
   * unnoticed.
   */
  replaceText(file: string, text: string, replacement: string) {
    const original = this.readFile(file);
    if (!original.includes(text)) throw new Error(`${file} does not contain ${text}`);
    this.writeFile(file, original.replace(text, replacement));
  }

  setCompilerOptions(options: object) {
    const config = JSON.parse(this.readFile('tsconfig.json'));
    this.writeFile('tsconfig.json', { ...config, compilerOptions: { ...config.compilerOptions, ...options } });
  }

  /** Runs `command` and returns its standard output. Throws if it fails. */
  async runCommand(command: string) {
    const { failed, stdout, output } = await this.execute(command);
    if (failed) throw new Error(`${command} failed:\n${output}`);
    return stdout;
  }

  /** Runs `command` and returns its standard output and standard error. Throws if it succeeds. */
  async runFailingCommand(command: string) {
    const { failed, output } = await this.execute(command);
    if (!failed) throw new Error(`${command} was expected to fail, but succeeded:\n${output}`);
    return output;
  }

  private execute(command: string) {
    return new Promise<{ failed: boolean; stdout: string; output: string }>((resolve) => {
      const options = { cwd: this.directory, env: USER_ENV, maxBuffer: Infinity, signal: runningCommands.signal };
      exec(command, options, (error, stdout, stderr) =>
        resolve({ failed: error !== null, stdout, output: stripVTControlCharacters(stdout + stderr) }),
      );
    });
  }
}
