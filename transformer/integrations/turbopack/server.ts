import { randomBytes } from 'node:crypto';
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { createInterface } from 'node:readline';
import type { Options } from '../../project/options.js';
import { isInstalled, isWithin, getRealPath } from '../../project/paths.js';
import { createService, mayContainCall } from '../../project/service.js';
import { createGuardWatcher } from '../guard-watcher.js';
import { getSignalFilePath, serializeMessage, type Reply, type Request } from './protocol.js';

interface Application {
  handleRequest(request: Request): Reply;
  /** Called when the last loader has disconnected. */
  handleIdle(): void;
}

const addresses = new Map<string, string>();

const createRandomId = (): string => randomBytes(8).toString('hex');

/**
 * Starts the server for `options`, once, and returns its socket address. The server does not keep the process alive.
 * The address is unique per process, which stops Turbopack from reusing loader results from its disk cache: a
 * dependency list cannot include a file that did not exist yet.
 */
export function startLoaderServer(options: Options | undefined): string {
  const identity = JSON.stringify(options ?? {});
  const address = addresses.get(identity) ?? startServer(options);
  addresses.set(identity, address);
  return address;
}

function startServer(options: Options | undefined): string {
  const address = join(process.platform === 'win32' ? '\\\\.\\pipe' : tmpdir(), `guardsmith-${createRandomId()}`);
  const applications = new Map<string, Application>();
  let connectionCount = 0;

  function createReply(line: string): Reply {
    try {
      const request = JSON.parse(line) as Request;
      const openApplication = request.isDevelopment ? openDevelopment : openBuild;
      const application = applications.get(request.root) ?? openApplication(request.root, options);
      applications.set(request.root, application);
      return application.handleRequest(request);
    } catch (error) {
      return { error: getErrorMessage(error), dependencies: [] };
    }
  }

  const server = createServer((socket) => {
    connectionCount++;
    socket
      .unref()
      .on('close', () => --connectionCount === 0 && applications.forEach((application) => application.handleIdle()));
    // Turbopack kills the loaders that it no longer needs.
    createInterface(socket)
      .on('line', (line) => socket.write(serializeMessage(createReply(line))))
      .on('error', () => socket.destroy());
  });
  // `next start` also loads the config, possibly on a read-only file system. A loader reports a failed connection
  // itself.
  server.on('error', () => undefined);
  server.listen({ path: address, exclusive: true }).unref();
  if (server.listening && process.platform !== 'win32') process.once('exit', () => rmSync(address, { force: true }));
  return address;
}

function openBuild(root: string, options: Options | undefined): Application {
  const service = createService(options, root, { isForOneBuild: true });
  let hasFailed = false;
  return {
    handleRequest({ fileName, text }) {
      try {
        return { output: service.rewrite(fileName, text), dependencies: [] };
      } catch (error) {
        hasFailed = true;
        throw error;
      }
    },
    handleIdle() {
      // Frees memory for type checking and prerendering. After a failure, Turbopack starts another loader, so the
      // program is kept.
      if (!hasFailed) service.close();
    },
  };
}

function openDevelopment(root: string, options: Options | undefined): Application {
  const service = createService(options, root);
  mkdirSync(dirname(getSignalFilePath(root, '')), { recursive: true });
  const guardWatcher = createGuardWatcher(service, 'allChanges', (fileName) =>
    writeFileSync(getSignalFilePath(root, fileName), createRandomId()),
  );

  /**
   * Returns only dependencies inside `root`, because Turbopack fails on one outside its own root, which contains
   * `root`.
   */
  function getDependencies(fileName: string): string[] {
    const projectFiles = service.getDependencies(fileName).filter((path) => !isInstalled(path));
    return projectFiles.filter((path) => isWithin(getRealPath(path), root) && isWithin(path, root));
  }

  function handleRequest({ fileName, text }: Request): Reply {
    if (!mayContainCall(fileName, text)) return { dependencies: [] };
    let dependencies: string[] = [];
    try {
      service.refreshIfChanged(getDependencies(fileName));
      dependencies = getDependencies(fileName);
      return { output: service.rewrite(fileName, text), dependencies };
    } catch (error) {
      return { error: getErrorMessage(error), dependencies };
    } finally {
      guardWatcher.trackFile(fileName, text);
    }
  }

  return { handleRequest, handleIdle: () => undefined };
}

function getErrorMessage(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
