// Writes and compiles each contender's entry for each trial. A trial is one operation on one workload.
import { join } from 'node:path';
import { deriveZodSchemas } from '../contenders/zod-schemas.mjs';
import { createProgram, emitProgram, hasTransformer, getLibraryName, loadTransformer, typeCheck } from './compiler.mjs';
import { getEntryPath, OUTPUT_DIRECTORY, writeFile } from './paths.mjs';

const getTypesPath = (workload) => join(OUTPUT_DIRECTORY, workload.name, 'types.ts');

/** Every entry exports `run(input)`. If a workload has several types, `input.route` selects one. */
function printEntry({ workload, operation }, name) {
  const { imports, create } = operation.contenders[name];
  if (workload.type) return `${imports}\nexport const run = ${create(workload.type, workload)};\n`;
  const routes = Object.entries(workload.getRoutes()).map(
    ([route, type]) => `  ${route}: ${create(type, workload)},\n`,
  );
  if (!hasTransformer(name)) {
    return `${imports}\nconst routes = {\n${routes.join('')}};\nexport const run = (input) => routes[input.route](input.value);\n`;
  }
  return `${imports}
const routes: Record<string, (value: unknown) => unknown> = {\n${routes.join('')}};
export const run = (input: { route: string; value: unknown }) => routes[input.route](input.value);\n`;
}

function writeZodSchemas(workloads) {
  const program = createProgram(workloads.map(getTypesPath));
  for (const workload of workloads) {
    const names = workload.type ? [workload.type] : Object.values(workload.getRoutes());
    writeFile(
      join(OUTPUT_DIRECTORY, workload.name, 'zod-schemas.js'),
      deriveZodSchemas(program, getTypesPath(workload), names),
    );
  }
}

export function prepareTrials(trials) {
  const listWorkloads = (selectedTrials) => [
    ...new Map(selectedTrials.map(({ workload }) => [workload.name, workload])).values(),
  ];
  const selectTrials = (name) => trials.filter(({ contenders }) => contenders.includes(name));

  for (const workload of listWorkloads(trials)) writeFile(getTypesPath(workload), workload.getDeclarations());
  const withZod = trials.filter(({ contenders }) => contenders.map(getLibraryName).includes('zod'));
  if (withZod.length > 0) writeZodSchemas(listWorkloads(withZod));

  for (const name of new Set(trials.flatMap(({ contenders }) => contenders))) {
    const files = selectTrials(name).map((trial) => {
      const file = getEntryPath(trial, name, hasTransformer(name) ? '.ts' : '.js');
      writeFile(file, printEntry(trial, name));
      return file;
    });
    if (!hasTransformer(name)) continue;
    const program = createProgram(files);
    typeCheck(program);
    emitProgram(program, loadTransformer(name));
  }
}
