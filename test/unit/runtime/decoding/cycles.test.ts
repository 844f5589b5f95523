// A union member is tried before the rest of a cycle is known, and may fail after other objects assumed it valid.
import * as fc from 'fast-check';
import type { Schema } from '../../../../src/index.js';
import { compileAndRun } from '../../support/compile.js';

const { schemas } = compileAndRun(`import { schemaFor } from 'guardsmith';
  type LinksFirst = { a: LinksFirst; b?: LinksFirst; n: number } | { a: LinksFirst; b?: LinksFirst; at: Date };
  type LinksLast = { n: number; a: LinksLast; b?: LinksLast } | { at: Date; a: LinksLast; b?: LinksLast };
  type Chain = Counted | Plain;
  interface Counted { a?: Counted; b?: Counted; n: number }
  interface Plain { a?: Chain; b?: Chain; id: number }
  export const schemas = { chain: schemaFor<Chain>(), first: schemaFor<LinksFirst>(), last: schemaFor<LinksLast>() };`);

const DAY = '2024-01-01';
const link = fc.nat(4);
const graphs = fc.array(
  fc.record(
    { a: link, b: link, n: fc.constantFrom(1, '1', 'x'), at: fc.constantFrom(DAY, new Date(DAY), 'x') },
    { requiredKeys: ['a'], noNullPrototype: true },
  ),
  { minLength: 1, maxLength: 5 },
);

type Linked = Record<string, unknown>;

/** Returns the pairs of objects that have the same path in `input` and `output`. */
function getObjectPairs(input: Linked, output: Linked) {
  const pairs = [[input, output] as const];
  for (const [left, right] of pairs)
    for (const key of ['a', 'b'])
      if (key in left && !pairs.some(([one, other]) => one === left[key] && other === right[key]))
        pairs.push([left[key] as Linked, right[key] as Linked]);
  return pairs;
}

test.each(['first', 'last'])('a cycle parses if each of its objects is valid, with links declared %s', async (name) => {
  const schema: Schema<Linked> = schemas[name];
  const property = fc.property(graphs, (graph) => {
    const objects: Linked[] = graph.map((node) => ({ ...node, secret: 1 }));
    for (const object of objects)
      for (const key of ['a', 'b']) if (key in object) object[key] = objects[(object[key] as number) % objects.length];
    const root = objects[0]!;
    const getValidKeys = (object: Linked) => ['at', 'n'].filter((key) => key in object && object[key] !== 'x');

    const result = schema.tryParse(root, { coerce: true });
    expect(result.ok).toBe(getObjectPairs(root, root).every(([object]) => getValidKeys(object).length > 0));
    if (!result.ok) return;
    expect(schema.is(result.value)).toBe(true);
    for (const [input, output] of getObjectPairs(root, result.value))
      expect(
        Object.keys(output)
          .filter((key) => key !== 'a' && key !== 'b')
          .sort(),
      ).toEqual(getValidKeys(input));
  });
  await fc.assert(property, {
    seed: Number(process.env.FUZZ_SEED ?? 1),
    numRuns: Number(process.env.FUZZ_PAIRS ?? 500),
  });
});

test.each([5, 300])('reports an invalid object in a doubly linked list of length %i', (length) => {
  const createChain = (last: Linked) => {
    const links: Linked[] = Array.from({ length }, (_, index) => (index ? { n: 1, id: 1 } : last));
    links.forEach((link, index) => Object.assign(link, { a: links[index + 1], b: links[index - 1] }));
    return links[0];
  };
  expect(schemas.chain.tryParse(createChain({ n: 'x', id: 'x' }), { coerce: true }).ok).toBe(false);
  const { value } = schemas.chain.tryParse(createChain({ n: 'x', id: 1 }), { coerce: true });
  expect([value.id, value.a.id, value.a.b.id, schemas.chain.is(value)]).toEqual([1, 1, 1, true]);
});
