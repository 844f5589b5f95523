// Sends requests to one server, which runs in a worker thread. The client uses raw sockets, so that the server is the
// bottleneck.
import { once } from 'node:events';
import { connect } from 'node:net';
import { pathToFileURL } from 'node:url';
import { isMainThread, parentPort, Worker, workerData } from 'node:worker_threads';

const CONNECTIONS = 16;

function createRequest(path, body) {
  const json = JSON.stringify(body);
  const headers = `Host: localhost\r\nContent-Type: application/json\r\nContent-Length: ${Buffer.byteLength(json)}`;
  return Buffer.from(`POST ${path} HTTP/1.1\r\n${headers}\r\n\r\n${json}`);
}

/** Opens a connection to `port`. Its `send(request)` resolves with the complete response. */
function openConnection(port) {
  const socket = connect({ port, host: '127.0.0.1', noDelay: true }).setEncoding('latin1');
  let [received, pending] = [''];
  socket.on('data', (chunk) => {
    received += chunk;
    const start = received.indexOf('\r\n\r\n') + 4;
    if (start < 4 || received.length < start + Number(/content-length: (\d+)/i.exec(received)[1])) return;
    pending.resolve({ status: Number(received.slice(9, 12)), body: received.slice(start) });
    received = '';
  });
  socket.on('close', () => pending?.reject(new Error('The server closed a connection.')));
  const send = (request) =>
    new Promise((resolve, reject) => {
      pending = { resolve, reject };
      socket.write(request);
    });
  return { send, close: () => socket.destroy() };
}

async function loadServer({ file, route }) {
  const started = once(new Worker(new URL(import.meta.url), { workerData: file }), 'message');
  const requests = route.bodies.map((body) => createRequest(route.path, body));

  async function collectResponses(port) {
    const { send, close } = openConnection(port);
    const [replies, invalidBodyStatuses] = [[], []];
    for (const request of requests) replies.push(JSON.parse((await send(request)).body));
    for (const body of route.invalidBodies)
      invalidBodyStatuses.push((await send(createRequest(route.path, body))).status);
    close();
    return { replies, invalidBodyStatuses };
  }

  /** Returns the nanoseconds per request. A server closes idle connections, so each slice opens new ones. */
  async function measureSlice(port, milliseconds) {
    const connections = Array.from({ length: CONNECTIONS }, () => openConnection(port));
    await Promise.all(connections.map(({ send }) => send(requests[0])));
    const start = performance.now();
    let count = 0;
    await Promise.all(
      connections.map(async ({ send }) => {
        do {
          const { status, body } = await send(requests[count++ % requests.length]);
          if (status >= 300) throw new Error(`A request failed with ${status}: ${body}`);
        } while (performance.now() - start < milliseconds);
      }),
    );
    const elapsed = performance.now() - start;
    for (const { close } of connections) close();
    return (elapsed * 1e6) / count;
  }

  process.on('message', async ({ collectsResponses, milliseconds }) => {
    const [port] = await started;
    process.send(await (collectsResponses ? collectResponses(port) : measureSlice(port, milliseconds)));
  });
}

if (isMainThread) await loadServer(JSON.parse(process.argv[2]));
else parentPort.postMessage(await (await import(pathToFileURL(workerData))).listen());
