import { compile } from '../../unit/support/compile.js';
import {
  CELLS,
  getExpectedOutcomes,
  createMatrixSources,
  getCellName,
  getErrorCodesByCell,
} from '../../unit/support/constraint-matrix.js';

test('each kind of constraint has the expected outcome in each kind of derived type', async () => {
  const sources = createMatrixSources();
  const compiled = compile(sources, { packages: ['type-fest', 'kysely'] });
  expect(compiled.typeErrors()).toEqual([]);
  const errorCodes = getErrorCodesByCell(sources, compiled.diagnostics);
  const { cells } = compiled.load();
  const outcomes = await Promise.all(
    CELLS.map(getCellName).map(async (name) => [name, errorCodes[name] ?? (await cells[name]())]),
  );
  const expected = getExpectedOutcomes(CELLS);
  expect(outcomes.filter(([name, outcome]) => expected[name] !== outcome).map((pair) => pair.join(' => '))).toEqual([]);
});
