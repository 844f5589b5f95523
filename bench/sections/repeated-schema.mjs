// The bundle size of an application in which many files create a schema of the same type.
import { rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { build } from 'esbuild';
import { createProgram, emitProgram, loadTransformer } from '../lib/compiler.mjs';
import { OUTPUT_DIRECTORY, writeFile } from '../lib/paths.mjs';
import { createTarget, formatCount } from '../report/format.mjs';
import { FIELD_COUNT, generateRepeatedSchemaProject } from '../workloads/repeated-schema.mjs';

const FILE_COUNT = 300;
const MAX_BYTES = 5_000_000;

const require = createRequire(join(OUTPUT_DIRECTORY, 'index.js'));

function writeProject(name, fileCount) {
  const directory = join(OUTPUT_DIRECTORY, 'repeated-schema', `${name}-${fileCount}`);
  rmSync(directory, { recursive: true, force: true });
  for (const [fileName, text] of Object.entries(generateRepeatedSchemaProject(fileCount)))
    writeFile(join(directory, fileName), text);
  return directory;
}

async function measureBundleSize(entry, plugins = []) {
  const options = { entryPoints: [entry], bundle: true, minify: true, format: 'esm', write: false, plugins };
  const { outputFiles } = await build(options);
  return outputFiles[0].contents.length;
}

function measureWithPlugin(fileCount) {
  return measureBundleSize(join(writeProject('plugin', fileCount), 'index.ts'), [require('guardsmith/esbuild')()]);
}

function measureWithTransformer(fileCount) {
  const directory = writeProject('transformer', fileCount);
  const overrides = { module: 'preserve', outDir: join(directory, 'dist'), rootDir: directory };
  emitProgram(createProgram([join(directory, 'index.ts')], { overrides }), loadTransformer('guardsmith'));
  return measureBundleSize(join(directory, 'dist/index.js'));
}

const SETUPS = { 'A bundler plugin': measureWithPlugin, 'The transformer, then a bundler': measureWithTransformer };

export const repeatedSchema = {
  name: 'repeated-schema',

  async measure() {
    const rows = [];
    for (const [title, measureSize] of Object.entries(SETUPS))
      rows.push({ title, oneFile: await measureSize(1), allFiles: await measureSize(FILE_COUNT) });
    return { rows };
  },

  createTables: ({ rows }) => [
    {
      id: 'repeated-schema',
      title: `Files that each call \`schemaFor\` on one type of ${FIELD_COUNT} fields`,
      note: 'Bytes of the whole bundle, minified by esbuild. The plugin moves identical guards into one shared module.',
      header: ['Compiled by', '1 file', `${FILE_COUNT} files`, 'Target'],
      headlineColumns: [0, 1, 2, 3],
      rows: rows.map(({ title, oneFile, allFiles }) => [
        title,
        formatCount(oneFile),
        formatCount(allFiles),
        createTarget(`≤ ${MAX_BYTES / 1e6} MB`, allFiles <= MAX_BYTES),
      ]),
    },
  ],
};
