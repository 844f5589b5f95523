// Times real build commands, from the start of the process to its end.
import { execFileSync, spawn } from 'node:child_process';
import { createInterface } from 'node:readline';

export function measureCommand(cwd, args) {
  const start = performance.now();
  execFileSync(process.execPath, args, { cwd, stdio: ['ignore', 'inherit', 'inherit'] });
  return performance.now() - start;
}

/** Starts a command in watch mode. `waitForBuild()` resolves when the command next reports a build with no errors. */
export function startWatcher(cwd, args) {
  const child = spawn(process.execPath, args, { cwd, stdio: ['ignore', 'pipe', 'inherit'] });
  const lines = createInterface(child.stdout)[Symbol.asyncIterator]();
  return {
    async waitForBuild() {
      for (let line = await lines.next(); !line.done; line = await lines.next()) {
        if (line.value.includes('Found 0 errors')) return;
        if (line.value.includes('error')) throw new Error(line.value);
      }
      throw new Error(`The watcher stopped: ${args.join(' ')}`);
    },
    stop: () => child.kill(),
  };
}
