// A Fastify route with a body and a response, against the same route with Fastify's ajv and fast-json-stringify.
import { join } from 'node:path';
import { createProgram, emitProgram, loadTransformer, typeCheck } from '../lib/compiler.mjs';
import { OUTPUT_DIRECTORY, writeFile } from '../lib/paths.mjs';
import { sampleContenders } from '../lib/sampling.mjs';
import { compareServers } from '../lib/servers.mjs';
import { computeMedian, computePairedRatio } from '../lib/statistics.mjs';
import { createMinTarget, formatCount, formatNanoseconds, formatQuartiles } from '../report/format.mjs';
import { route, printSchemas, printServer, SHAPES, CONTENDERS } from '../workloads/fastify.mjs';

const getFilePath = (name) => join(OUTPUT_DIRECTORY, 'fastify', name);

/** Returns the server file of each contender. */
function compileContenders(name, shape) {
  writeFile(getFilePath(`${name}.mts`), printSchemas(shape));
  const program = createProgram([getFilePath(`${name}.mts`)]);
  typeCheck(program);
  emitProgram(program, loadTransformer('guardsmith'));
  const files = Object.fromEntries(CONTENDERS.map((contender) => [contender, getFilePath(`${name}-${contender}.mjs`)]));
  for (const contender of CONTENDERS) writeFile(files[contender], printServer(contender, `${name}.mjs`));
  return files;
}

export const fastify = {
  name: 'fastify',

  async measure(_, settings) {
    const results = [];
    for (const [name, shape] of Object.entries(SHAPES)) {
      const files = compileContenders(name, shape);
      const served = await compareServers(files, route, settings);
      const createJob = (contender) => ({ file: files[contender] });
      const { guardsmith, peer } = await sampleContenders(
        { worker: 'fastify-step', contenders: ['guardsmith', 'peer'], createJob },
        settings,
      );
      const step = {
        guardsmith: computeMedian(guardsmith),
        peer: computeMedian(peer),
        speedup: computePairedRatio(peer, guardsmith),
      };
      results.push({ title: shape.title, ...served, step });
    }
    return results;
  },

  createTables: (results) => [
    {
      id: 'fastify',
      title: 'A Fastify route with a body and a reply',
      note: "Sixteen connections on loopback. A ratio is guardsmith's speed over that of ajv with fast-json-stringify, which are given the JSON Schemas of the same types. Only guardsmith checks the reply's constraints.",
      header: ['Measure', 'guardsmith', "Fastify's own", 'With no schemas', 'Ratio', 'Target'],
      headlineColumns: [0, 4, 5],
      rows: results.flatMap(({ title, rates, speedup, step }) => [
        [
          `${title}: requests a second`,
          ...CONTENDERS.map((contender) => formatCount(Math.round(rates[contender]))),
          formatQuartiles(speedup),
          createMinTarget(speedup.median, 1),
        ],
        [
          `${title}: reading and writing alone`,
          formatNanoseconds(step.guardsmith),
          formatNanoseconds(step.peer),
          undefined,
          formatQuartiles(step.speedup),
          undefined,
        ],
      ]),
    },
  ],
};
