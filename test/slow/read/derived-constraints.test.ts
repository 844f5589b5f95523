import { compile } from '../../unit/support/compile.js';
import { CASES, createSource, findMismatches } from '../../unit/support/derived-constraints.js';

test('each constraint in a derived type is enforced or is a compile error', () => {
  const compiled = compile(createSource(), { packages: ['type-fest'] });
  expect(compiled.typeErrors()).toEqual([]);
  const results = compiled.load().getResults();
  expect(results).toHaveLength(CASES.length);
  expect(findMismatches(results, compiled.diagnostics)).toEqual([]);
});
