// TypeScript 7's synchronous API communicates with its process through file descriptors, which it reads from the
// internal `_handle` of Node's pipes. Bun's pipes have no `_handle`. The public `transport` option would require
// reimplementing a private protocol, so `spawn` is patched to use named pipes for that one call.
import childProcess from 'node:child_process';
import { closeSync, constants, mkdtempSync, openSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** Calls `start`, which spawns the compiler process, with named pipes under Bun. Windows already uses a named pipe. */
export function runWithNamedPipes<T>(start: () => T): T {
  if (process.versions.bun === undefined || process.platform === 'win32') return start();
  const { spawn } = childProcess;
  const [input, output] = [openPipe(), openPipe()];
  childProcess.spawn = ((command: string, args: string[]) => {
    const child = spawn(command, args, { stdio: [input.read, output.write, 'inherit'] });
    // A reader gets end-of-file only after every copy of the write end is closed.
    closeSync(input.read);
    closeSync(output.write);
    return Object.defineProperties(child, {
      stdin: { value: createStreamStub(input.write) },
      stdout: { value: createStreamStub(output.read) },
    });
  }) as typeof spawn;
  try {
    return start();
  } finally {
    childProcess.spawn = spawn;
  }
}

function openPipe(): { read: number; write: number } {
  const directory = mkdtempSync(join(tmpdir(), 'guardsmith-'));
  const path = join(directory, 'pipe');
  try {
    childProcess.execFileSync('mkfifo', [path]);
    // Opening one end blocks until the other end is open.
    const both = openSync(path, constants.O_RDWR);
    const ends = { read: openSync(path, constants.O_RDONLY), write: openSync(path, constants.O_WRONLY) };
    closeSync(both);
    return ends;
  } catch (error) {
    throw new Error(
      `guardsmith: under Bun, TypeScript 7 needs a named pipe, but mkfifo failed (${String(error)}). ` +
        'Install coreutils, or typescript 6.',
      { cause: error },
    );
  } finally {
    rmSync(directory, { recursive: true });
  }
}

/** Implements the subset of a stream that the API uses. */
function createStreamStub(fd: number): object {
  return { _handle: { fd }, pause() {}, unref() {}, destroy: () => closeSync(fd) };
}
