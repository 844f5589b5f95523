// Checks that the contenders accept and reject the same values, before any of them is timed.
import { pathToFileURL } from 'node:url';
import { generateMutations } from '../lib/mutations.mjs';
import { checkAssignability, toLiteralType } from '../lib/oracle.mjs';
import { getEntryPath } from '../lib/paths.mjs';
import { formatCount } from '../report/format.mjs';
import { groupByOperation, describeTrial } from '../report/rows.mjs';

async function loadChecks(trial) {
  const checks = [];
  for (const name of trial.contenders) {
    const { run } = await import(pathToFileURL(getEntryPath(trial, name, '.js')));
    const { isValid } = trial.operation.contenders[name];
    const check = (value) => {
      try {
        return isValid(run(value));
      } catch (error) {
        if (name === 'guardsmith') throw error;
        return 'throws';
      }
    };
    checks.push({ name, check });
  }
  return checks;
}

/** Yields each test value, with its `expected` result if that is known. */
function* generateCases(workload, mutations) {
  const inputs = workload.createInputs();
  for (const [index, value] of inputs.entries()) {
    yield {
      kind: 'input',
      index,
      label: `input ${index}`,
      value,
      expected: workload.hasInvalidInputs ? undefined : true,
    };
  }
  for (const [label, value] of Object.entries(workload.createInvalidInputs()))
    yield { kind: 'invalid', label, value, expected: false };
  const payloads = workload.getRoutes ? inputs.map(({ value }) => value) : inputs;
  for (const { index, label, value } of generateMutations(payloads, mutations)) {
    yield { kind: 'mutated', label, value: workload.getRoutes ? { route: inputs[index].route, value } : value };
  }
}

function createOracleQuery(workload, input) {
  const [type, value] = workload.getRoutes ? [workload.getRoutes()[input.route], input.value] : [workload.type, input];
  const literalType = toLiteralType(value);
  return literalType && { literalType, type };
}

/** Describes the wrong results of `contender`: named invalid values by their label, and the rest by their count. */
function describeErrors(contender, disagreements) {
  const errors = disagreements.filter(
    ({ results, expected }) => expected !== undefined && results[contender] !== expected,
  );
  const counted = ['input', 'mutated'].flatMap((kind) =>
    [true, false].map((expected) => {
      const { length } = errors.filter((error) => error.kind === kind && error.expected === expected);
      const inputs = `${length} ${kind === 'input' ? 'of the inputs' : 'changed'}`;
      return length > 0 && (expected ? `rejects ${inputs} that tsc accepts` : `accepts ${inputs} that tsc rejects`);
    }),
  );
  const named = errors
    .filter(({ kind }) => kind === 'invalid')
    .map(({ label, results }) => `${results[contender] === 'throws' ? 'throws on' : 'accepts'} ${label}`);
  return errors.length > 0 ? [`${contender} ${[...counted.filter(Boolean), ...named].join(', ')}`] : [];
}

async function compareContenders(trial, mutations) {
  const checks = await loadChecks(trial);
  const tally = Object.fromEntries(['input', 'invalid', 'mutated'].map((kind) => [kind, { values: 0, passed: 0 }]));
  const disagreements = [];
  const rejected = [];
  for (const { value, ...known } of generateCases(trial.workload, mutations)) {
    const results = Object.fromEntries(checks.map(({ name, check }) => [name, check(value)]));
    tally[known.kind].values++;
    if (results.guardsmith) tally[known.kind].passed++;
    else if (known.kind === 'input') rejected.push(known.index);
    if (Object.values(results).every((result) => result === (known.expected ?? results.guardsmith))) continue;
    disagreements.push({
      ...known,
      results,
      oracleQuery: known.expected === undefined && createOracleQuery(trial.workload, value),
    });
  }

  const undecided = disagreements.filter(({ oracleQuery }) => oracleQuery);
  const oracleResults = checkAssignability(
    trial.workload,
    undecided.map(({ oracleQuery }) => oracleQuery),
  );
  for (const [index, disagreement] of undecided.entries()) disagreement.expected = oracleResults[index];
  for (const disagreement of disagreements) delete disagreement.oracleQuery;

  return {
    ...describeTrial(trial),
    tally,
    disagreements,
    // guardsmith's result is wrong, or the expected result is unknown.
    failures: disagreements.filter(({ results, expected }) => results.guardsmith !== expected),
    peerErrors: trial.contenders
      .filter((name) => name !== 'guardsmith')
      .flatMap((name) => describeErrors(name, disagreements)),
    // Accepting and rejecting an input take different work, so such inputs are not timed.
    untimed: disagreements
      .filter(({ kind, results }) => kind === 'input' && results.typia !== results.guardsmith)
      .map(({ index }) => index)
      .concat(trial.workload.onlyValid ? rejected : []),
  };
}

export const agreement = {
  name: 'agreement',
  acceptsTrial: () => true,

  async measure(trials, { quick }) {
    const rows = [];
    for (const trial of trials)
      rows.push(await compareContenders(trial, quick || trial.operation.name !== 'is' ? 60 : 400));
    return rows;
  },

  createTables: (all) =>
    groupByOperation(all).map((rows) => ({
      id: `agreement ${rows[0].operation}`,
      title: `Agreement: ${rows[0].operation}`,
      note: 'The number of values that guardsmith accepts. Every contender returns the same result for each, except as listed; tsc decides a disagreement. An input on which typia is wrong is not timed.',
      header: ['Workload', 'Inputs', 'Mutated', 'Known invalid', 'Wrong results', 'Where a peer is wrong'],
      rows: rows.map(({ title, tally, failures, peerErrors }) => [
        title,
        ...[tally.input, tally.mutated, tally.invalid].map(
          ({ passed, values }) => `${formatCount(passed)} of ${formatCount(values)}`,
        ),
        failures.length,
        peerErrors.join('; '),
      ]),
    })),

  assertValid(rows) {
    const failures = rows.flatMap((row) =>
      row.failures.slice(0, 5).map((failure) => `${row.workload}, ${JSON.stringify(failure)}`),
    );
    if (failures.length > 0)
      throw new Error(
        `Nothing was timed, because guardsmith returned a wrong result or tsc could not decide a disagreement:\n${failures.join('\n')}`,
      );
  },
};
