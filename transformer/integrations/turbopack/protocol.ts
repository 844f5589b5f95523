// Turbopack runs loaders in one process per core, and may terminate them at any time. So the program and its file
// watcher live in the process that loaded next.config, and loaders exchange newline-delimited JSON with it.
import { createHash } from 'node:crypto';
import { join } from 'node:path';
import type { Code } from '../../output/rewrite.js';

export interface Request {
  /** The application's directory. */
  readonly root: string;
  readonly isDevelopment: boolean;
  readonly fileName: string;
  readonly text: string;
}

export interface Reply {
  /** Absent if the file needs no changes. */
  readonly output?: Code | undefined;
  readonly error?: string;
  readonly dependencies: readonly string[];
}

/**
 * Returns the path of a signal file that `fileName` depends on in development. Writing to it represents a change that
 * Turbopack cannot watch: a new file that declares a global, or an edit outside its root.
 */
export function getSignalFilePath(root: string, fileName: string): string {
  return join(root, 'node_modules/.cache/guardsmith', createHash('sha256').update(fileName).digest('hex').slice(0, 16));
}

/** Escapes U+2028 and U+2029, which JSON leaves unescaped and `readline` treats as line terminators. */
export function serializeMessage(message: Request | Reply): string {
  return `${JSON.stringify(message).replaceAll('\u2028', '\\u2028').replaceAll('\u2029', '\\u2029')}\n`;
}
