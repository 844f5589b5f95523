// The second table of the safety section: the time and peak memory of parsing inputs that are chosen to be costly.
import { join } from 'node:path';
import { createProgram, emitProgram, loadTransformer, typeCheck } from '../lib/compiler.mjs';
import { OUTPUT_DIRECTORY, writeFile } from '../lib/paths.mjs';
import { runWorker } from '../lib/processes.mjs';
import { formatCount, formatMilliseconds, createTarget } from '../report/format.mjs';
import { costlyInputs } from '../workloads/costly-inputs.mjs';

const BYTE_COUNTS = [99_000, 990_000];
const MAX_MILLISECONDS = 1000;
const MAX_MEGABYTES = 300;

const getModulePath = ({ name }, extension) => join(OUTPUT_DIRECTORY, 'costs', name + extension);

function compileRows(rows) {
  for (const row of rows) writeFile(getModulePath(row, '.ts'), row.source);
  const program = createProgram(rows.map((row) => getModulePath(row, '.ts')));
  typeCheck(program);
  emitProgram(program, loadTransformer('guardsmith'), undefined, { actions: true });
}

function measureInput(row, byteCount, quick) {
  const job = { file: getModulePath(row, '.js'), name: row.name, byteCount, usesCpuTime: quick };
  // A quick run may share the machine, and then needs longer for the same CPU time.
  const timeoutSeconds = quick ? 30 : 10;
  const spawnOptions = { timeout: timeoutSeconds * 1000, killSignal: 'SIGKILL', stdio: 'pipe' };
  try {
    const result = runWorker('cost', job, ['--max-old-space-size=1024'], spawnOptions);
    if (row.isAccepted !== undefined && result.isAccepted !== row.isAccepted) return { failure: 'wrong result' };
    return result;
  } catch (error) {
    if (error.code === 'ETIMEDOUT') return { failure: `over ${timeoutSeconds} s` };
    if (/out of memory/.test(error.stderr)) return { failure: 'out of memory' };
    console.error(error.stderr ?? error);
    return { failure: 'exception' };
  }
}

const isWithinLimits = ({ failure, time, megabytes }) =>
  !failure && time <= MAX_MILLISECONDS && megabytes <= MAX_MEGABYTES;

const formatResult = ({ failure, time, megabytes, isAccepted }) =>
  failure ?? `${formatMilliseconds(time)}, ${Math.round(megabytes)} MB${isAccepted ? '' : ', rejected'}`;

export const costs = {
  name: 'costs',
  rows: costlyInputs,

  measure(_, { names, quick, reuse }) {
    const namedRows = costlyInputs.filter(({ name }) => names.includes(name));
    const rows = namedRows.length > 0 ? namedRows : costlyInputs;
    if (!reuse) compileRows(rows);
    return rows.map((row) => ({
      title: row.title,
      results: BYTE_COUNTS.map((byteCount) => measureInput(row, byteCount, quick)),
    }));
  },

  createTables: (rows) => [
    {
      id: 'costs',
      title: 'Inputs chosen to be costly',
      note: 'The time of one cold call, with `JSON.parse`, and the peak resident memory of its whole process.',
      header: ['Input', ...BYTE_COUNTS.map((byteCount) => `${formatCount(byteCount / 1000)} KB`), 'Target'],
      rows: rows.map(({ title, results }) => [
        title,
        ...results.map(formatResult),
        createTarget(`≤ ${formatMilliseconds(MAX_MILLISECONDS)}, ≤ ${MAX_MEGABYTES} MB`, results.every(isWithinLimits)),
      ]),
      headlineColumns: [0, 2, 3],
    },
  ],
};
