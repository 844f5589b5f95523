import { spawn } from 'node:child_process';
import { join } from 'node:path';
import type { BuildResult } from '../builder.js';

export interface TscProcess {
  readonly result: Promise<BuildResult>;
  /** Must be called even if the process has exited. */
  stop(): void;
}

const OUTPUTS_SKIPPED = 1;
const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Starts the package's `tsc` command. */
export function runTsc(packageDirectory: string, args: readonly string[]): TscProcess {
  // The script spawns the compiler as its own child, so a process group is needed to stop both.
  const isGroup = process.platform !== 'win32';
  const child = spawn(process.execPath, [join(packageDirectory, 'bin/tsc'), ...args], {
    stdio: ['ignore', 'pipe', 'inherit'],
    detached: isGroup,
    windowsHide: true,
  });

  function stopProcess(): void {
    for (const signal of SIGNALS) process.off(signal, stopAndExit);
    if (child.pid === undefined || child.exitCode !== null || child.signalCode !== null) return;
    try {
      process.kill(isGroup ? -child.pid : child.pid, 'SIGKILL');
    } catch {
      // The process has already exited.
    }
  }

  function stopAndExit(signal: NodeJS.Signals): void {
    stopProcess();
    process.kill(process.pid, signal);
  }
  for (const signal of SIGNALS) process.on(signal, stopAndExit);

  let report = '';
  child.stdout.setEncoding('utf8').on('data', (text: string) => (report += text));
  const result = new Promise<BuildResult>((resolve, reject) => {
    child.on('error', reject).on('close', (status, signal) => {
      const errorCount = status === 0 ? 0 : (report.match(/^(?:\S.*: )?error TS\d+:/gm)?.length ?? 0);
      if (status === 0 || errorCount > 0)
        resolve({ report, errorCount, emitSkipped: status === OUTPUTS_SKIPPED, writtenPaths: [] });
      else reject(new Error(`${report}guardsmith: tsc stopped unexpectedly (${signal ?? `exit code ${status}`}).`));
    });
  });
  // Prevents an unhandled rejection if the build fails before it awaits `result`.
  result.catch(() => {});
  return { result, stop: stopProcess };
}
