// Compares guards with a reference implementation on random cyclic and shared values. FUZZ_FAMILIES and FUZZ_SEED
// configure the run.
import * as fc from 'fast-check';
import { compileAndRun, type Guard } from '../../unit/support/compile.js';
import {
  families,
  findValidNodes,
  generateGraph,
  graphParameters,
  printFamily,
} from '../../unit/support/random/cyclic-graphs.js';
import { generateSamples } from '../../unit/support/random/samples.js';

const FAMILIES = Number(process.env.FUZZ_FAMILIES ?? 12);
const SEED = Number(process.env.FUZZ_SEED ?? 1);
const GRAPHS_PER_FAMILY = 4;

test('guards agree with a slow reference on cyclic and shared graphs', () => {
  const all = generateSamples(fc.noBias(families), { seed: SEED, numRuns: FAMILIES });
  const guardLists = all.map((family) => {
    const guards = family.map((_, n) => `typeCheckFor<T${n}>()`);
    return `(() => { ${printFamily(family)} return [${guards}]; })()`;
  });
  const { guards } = compileAndRun(
    `import { typeCheckFor } from 'guardsmith'; export const guards: unknown[] = [${guardLists}];`,
  );
  const solve = jest.spyOn(require('../../../runtime/recursion/fixed-point.js'), 'solveFixedPoint');
  const seen = new Set<string>();

  all.forEach((family, index) => {
    for (const layout of generateSamples(fc.noBias(graphParameters), {
      seed: SEED * FAMILIES + index,
      numRuns: GRAPHS_PER_FAMILY,
    })) {
      const nodes = generateGraph(family, layout);
      const validNodeSets = findValidNodes(family, nodes);
      for (const position of [0, 1, 2, nodes.length >> 1]) {
        const results = guards[index].map((guard: Guard) => {
          solve.mockClear();
          const isValid = guard(nodes[position]);
          seen.add(`${isValid} by ${solve.mock.calls.length > 0 ? 'solving' : 'recursion'}`);
          return isValid;
        });
        const context = { types: printFamily(family), layout: { ...layout, rolls: index }, position };
        expect({ context, results: results }).toEqual({
          context,
          results: validNodeSets.map((set) => set.has(nodes[position])),
        });
      }
    }
  });
  expect([...seen].sort()).toEqual(['false by recursion', 'false by solving', 'true by recursion', 'true by solving']);
});
