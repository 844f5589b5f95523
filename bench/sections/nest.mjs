// A Nest route with a body and a response, against the same route with class-validator and Nest's serializer.
import { join } from 'node:path';
import { createProgram, emitProgram, loadTransformer, typeCheck } from '../lib/compiler.mjs';
import { OUTPUT_DIRECTORY, writeFile } from '../lib/paths.mjs';
import { sampleContenders } from '../lib/sampling.mjs';
import { compareServers } from '../lib/servers.mjs';
import { computeMedian, computePairedRatio } from '../lib/statistics.mjs';
import { createMinTarget, formatCount, formatNanoseconds, formatQuartiles } from '../report/format.mjs';
import { ADAPTERS, controllers, route, printServer } from '../workloads/nest.mjs';

const CONTENDERS = ['guardsmith', 'peer', 'unchecked'];
const getFilePath = (name) => join(OUTPUT_DIRECTORY, 'nest', name);

function compileContenders() {
  const transformer = loadTransformer('guardsmith');
  for (const contender of CONTENDERS) {
    writeFile(getFilePath(`${contender}.cts`), controllers[contender]);
    const overrides = { experimentalDecorators: true, emitDecoratorMetadata: true };
    const program = createProgram([getFilePath(`${contender}.cts`)], { overrides });
    typeCheck(program);
    emitProgram(program, contender === 'guardsmith' ? transformer : undefined, undefined, {
      controllers: true,
      responses: true,
    });
    for (const adapter of ADAPTERS)
      writeFile(getFilePath(`${contender}-${adapter}.cjs`), printServer(contender, adapter));
  }
}

export const nest = {
  name: 'nest',

  async measure(_, settings) {
    compileContenders();
    const servers = [];
    for (const adapter of ADAPTERS) {
      const files = Object.fromEntries(
        CONTENDERS.map((contender) => [contender, getFilePath(`${contender}-${adapter}.cjs`)]),
      );
      servers.push({ adapter, ...(await compareServers(files, route, settings)) });
    }
    const createJob = (contender) => ({ file: getFilePath(`${contender}.cjs`) });
    const { guardsmith, peer } = await sampleContenders(
      { worker: 'nest-step', contenders: ['guardsmith', 'peer'], createJob },
      settings,
    );
    return {
      servers,
      step: {
        guardsmith: computeMedian(guardsmith),
        peer: computeMedian(peer),
        speedup: computePairedRatio(peer, guardsmith),
      },
    };
  },

  createTables: ({ servers, step }) => [
    {
      id: 'nest',
      title: 'A Nest route with a body and a reply',
      note: "Sixteen connections on loopback. A ratio is guardsmith's speed over that of class-validator with Nest's serializer.",
      header: ['Measure', 'guardsmith', 'class-validator', 'With no checks', 'Ratio', 'Target'],
      headlineColumns: [0, 4, 5],
      rows: [
        ...servers.map(({ adapter, rates, speedup }) => [
          `Requests a second, over ${adapter}`,
          ...CONTENDERS.map((contender) => formatCount(Math.round(rates[contender]))),
          formatQuartiles(speedup),
          createMinTarget(speedup.median, 1),
        ]),
        [
          'Parsing and writing alone',
          formatNanoseconds(step.guardsmith),
          formatNanoseconds(step.peer),
          undefined,
          formatQuartiles(step.speedup),
          undefined,
        ],
      ],
    },
  ],
};
