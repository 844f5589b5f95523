import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout } from 'node:timers/promises';
import { stripVTControlCharacters } from 'node:util';
import { type Project, USER_ENV } from './project.js';

/** Only a failing test reaches this timeout. */
const TIMEOUT_MS = 60_000;

/** Matches the complete URL that a server prints. */
export const LOCAL_URL = /http:\/\/(?:127\.0\.0\.1|localhost):\d+(?=\D)/;

export interface Watcher {
  /** Waits until the output that follows the previous match matches `pattern`, and returns the match. */
  waitForOutput(pattern: RegExp): Promise<string>;
  /** Polls `readValue` until it returns `expected`. Errors are retried, since the build output may be incomplete. */
  waitForValue(readValue: () => Promise<string>, expected: string): Promise<void>;
}

/** Starts the long-running `command`, calls `callback`, and then kills the command's process group. */
export async function runWatcher(project: Project, command: string, callback: (watcher: Watcher) => Promise<unknown>) {
  const child = spawn(command, { cwd: project.directory, env: USER_ENV, shell: true, detached: true });
  const closed = once(child, 'close');
  let output = '';
  let matchOffset = 0;
  for (const stream of [child.stdout, child.stderr]) {
    stream.on('data', (chunk) => (output += stripVTControlCharacters(String(chunk))));
  }

  async function waitForValue(readValue: () => Promise<string>, expected: string, intervalMs = 200) {
    const deadline = Date.now() + TIMEOUT_MS;
    for (let actual; (actual = await readValue().catch(String)) !== expected; await setTimeout(intervalMs)) {
      if (child.exitCode !== null || Date.now() > deadline) {
        throw new Error(`Expected ${expected}, but the last value was ${actual}. ${command} printed:\n${output}`);
      }
    }
  }

  async function waitForOutput(pattern: RegExp) {
    const findMatch = () => pattern.exec(output.slice(matchOffset));
    await waitForValue(async () => (findMatch() ? String(pattern) : 'no match'), String(pattern), 50);
    const { 0: text, index } = findMatch()!;
    matchOffset += index + text.length;
    return text;
  }

  try {
    await callback({ waitForOutput, waitForValue });
  } finally {
    if (child.exitCode === null) process.kill(-child.pid!, 'SIGKILL');
    await closed;
  }
}
