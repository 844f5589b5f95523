// Random families of mutually recursive types, and large values for them with cycles and shared nodes.
import * as fc from 'fast-check';

/** One member of a union. `slots` has the indexes, in the family, of the types that it refers to. */
export interface Variant {
  form: (typeof FORMS)[number];
  slots: [number, number];
}

/** The type at index `n` is `Tn`: the union of its variants and of the literal `n % 2`, which terminates a value. */
export type Family = Variant[][];

const FORMS = ['link', 'link', 'fork', 'fork', 'tagged', 'array', 'pair', 'dictionary', 'map', 'set'] as const;
const TYPES = 3;

const slot = fc.nat(TYPES - 1);
const variant = fc.record({ form: fc.constantFrom(...FORMS), slots: fc.tuple(slot, slot) });
export const families: fc.Arbitrary<Family> = fc.array(fc.array(variant, { minLength: 1, maxLength: 3 }), {
  minLength: TYPES,
  maxLength: TYPES,
});

export function printFamily(family: Family): string {
  const printVariant = ({ form, slots: [a, b] }: Variant) =>
    ({
      link: `{ left: T${a} }`,
      fork: `{ left: T${a}; right: T${b} }`,
      tagged: `{ tag: ${b}; left: T${a} }`,
      array: `T${a}[]`,
      pair: `[T${a}, T${b}]`,
      dictionary: `{ [key: string]: T${a} }`,
      map: `Map<T${a}, T${b}>`,
      set: `Set<T${a}>`,
    })[form];
  return family.map((variants, n) => `type T${n} = ${[n % 2, ...variants.map(printVariant)].join(' | ')};`).join('\n');
}

/** The parameters of a random graph. Probabilities are in thousandths. */
export const graphParameters = fc.record({
  size: fc.constantFrom(12, 300, 1500),
  /** The maximum forward distance of a link. With 1, a graph is one long chain of heavily shared nodes. */
  reach: fc.constantFrom(1, 3, 40),
  backward: fc.constantFrom(0, 0, 2, 100),
  /** The probability that a node's second child is a leaf. With 1000, no node is shared. */
  ending: fc.constantFrom(0, 500, 1000),
  invalidCount: fc.constantFrom(0, 1, 1, 4),
  rolls: fc.iterator(fc.noBias(fc.nat()), { minLength: Infinity, noHistory: true }),
});
type GraphParameters = typeof graphParameters extends fc.Arbitrary<infer Value> ? Value : never;

/** Returns the nodes of a graph for `family`. Each matches one of its types, except for a few invalid nodes. */
export function generateGraph(
  family: Family,
  { size, reach, backward, ending, invalidCount, rolls }: GraphParameters,
): object[] {
  const nextInteger = (count: number) => rolls.next().value! % count;
  const plans = Array.from({ length: size * TYPES }, (_, index) => {
    const variants = family[index % TYPES]!;
    return variants[nextInteger(variants.length)]!;
  });
  const nodes = plans.map(({ form }): object =>
    form === 'map' ? new Map() : form === 'set' ? new Set() : form === 'array' || form === 'pair' ? [] : {},
  );
  const invalidIndexes = new Set(Array.from({ length: invalidCount * TYPES }, () => nextInteger(nodes.length)));

  plans.forEach(({ form, slots: [a, b] }, index) => {
    const row = Math.floor(index / TYPES);
    const pickTarget = (type: number) =>
      nodes[(nextInteger(1000) < backward ? nextInteger(row + 1) : row + 1 + nextInteger(reach)) * TYPES + type] ??
      type % 2;
    const secondType = form === 'fork' || form === 'pair' || form === 'map' ? b : a;
    const left = invalidIndexes.has(index) ? [0, 1, 'wrong'][nextInteger(3)] : pickTarget(a);
    const right = nextInteger(1000) < ending ? secondType % 2 : pickTarget(secondType);
    const node = nodes[index]!;
    if (node instanceof Map) node.set(left, right);
    else if (node instanceof Set) node.add(left).add(right);
    else if (Array.isArray(node)) node.push(left, right);
    else Object.assign(node, form === 'link' ? { left } : form === 'tagged' ? { left, tag: b } : { left, right });
  });
  return nodes;
}

/** Returns the set of `nodes` that match each type of `family`, as a greatest fixed point. */
export function findValidNodes(family: Family, nodes: readonly object[]): Set<unknown>[] {
  const sets = family.map((_, n) => new Set<unknown>([n % 2, ...nodes]));

  function matchesVariant(node: unknown, { form, slots: [a, b] }: Variant): boolean {
    const [isA, isB] = [(value: unknown) => sets[a]!.has(value), (value: unknown) => sets[b]!.has(value)];
    if (node instanceof Map) return form === 'map' && [...node.keys()].every(isA) && [...node.values()].every(isB);
    if (node instanceof Set) return form === 'set' && [...node].every(isA);
    if (Array.isArray(node))
      return form === 'array' ? node.every(isA) : form === 'pair' && isA(node[0]) && isB(node[1]);
    const fields = node as Record<string, unknown>;
    if (form === 'dictionary') return Object.values(fields).every(isA);
    const matchesRest = form === 'fork' ? isB(fields.right) : form === 'tagged' ? fields.tag === b : form === 'link';
    return matchesRest && isA(fields.left);
  }

  for (let isStable = false; !isStable;) {
    isStable = true;
    for (const node of [...nodes].reverse()) {
      family.forEach((variants, n) => {
        if (!sets[n]!.has(node) || variants.some((variant) => matchesVariant(node, variant))) return;
        sets[n]!.delete(node);
        isStable = false;
      });
    }
  }
  return sets;
}
