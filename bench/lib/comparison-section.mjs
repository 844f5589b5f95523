// A section whose rows each compare guardsmith's speed or size with a peer's, after checking that their results agree.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { measureBundle } from './bundle.mjs';
import { createProgram, emitProgram, getLibraryName, hasTransformer, loadTransformer, typeCheck } from './compiler.mjs';
import { findFirstDifference } from './result-comparison.mjs';
import { BENCH_DIRECTORY, getModifiedTime, OUTPUT_DIRECTORY, writeFile } from './paths.mjs';
import { sampleContenders } from './sampling.mjs';
import { computeMedian, computePairedRatio } from './statistics.mjs';
import {
  createMinTarget,
  createMaxTarget,
  formatCount,
  formatNanoseconds,
  formatRatio,
  formatQuartiles,
  createTarget,
} from '../report/format.mjs';

const getFilePath = (row, contender, extension = '.js') =>
  join(OUTPUT_DIRECTORY, 'requests', `${row.name}.${contender}${extension}`);

/**
 * Returns whether a peer's output was compiled from `source` with the installed versions. guardsmith's is never reused.
 */
function isOutputCurrent(row, contender, source) {
  const sourceFile = getFilePath(row, contender, '.ts');
  if (
    getLibraryName(contender) === 'guardsmith' ||
    !existsSync(sourceFile) ||
    readFileSync(sourceFile, 'utf8') !== source
  )
    return false;
  const inputTime = Math.max(getModifiedTime(sourceFile), getModifiedTime(join(BENCH_DIRECTORY, 'package-lock.json')));
  return getModifiedTime(getFilePath(row, contender)) > inputTime;
}

/** Writes and compiles the module of each row. Returns the compiler's message for each row with a type error. */
function compileRows(allRows, contender, sources) {
  const errors = new Map();
  const rows = allRows.filter((row) => !isOutputCurrent(row, contender, sources[row.name]));
  const files = rows.map((row) => getFilePath(row, contender, hasTransformer(contender) ? '.ts' : '.js'));
  for (const [index, row] of rows.entries()) writeFile(files[index], sources[row.name]);
  if (!hasTransformer(contender) || files.length === 0) return errors;
  const program = createProgram(files);
  for (const [index, row] of rows.entries()) {
    try {
      typeCheck(program, program.getSourceFile(files[index]));
    } catch (error) {
      errors.set(row, `${row.name}: ${contender} does not compile: ${error.message}`);
    }
  }
  emitProgram(program, loadTransformer(contender));
  return errors;
}

async function findDifferences(row, contenders, reference) {
  const load = (contender) => import(pathToFileURL(getFilePath(row, contender)));
  const differences = [];
  for (const contender of contenders) {
    const difference = await findFirstDifference(row, await load(contender), await load(reference));
    if (difference) differences.push(`${row.name}: ${contender} ${difference}`);
  }
  return differences;
}

/** The ratio is to the peer against which guardsmith is closest to missing its target, which is usually the fastest. */
async function measureSpeed(row, contenders, settings) {
  const createJob = (contender) => ({ row: row.name, file: getFilePath(row, contender) });
  const { warmUpMilliseconds, launchCount } = row;
  const optionalContenders = contenders.filter((name) => name !== 'guardsmith');
  const samples = await sampleContenders(
    { worker: 'request', contenders, createJob, warmUpMilliseconds, launchCount, optionalContenders },
    settings,
  );
  const figures = Object.fromEntries(contenders.map((name) => [name, computeMedian(samples[name])]));
  const getTarget = (peer) => row.minRatioByPeer?.[peer] ?? row.minRatio;
  const [bestPeer] = optionalContenders.toSorted((a, b) => figures[a] / getTarget(a) - figures[b] / getTarget(b));
  return {
    figures,
    bestPeer,
    minRatio: getTarget(bestPeer),
    speedup: bestPeer && computePairedRatio(samples[bestPeer], samples.guardsmith),
  };
}

async function measureSize(row, contenders, reference) {
  const { aimReference = reference } = row;
  const figures = {};
  for (const name of contenders) figures[name] = (await measureBundle(getFilePath(row, name))).gzip;
  const [fraction, aimFraction] = [reference, aimReference].map((name) => figures.guardsmith / figures[name]);
  return { figures, reference, fraction, aimReference, aimFraction };
}

/** An aim that is not reached does not count as a missed target. */
const formatAim = (expected, isReached) => `${expected}: ${isReached ? 'reached' : 'not reached'}`;

function formatRow(row, names) {
  const {
    title,
    minRatio,
    maxRatio,
    aim,
    differences,
    figures,
    bestPeer,
    speedup,
    fraction,
    reference,
    aimFraction,
    aimReference,
  } = row;
  const formatColumns = (format) => names.map((name) => figures?.[name] && format(figures[name]));
  if (differences.length > 0)
    return [title, ...formatColumns(), undefined, createTarget('equal results', false), undefined];
  if (fraction) {
    const targetCells = [createMaxTarget(fraction, maxRatio), formatAim(`${aim}x ${aimReference}`, aimFraction <= aim)];
    return [
      title,
      ...formatColumns((bytes) => `${formatCount(bytes)} B`),
      `${formatRatio(fraction)} ${reference}'s bytes`,
      ...targetCells,
    ];
  }
  if (!bestPeer) return [title, ...formatColumns(formatNanoseconds), undefined, undefined, undefined];
  const targetCells = [createMinTarget(speedup.median, minRatio), formatAim(`${aim}x`, speedup.median >= aim)];
  return [title, ...formatColumns(formatNanoseconds), `${formatQuartiles(speedup)} ${bestPeer}`, ...targetCells];
}

export function formatHeadlineRow({ title, minRatio, maxRatio, figures, bestPeer, speedup, fraction, reference }) {
  if (fraction)
    return [
      title,
      `${formatCount(figures.guardsmith)} B`,
      `${formatRatio(fraction)} ${reference}'s bytes`,
      createMaxTarget(fraction, maxRatio),
    ];
  if (!bestPeer) return [title, undefined, undefined, undefined];
  return [
    title,
    formatNanoseconds(figures.guardsmith),
    `${formatRatio(speedup.median)} ${bestPeer}'s speed`,
    createMinTarget(speedup.median, minRatio),
  ];
}

/**
 * `sources` maps each contender to the source of its module for each row that it supports. `reference` supports every
 * row: the other contenders' results and guardsmith's size are compared with its own. A row may override `reference`.
 */
export function createComparisonSection({ name, rows: allRows, sources, reference, title, note, firstColumnTitle }) {
  const supportsRow = (contender, row) => row.name in sources[contender];
  const columns = Object.keys(sources).filter((contender) => allRows.some((row) => supportsRow(contender, row)));
  const allPeers = columns.filter((contender) => contender !== 'guardsmith');
  const getReference = (row) => row.reference ?? reference;

  return {
    name,
    rows: allRows,
    peers: allPeers,

    async measure(_, settings) {
      const named = allRows.filter((row) => settings.names.includes(row.name));
      const rows = named.length > 0 ? named : allRows;
      // The target is the fastest peer, so a quick run keeps them all.
      const isSelected = (contender, row) =>
        row.isSize || contender === 'guardsmith' || !settings.peers?.length || settings.peers.includes(contender);
      const errorMaps = (settings.reuse ? [] : columns).map((contender) => {
        const isNeeded = (row) =>
          supportsRow(contender, row) && (isSelected(contender, row) || contender === getReference(row));
        return compileRows(rows.filter(isNeeded), contender, sources[contender]);
      });

      const results = [];
      for (const row of rows) {
        const contenders = columns.filter((contender) => supportsRow(contender, row) && isSelected(contender, row));
        const compileErrors = errorMaps.flatMap((errors) => errors.get(row) ?? []);
        const differences =
          compileErrors.length > 0 ? compileErrors : await findDifferences(row, contenders, getReference(row));
        const measure = () =>
          row.isSize ? measureSize(row, contenders, getReference(row)) : measureSpeed(row, contenders, settings);
        const measured = differences.length > 0 ? {} : await measure();
        const { minRatio, maxRatio, aim } = row;
        results.push({
          name: row.name,
          title: row.title,
          minRatio,
          maxRatio,
          aim,
          differences,
          ...measured,
        });
      }
      return results;
    },

    assertValid(rows) {
      const differences = rows.flatMap((row) => row.differences);
      if (differences.length > 0) throw new Error(`Results differ:\n${differences.join('\n')}`);
    },

    createTables: (rows) => [
      {
        id: name,
        title,
        note: allRows[0].isSize
          ? note
          : `${note} A ratio is guardsmith's speed over the fastest peer's, with its quartiles.`,
        header: ['Workload', ...columns, 'Ratio', 'Target', 'Aim'],
        rows: rows.map((row) => formatRow(row, columns)),
        headline: {
          header: [firstColumnTitle, 'guardsmith', 'To the best peer', 'Target'],
          rows: rows.map(formatHeadlineRow),
        },
      },
    ],
  };
}
