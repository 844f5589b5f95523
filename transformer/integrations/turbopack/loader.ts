import { once } from 'node:events';
import { connect, type Socket } from 'node:net';
import { createInterface } from 'node:readline';
import type { LoaderContext } from 'webpack';
import { getSignalFilePath, serializeMessage, type Reply, type Request } from './protocol.js';

type Loader = LoaderContext<{ readonly address: string }>;

interface Connection {
  readonly socket: Socket;
  readonly lines: AsyncIterator<string>;
}

const connections = new Map<string, Promise<Connection>>();

async function openConnection(address: string): Promise<Connection> {
  const socket = connect(address);
  await once(socket, 'connect');
  return { socket, lines: createInterface(socket)[Symbol.asyncIterator]() };
}

/** The server replies in request order. */
async function sendRequest(address: string, request: Request): Promise<Reply> {
  const connection = connections.get(address) ?? openConnection(address);
  connections.set(address, connection);
  try {
    const { socket, lines } = await connection;
    socket.write(serializeMessage(request));
    const line = await lines.next();
    if (line.done) throw new Error('the connection was closed');
    return JSON.parse(line.value) as Reply;
  } catch (error) {
    connections.delete(address);
    throw new Error(
      `guardsmith: cannot connect to the process that loaded next.config at ${address} (${String(error)}). ` +
        'Restart Next with a writable temporary directory.',
      { cause: error },
    );
  }
}

async function transformModule(loader: Loader, text: string): Promise<Reply['output']> {
  const { rootContext: root, resourcePath: fileName } = loader;
  const isDevelopment = loader.mode === 'development';
  // Turbopack reads a dependency only after the loader returns, and would miss a write to the signal file before then.
  if (isDevelopment) await new Promise((callback) => loader.fs.readFile(getSignalFilePath(root, fileName), callback));
  const { output, error, dependencies } = await sendRequest(loader.getOptions().address, {
    root,
    isDevelopment,
    fileName,
    text,
  });
  for (const path of dependencies) loader.addDependency(path);
  // The error is in the user's file, so the loader's stack frames are omitted.
  if (error !== undefined) throw Object.assign(new Error(error), { stack: `Error: ${error}` });
  return output;
}

function runLoader(this: Loader, text: string, map?: string): void {
  const callback = this.async();
  transformModule(this, text).then(
    (output) => callback(null, output?.code ?? text, output ? JSON.stringify(output.map) : map),
    (error: Error) => callback(error),
  );
}

export = runLoader;
