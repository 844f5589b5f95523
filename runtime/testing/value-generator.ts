import * as fc from 'fast-check';
import type { Constraint } from '../graph/constraints.js';
import type { NodeId } from '../graph/nodes.js';
import type { LinkedGraph } from '../interpreter/linked-graph.js';

type RandomEngine = ConstructorParameters<typeof fc.Random>[0];

/** Marsaglia's 32-bit xorshift. fast-check exports no random engine. */
function createRandomEngine(state: number): RandomEngine {
  function next(): number {
    state ^= state << 13;
    state ^= state >>> 17;
    return (state ^= state << 5);
  }
  return { next, jump: next, clone: () => createRandomEngine(state), getState: () => [state] };
}

/**
 * Lazily yields `count` deterministic samples. Every second one is biased toward small and extreme values. `fc.sample`
 * is not used, since it is async from fast-check 5 on.
 */
export function* generateSamples<Value>(arbitrary: fc.Arbitrary<Value>, count: number): Iterable<Value> {
  const random = new fc.Random(createRandomEngine(0x2545f491));
  for (let index = 0; index < count; index++) yield arbitrary.generate(random, index % 2 ? 2 : undefined).value;
}

/** The reason why no value of a type can be generated. */
export class GenerationFailure {
  constructor(
    readonly cause: string,
    /** The property path to that type. */
    readonly path: readonly PropertyKey[] = [],
  ) {}

  prependPath(segment: PropertyKey): GenerationFailure {
    return new GenerationFailure(this.cause, [segment, ...this.path]);
  }
}

export type ValueGenerator = fc.Arbitrary<unknown> | GenerationFailure;

/** The state for creating the generator of one node. */
export interface GeneratorContext {
  readonly graph: LinkedGraph;
  /** Returns the generator of the child node `id`. */
  readonly getGenerator: (id: NodeId, constraints?: readonly Constraint[]) => ValueGenerator;
  /**
   * The constraints by which values are filtered afterwards. A generator should target them, or few values will pass.
   */
  readonly constraints: readonly Constraint[];
}

export function getLimits<Limit = number>(name: Constraint['name'], constraints: readonly Constraint[]): Limit[] {
  return constraints.flatMap((constraint) =>
    constraint.name === name && 'limit' in constraint ? (constraint.limit as Limit) : [],
  );
}

/** The least and the greatest size that some constraints allow. */
export function getSizeRange(
  minName: Constraint['name'],
  maxName: Constraint['name'],
  constraints: readonly Constraint[],
): [number, number] {
  return [Math.max(0, ...getLimits(minName, constraints)), Math.min(...getLimits(maxName, constraints))];
}

export function chooseGenerator(generators: readonly ValueGenerator[]): ValueGenerator {
  const arbitraries = generators.filter(
    (generator): generator is fc.Arbitrary<unknown> => !(generator instanceof GenerationFailure),
  );
  if (arbitraries.length > 1) return fc.oneof({ withCrossShrink: true }, ...arbitraries);
  return arbitraries[0] ?? generators[0] ?? new GenerationFailure('no value has the type never');
}

const MAX_SAMPLE_COUNT = 2000;

/**
 * Returns the values of `generator` that pass `predicate`. A filter that rejects every value never terminates, so it is
 * sampled first.
 */
export function filterGenerator(
  generator: ValueGenerator,
  predicate: (value: unknown) => boolean,
  cause: string,
): ValueGenerator {
  if (generator instanceof GenerationFailure) return generator;
  for (const value of generateSamples(generator, MAX_SAMPLE_COUNT))
    if (predicate(value)) return generator.filter(predicate);
  return new GenerationFailure(cause);
}
