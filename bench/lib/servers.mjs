// Compares HTTP servers of any framework. Each is a module that exports `listen()`, which returns its port on
// 127.0.0.1.
import { isDeepStrictEqual } from 'node:util';
import { runWithWorkers } from './processes.mjs';
import { sampleContenders } from './sampling.mjs';
import { computeMedian, computePairedRatio } from './statistics.mjs';

/**
 * `files` has the server modules of `guardsmith` and `peer`, and optionally others. `route` is `{ path, bodies,
 * invalidBodies }`: each of `invalidBodies` must get status 400. Returns each server's requests per second, and
 * guardsmith's speedup over the peer.
 */
export async function compareServers(files, route, settings) {
  const contenders = Object.keys(files);
  const createJob = (name) => ({ file: files[name], route });
  const [guardsmith, peer] = await runWithWorkers('server', ['guardsmith', 'peer'], createJob, (workers) =>
    Promise.all(workers.map(({ request }) => request({ collectsResponses: true }))),
  );
  if (!isDeepStrictEqual(guardsmith, peer) || guardsmith.invalidBodyStatuses.some((status) => status !== 400))
    throw new Error(
      `The servers must return the same responses, and status 400 for each invalid body:\n${JSON.stringify({ guardsmith, peer })}`,
    );

  const times = await sampleContenders(
    { worker: 'server', contenders, createJob, isLarge: true, launchCount: 2 },
    settings,
  );
  const rates = Object.fromEntries(contenders.map((name) => [name, 1e9 / computeMedian(times[name])]));
  return { rates, speedup: computePairedRatio(times.peer, times.guardsmith) };
}
