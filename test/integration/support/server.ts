import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer, type AddressInfo } from 'node:net';
import { createInterface } from 'node:readline';
import { type Project, USER_ENV } from './project.js';

/** Returns an unused loopback port, for a tool that does not accept port 0. */
export async function findFreePort() {
  await using server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  return (server.address() as AddressInfo).port;
}

/** Starts the file `entry` of `project` on a free port, calls `callback` with its URL, and then kills it. */
export async function runServer(project: Project, callback: (url: string) => Promise<void>, entry = 'dist/main.js') {
  const server = spawn(process.execPath, [entry], {
    cwd: project.directory,
    env: { ...USER_ENV, PORT: '0' },
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const exited = once(server, 'exit');
  try {
    const outputLines = [];
    for await (const line of createInterface(server.stdout)) {
      const url = /^Listening on (.*)/.exec(line)?.[1];
      if (url) return await callback(url);
      outputLines.push(line);
    }
    throw new Error(`The server exited before it printed "Listening on":\n${outputLines.join('\n')}`);
  } finally {
    // A child process or an unread pipe would keep the Jest worker alive.
    server.kill('SIGKILL');
    server.stdout.destroy();
    await exited;
  }
}
