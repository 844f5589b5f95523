import * as fc from 'fast-check';
import type { ArrayNode, KeyPattern, MapNode, ObjectNode, Property, SetNode } from '../graph/nodes.js';
import { matchesKeyPattern } from '../graph/property-keys.js';
import { createConstraintTest } from '../interpreter/constraint-checks.js';
import { getDeclaredKeys } from '../graph/node-queries.js';
import { resolveKey } from '../interpreter/linked-graph.js';
import { setOwnProperty } from '../checks/objects.js';
import {
  generateSamples,
  chooseGenerator,
  filterGenerator,
  GenerationFailure,
  getSizeRange,
  type GeneratorContext,
  type ValueGenerator,
} from './value-generator.js';
import { createStringGenerator } from './primitive-generators.js';

/**
 * The maximum number of elements or entries beyond the required ones. A larger number would make nested containers
 * huge.
 */
const MAX_EXTRA_ITEMS = 3;

type Entry = readonly [key: PropertyKey, value: unknown];

/** Generates one value from each of `generators`, or returns the first failure. */
export function createTupleGenerator(
  generators: readonly ValueGenerator[],
): fc.Arbitrary<unknown[]> | GenerationFailure {
  return (
    generators.find((generator) => generator instanceof GenerationFailure) ??
    fc.tuple(...(generators as fc.Arbitrary<unknown>[]))
  );
}

function createItemsGenerator(generator: ValueGenerator): fc.Arbitrary<unknown[]> {
  return generator instanceof GenerationFailure ? fc.tuple() : fc.array(generator, { maxLength: MAX_EXTRA_ITEMS });
}

export function createArrayGenerator(
  { head, rest, tail, minLength }: ArrayNode,
  { getGenerator, constraints }: GeneratorContext,
): ValueGenerator {
  const [min, max] = getSizeRange('minItems', 'maxItems', constraints);
  const getElementGenerator = (id: number, index: number): ValueGenerator => {
    const generator = getGenerator(id);
    return generator instanceof GenerationFailure ? generator.prependPath(index) : generator;
  };
  const tailGenerators = tail.map((id, index) => getElementGenerator(id, head.length + index));
  const createWithHeadLength = (count: number, middle: ValueGenerator): ValueGenerator => {
    const segments = createTupleGenerator([
      createTupleGenerator(head.slice(0, count).map(getElementGenerator)),
      middle,
      createTupleGenerator(tailGenerators),
    ]);
    return segments instanceof GenerationFailure ? segments : segments.map((lists) => (lists as unknown[][]).flat());
  };

  // Each optional element adds a shorter tuple that ends before it.
  const required = minLength - tail.length;
  const shorterTuples = Array.from({ length: head.length - required }, (_, extra) =>
    createWithHeadLength(required + extra, fc.tuple()),
  );
  const fixedCount = head.length + tail.length;
  const element = rest === undefined ? undefined : getElementGenerator(rest, head.length);
  const size = {
    minLength: Math.max(0, min - fixedCount),
    maxLength: Math.max(0, Math.min(max, Math.max(min, fixedCount) + MAX_EXTRA_ITEMS) - fixedCount),
  };
  if (size.minLength > size.maxLength) return new GenerationFailure('no array satisfies its constraints');
  if (!element || element instanceof GenerationFailure)
    return chooseGenerator([
      ...shorterTuples,
      createWithHeadLength(head.length, element && size.minLength > 0 ? element : fc.tuple()),
    ]);
  // Filtering rarely yields many distinct elements, so `fc.uniqueArray` is used if the element type has enough values.
  const isUnique =
    constraints.some(({ name }) => name === 'uniqueItems') &&
    new Set(Array.from(generateSamples(element, 20 * (size.minLength + 1)), fc.stringify)).size >= size.minLength;
  return chooseGenerator([
    ...shorterTuples,
    createWithHeadLength(
      head.length,
      isUnique ? fc.uniqueArray(element, { ...size, selector: fc.stringify }) : fc.array(element, size),
    ),
  ]);
}

export function createMapGenerator({ key, value }: MapNode, { getGenerator }: GeneratorContext): ValueGenerator {
  return createItemsGenerator(createTupleGenerator([getGenerator(key), getGenerator(value)])).map(
    (entries) => new Map(entries as Entry[]),
  );
}

export function createSetGenerator({ element }: SetNode, { getGenerator }: GeneratorContext): ValueGenerator {
  return createItemsGenerator(getGenerator(element)).map((members) => new Set(members));
}

export function createObjectGenerator(node: ObjectNode, context: GeneratorContext): ValueGenerator {
  if (node.passThrough && /^Promise(?:Like)?$/.test(node.name ?? ''))
    return fc.constant(null).map(() => Promise.resolve());
  const lists = createTupleGenerator([
    ...node.properties.map((property) => createPropertyGenerator(property, context)),
    ...createIndexGenerators(node, context),
  ]);
  if (lists instanceof GenerationFailure) return lists;
  return lists.map((entries) => {
    const object =
      node.objectKind === 'function' ? (): void => {} : node.passThrough && node.name === 'Error' ? new Error() : {};
    for (const [key, value] of (entries as Entry[][]).flat()) setOwnProperty(object, key, value);
    return object;
  });
}

/** Generates an array with the entry of `property`, or an empty array if the property is omitted. */
function createPropertyGenerator(property: Property, { graph, getGenerator }: GeneratorContext): ValueGenerator {
  const key = resolveKey(graph, property);
  const generator = getGenerator(property.type);
  if (generator instanceof GenerationFailure) return property.optional ? fc.tuple() : generator.prependPath(key);
  const entry = generator.map((value): Entry[] => [[key, value]]);
  return property.optional ? fc.oneof({ withCrossShrink: true }, fc.tuple(), { arbitrary: entry, weight: 2 }) : entry;
}

function createIndexGenerators(node: ObjectNode, { graph, getGenerator }: GeneratorContext): ValueGenerator[] {
  const patterns: KeyPattern[] = [
    ...node.patterns,
    ...(node.rest === undefined ? [] : [{ rules: [], type: node.rest }]),
  ];
  return patterns.map((pattern) => {
    const { rules, type, constraints = [] } = pattern;
    // A key that also matches another signature or a property would need a value of both types.
    const isExclusiveKey = (key: unknown): boolean =>
      !getDeclaredKeys(node).includes(key as string) &&
      node.patterns.every((other) => matchesKeyPattern(other, key as string) === (other === pattern)) &&
      constraints.every((constraint) => createConstraintTest(graph, constraint)(key));
    const values = getGenerator(type);
    return createItemsGenerator(
      values instanceof GenerationFailure
        ? values
        : createTupleGenerator([
            filterGenerator(createStringGenerator(rules, constraints), isExclusiveKey, 'no sampled key matches'),
            values,
          ]),
    );
  });
}
