// Shares a service across the files of a host that has no build hooks, but may recompile after an edit: Babel, Jest and
// Node.
import { createHash } from 'node:crypto';
import type { Options } from './options.js';
import { createService, type Service } from './service.js';
import { getFingerprint } from './change-tracker.js';
import { createBuildDetector } from './workspace.js';

/** A gap of this many milliseconds between two files is treated as the start of a new build. */
export const BUILD_GAP_MS: number = 50;

export interface Session {
  readonly service: Service;
  /** Calls `compile`, after refreshing the service if a new build may have started. */
  runForFile<T>(fileName: string, compile: () => T): T;
  /** Records that the host is still in the same build. */
  recordActivity(): void;
  /** Returns a hash that changes with any file that types were read from. */
  readonly getFingerprint: () => string;
}

const sessions = new Map<string, Session>();

export function getSession(options: Options | undefined, root: string): Session {
  const identity = JSON.stringify([options ?? {}, root]);
  const session = sessions.get(identity) ?? createSession(createService(options, root));
  sessions.set(identity, session);
  return session;
}

function createSession(service: Service): Session {
  const buildDetector = createBuildDetector(service);
  let activeAt = performance.now();
  const recordActivity = (): void => void (activeAt = performance.now());

  return {
    service,
    recordActivity,
    runForFile(fileName, compile) {
      buildDetector.startFile(fileName, performance.now() - activeAt > BUILD_GAP_MS);
      try {
        return compile();
      } finally {
        recordActivity();
      }
    },
    getFingerprint() {
      buildDetector.startBuild();
      return hashJson(service.getInputs().files.map((path) => [path, getFingerprint(path)]));
    },
  };
}

export function hashJson(data: unknown): string {
  return createHash('sha256').update(JSON.stringify(data)).digest('hex');
}
