// An Express route with a body and a response, against the same route with zod and a hand-written projection.
import { join } from 'node:path';
import { createProgram, emitProgram, loadTransformer, typeCheck } from '../lib/compiler.mjs';
import { OUTPUT_DIRECTORY, writeFile } from '../lib/paths.mjs';
import { compareServers } from '../lib/servers.mjs';
import { createMinTarget, formatCount, formatQuartiles } from '../report/format.mjs';
import { CONTENDERS, printServer } from '../workloads/express.mjs';
import { printSchemas, route, SHAPES } from '../workloads/fastify.mjs';

const getFilePath = (name) => join(OUTPUT_DIRECTORY, 'express', name);

export const express = {
  name: 'express',

  measure(_, settings) {
    writeFile(getFilePath('schemas.mts'), printSchemas(SHAPES.union));
    const program = createProgram([getFilePath('schemas.mts')]);
    typeCheck(program);
    emitProgram(program, loadTransformer('guardsmith'));
    const files = Object.fromEntries(CONTENDERS.map((contender) => [contender, getFilePath(`${contender}.mjs`)]));
    for (const contender of CONTENDERS) writeFile(files[contender], printServer(contender));
    return compareServers(files, route, settings);
  },

  createTables: ({ rates, speedup }) => [
    {
      id: 'express',
      title: 'An Express route with a body and a response',
      note: "Sixteen connections on loopback. The ratio is guardsmith's speed over that of zod's compiled parser with a hand-written projection of the top-level keys. Only guardsmith checks the response.",
      header: ['Measure', 'guardsmith', 'zod', 'With no checks', 'Ratio', 'Target'],
      headlineColumns: [0, 4, 5],
      rows: [
        [
          'Requests a second',
          ...CONTENDERS.map((contender) => formatCount(Math.round(rates[contender]))),
          formatQuartiles(speedup),
          createMinTarget(speedup.median, 1),
        ],
      ],
    },
  ],
};
