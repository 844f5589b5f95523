// `next build` under Turbopack, on the same sources with and without `withGuardsmith`.
import { execFileSync, execSync } from 'node:child_process';
import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { OUTPUT_DIRECTORY, writeFile } from '../lib/paths.mjs';
import { rotateOrder, computeMedian, computePairedRatio } from '../lib/statistics.mjs';
import { createMaxTarget, formatCount, formatMilliseconds, formatRatio } from '../report/format.mjs';
import { generateNextApp } from '../workloads/next-app.mjs';

const MAX_RATIO = 1.25;
const NEXT_DIRECTORY = join(OUTPUT_DIRECTORY, 'next');

// Next is large, so only this section installs it.
const dependencies = {
  next: '16.5.3',
  react: '19.3.1',
  'react-dom': '19.3.1',
  '@types/node': '26.6.13',
  '@types/react': '19.3.5',
  'typescript-6': 'npm:typescript@6.0.3',
  'typescript-7': 'npm:typescript@7.1.2',
};

const tsconfig = {
  compilerOptions: {
    ...{ strict: true, target: 'es2022', lib: ['dom', 'esnext'], module: 'esnext', moduleResolution: 'bundler' },
    ...{ jsx: 'react-jsx', allowJs: true, esModuleInterop: true, resolveJsonModule: true, isolatedModules: true },
    ...{ incremental: true, skipLibCheck: true, noEmit: true, plugins: [{ name: 'next' }] },
  },
  include: ['next-env.d.ts', '**/*.ts', '**/*.tsx', '.next/types/**/*.ts', '.next/dev/types/**/*.ts'],
  exclude: ['node_modules'],
};

const CONFIG = JSON.stringify({
  turbopack: { root: NEXT_DIRECTORY },
  agentRules: false,
  experimental: { agentUpgrade: false },
});
const CONFIGS = {
  without: `export default ${CONFIG};`,
  with: `import withGuardsmith from 'guardsmith/next';\nexport default withGuardsmith(${CONFIG}, { actions: true });`,
};
const VARIANTS = Object.keys(CONFIGS);

function installNext() {
  writeFile(join(NEXT_DIRECTORY, 'package.json'), JSON.stringify({ private: true, dependencies }));
  execSync('npm install --ignore-scripts --prefer-offline --no-audit --no-fund', { cwd: NEXT_DIRECTORY });
  cpSync(join(OUTPUT_DIRECTORY, 'node_modules/guardsmith'), join(NEXT_DIRECTORY, 'node_modules/guardsmith'), {
    recursive: true,
  });
}

function writeApp(version, variant) {
  const directory = join(NEXT_DIRECTORY, `typescript-${version}-${variant}`);
  rmSync(directory, { recursive: true, force: true });
  for (const [name, text] of Object.entries(generateNextApp())) writeFile(join(directory, name), text);
  writeFile(join(directory, 'package.json'), JSON.stringify({ private: true }));
  writeFile(join(directory, 'tsconfig.json'), JSON.stringify(tsconfig));
  writeFile(join(directory, 'next.config.mjs'), CONFIGS[variant]);
  mkdirSync(join(directory, 'node_modules'));
  symlinkSync(
    join(NEXT_DIRECTORY, `node_modules/typescript-${version}`),
    join(directory, 'node_modules/typescript'),
    'junction',
  );
  return directory;
}

/** Returns whether the build in `directory` has guards. Only a guard contains the literal `pending0` at run time. */
function hasGuards(directory) {
  const chunks = join(directory, '.next/static');
  return readdirSync(chunks, { recursive: true }).some(
    (name) => name.endsWith('.js') && readFileSync(join(chunks, name), 'utf8').includes('pending0'),
  );
}

function measureBuild(version, variant) {
  const directory = writeApp(version, variant);
  const env = { ...process.env, NEXT_TELEMETRY_DISABLED: '1' };
  const start = performance.now();
  execFileSync(process.execPath, [join(NEXT_DIRECTORY, 'node_modules/next/dist/bin/next'), 'build'], {
    cwd: directory,
    env,
  });
  const time = performance.now() - start;
  if (hasGuards(directory) !== (variant === 'with'))
    throw new Error(`The build in ${directory} is not one ${variant} guards.`);
  return time;
}

export const next = {
  name: 'next',

  measure(_, { quick }) {
    installNext();
    const builds = [6, 7].map((version) => {
      const times = { with: [], without: [] };
      for (let round = 0; round < (quick ? 1 : 2); round++)
        for (const variant of rotateOrder(VARIANTS, round)) times[variant].push(measureBuild(version, variant));
      const cost = computePairedRatio(times.with, times.without).median;
      return { version, without: computeMedian(times.without), guarded: computeMedian(times.with), cost };
    });
    return { size: Object.keys(generateNextApp()).length, builds };
  },

  createTables: ({ size, builds }) => [
    {
      id: 'next',
      title: `Cold builds of a Next.js application of ${formatCount(size)} modules`,
      note: `Whole runs of \`next build\` ${dependencies.next} under Turbopack, type check included, taken in turns. 22 modules have calls, and 10 have actions.`,
      header: ['TypeScript', 'Without guardsmith', 'With it', 'Ratio', 'Target'],
      headlineColumns: [0, 3, 4],
      rows: builds.map(({ version, without, guarded, cost }) => [
        String(version),
        formatMilliseconds(without),
        formatMilliseconds(guarded),
        formatRatio(cost),
        createMaxTarget(cost, MAX_RATIO),
      ]),
    },
  ],
};
