// The overhead of a contract over its guards, and the cost of a Nest body against class-validator with
// class-transformer.
import { join } from 'node:path';
import { createProgram, emitProgram, loadTransformer, typeCheck } from '../lib/compiler.mjs';
import { OUTPUT_DIRECTORY, writeFile } from '../lib/paths.mjs';
import { runWithWorkers } from '../lib/processes.mjs';
import { sampleContenders } from '../lib/sampling.mjs';
import { computeMedian, computePairedRatio } from '../lib/statistics.mjs';
import { createMinTarget, createMaxTarget, formatNanoseconds, formatQuartiles } from '../report/format.mjs';
import { contractWorkloads } from '../workloads/contracts.mjs';

const CONTENDERS = ['guardsmith', 'peer'];
const getFilePath = ({ name }, contender, extension) =>
  join(OUTPUT_DIRECTORY, 'contracts', `${name}-${contender}.c${extension}`);

function compileContenders() {
  const files = contractWorkloads.flatMap((workload) =>
    CONTENDERS.map((contender) => {
      writeFile(getFilePath(workload, contender, 'ts'), workload[contender]);
      return getFilePath(workload, contender, 'ts');
    }),
  );
  const program = createProgram(files, { overrides: { experimentalDecorators: true } });
  typeCheck(program);
  emitProgram(program, loadTransformer('guardsmith'), undefined, { controllers: true });
}

async function measureWorkload(workload, settings) {
  const createJob = (contender) => ({ workload: workload.name, file: getFilePath(workload, contender, 'js') });
  const verificationResults = await runWithWorkers(
    'contract',
    CONTENDERS,
    (contender) => ({ ...createJob(contender), verifies: true }),
    (workers) => Promise.all(workers.map(({ request }) => request({}))),
  );
  if (verificationResults.includes(false))
    throw new Error(`A contender accepts the invalid input, or rejects a valid one, in: ${workload.title}.`);
  const { guardsmith, peer } = await sampleContenders(
    { worker: 'contract', contenders: CONTENDERS, createJob },
    settings,
  );
  const isCost = workload.name === 'call';
  const ratio = isCost ? computePairedRatio(guardsmith, peer) : computePairedRatio(peer, guardsmith);
  return {
    title: workload.title,
    peerName: workload.peerName,
    guardsmith: computeMedian(guardsmith),
    peer: computeMedian(peer),
    ratio,
    isCost,
  };
}

export const contracts = {
  name: 'contracts',

  async measure(_, settings) {
    compileContenders();
    const rows = [];
    for (const workload of contractWorkloads) rows.push(await measureWorkload(workload, settings));
    return rows;
  },

  createTables: (rows) => [
    {
      id: 'contracts',
      title: 'Contracts and Nest',
      note: "Median time for one call or one body. A call's ratio is its cost over the peer's; a body's is its speed over the peer's.",
      header: ['Workload', 'guardsmith', 'Peer', "Peer's time", 'Ratio', 'Target'],
      rows: rows.map(({ title, peerName, guardsmith, peer, ratio, isCost }) => [
        title,
        formatNanoseconds(guardsmith),
        peerName,
        formatNanoseconds(peer),
        formatQuartiles(ratio),
        isCost ? createMaxTarget(ratio.median, 2) : createMinTarget(ratio.median, 10),
      ]),
    },
  ],
};
