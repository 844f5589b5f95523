import * as fc from 'fast-check';
import { getAt, getChildren, getHeights } from '../graph/traversal.js';
import type { Constraint } from '../graph/constraints.js';
import type { BuiltInName, IntersectionNode, NodeId, PrimitiveName } from '../graph/nodes.js';
import { createNodeMatcher } from '../interpreter/guard-closures.js';
import { getLiteralValues } from '../graph/node-queries.js';
import { isTemporalNode } from '../graph/temporal-nodes.js';
import { applyStringMethods, getStringMethods } from '../graph/string-methods.js';
import { resolveReference, type LinkedGraph } from '../interpreter/linked-graph.js';
import { describeType } from '../issues/describe-type.js';
import { describeConstraint } from '../issues/describe-constraint.js';
import { formatLocation } from '../issues/message-text.js';
import { setOwnProperty } from '../checks/objects.js';
import {
  createBuiltInGenerator,
  createFreshGenerator,
  createInstanceGenerator,
  createCodecGenerator,
} from './built-in-generators.js';
import {
  createTupleGenerator,
  createArrayGenerator,
  createMapGenerator,
  createObjectGenerator,
  createSetGenerator,
} from './container-generators.js';
import { createBigIntGenerator, createNumberGenerator, createStringGenerator } from './primitive-generators.js';
import {
  chooseGenerator,
  filterGenerator,
  GenerationFailure,
  type GeneratorContext,
  type ValueGenerator,
} from './value-generator.js';
import { createTemporalGenerator } from './temporal-generators.js';

/** The recursion depths to try. The first that allows a finite value is used. */
const RECURSION_DEPTHS = [5, 10, 20, 40];

const INFINITE_TYPE_CAUSE = 'it is recursive and has no finite value';

export function createArbitrary(graph: LinkedGraph): fc.Arbitrary<unknown> {
  const getGeneratorAtDepth = createGeneratorCache(graph);
  let generator: ValueGenerator = new GenerationFailure(INFINITE_TYPE_CAUSE);
  for (const depth of RECURSION_DEPTHS)
    if (generator instanceof GenerationFailure && generator.cause === INFINITE_TYPE_CAUSE)
      generator = getGeneratorAtDepth(graph.root, depth);
  if (!(generator instanceof GenerationFailure)) return generator;
  const path = generator.cause === INFINITE_TYPE_CAUSE ? [...new Set(generator.path)] : generator.path;
  throw new Error(
    `guardsmith: cannot generate ${formatLocation(path, describeType(graph.nodes, getAt(graph.nodes, graph.root)))}${generator.cause}. ` +
      'Exclude that property with Omit, and add it to the result with map or fc.record.',
  );
}

/** A node at depth 0 yields a `GenerationFailure`, so unions and optional properties avoid it. */
function createGeneratorCache(graph: LinkedGraph): (id: NodeId, depth: number) => ValueGenerator {
  const generatorsByKey = new Map<string, ValueGenerator>();
  const heights = getHeights(graph.nodes.map(getChildren));

  function getGeneratorAtDepth(id: NodeId, depth: number, constraints: readonly Constraint[] = []): ValueGenerator {
    // An acyclic type may also have checkpoints, but it needs no depth limit.
    const recursion = heights[id] === Infinity ? getAt(graph.nodes, id).recursion : undefined;
    if (recursion === 'checkpoint' && depth === 0) return new GenerationFailure(INFINITE_TYPE_CAUSE);
    const identity = JSON.stringify([id, recursion && depth, constraints]);
    if (!generatorsByKey.has(identity)) {
      const childDepth = recursion === 'checkpoint' ? depth - 1 : depth;
      generatorsByKey.set(
        identity,
        createGenerator(id, {
          graph,
          getGenerator: (childId, targetConstraints) => getGeneratorAtDepth(childId, childDepth, targetConstraints),
          constraints,
        }),
      );
    }
    return generatorsByKey.get(identity) as ValueGenerator;
  }

  function createGenerator(id: NodeId, context: GeneratorContext): ValueGenerator {
    const node = getAt(graph.nodes, id);
    const { constraints } = context;
    const filterMatching = (generator: ValueGenerator, cause: string): ValueGenerator =>
      filterGenerator(generator, (value) => createNodeMatcher(graph)(id, value), cause);
    switch (node.kind) {
      case 'unknown':
        return fc.oneof(fc.constant(undefined), fc.jsonValue({ maxDepth: 1 }));
      case 'primitive':
        return createPrimitiveGenerator(node.type, constraints);
      case 'literal':
        return fc.constant(getLiteralValues(node)[0]);
      case 'text':
        return filterMatching(createStringGenerator(node.rules, constraints), 'no sampled string matches it');
      case 'uniqueSymbol':
        return fc.constant(resolveReference(graph, node.symbol));
      case 'builtIn':
        return isTemporalNode(node)
          ? createTemporalGenerator(node, graph)
          : createBuiltInGenerator(node.builtIn as BuiltInName);
      case 'instance':
        return createInstanceGenerator(node, context);
      case 'predicate':
        if (node.codec) return createCodecGenerator(node.codec, context);
        return new GenerationFailure(`${describeType(graph.nodes, node)} is defined only by a predicate`);
      case 'object':
        return createObjectGenerator(node, context);
      case 'array':
        return createArrayGenerator(node, context);
      case 'map':
        return createMapGenerator(node, context);
      case 'set':
        return createSetGenerator(node, context);
      case 'intersection':
        return filterMatching(
          createIntersectionGenerator(node, context),
          'no sampled value matches every member of the intersection',
        );
      case 'union':
        return chooseGenerator(node.members.map((member) => context.getGenerator(member, constraints)));
      case 'refined': {
        // Unlike an issue, this error is only for the developer, so it names the predicate.
        const addPredicateName = (constraint: Constraint): Constraint =>
          constraint.name === 'satisfies' ? { ...constraint, marker: constraint.predicate.path.join('.') } : constraint;
        const expected = node.constraints.map(addPredicateName).map(describeConstraint).join(' and ');
        // A generator cannot target a predicate.
        const targetConstraints = [...constraints, ...node.constraints].filter(({ name }) => name !== 'satisfies');
        const generator = context.getGenerator(node.base, targetConstraints);
        const methods = getStringMethods(node.annotations);
        if (methods.length === 0 && node.constraints.length === 0) return generator;
        // Only strings that `parse` could return are generated. One that the methods have made invalid is dropped.
        const normalized =
          generator instanceof GenerationFailure
            ? generator
            : generator.map((value) => applyStringMethods(value, methods));
        return filterMatching(normalized, `no sampled value is ${expected || `valid after ${methods.join(' and ')}`}`);
      }
    }
  }

  /** Generates a value of the member that determines its kind, and adds the properties of the object members. */
  function createIntersectionGenerator({ members }: IntersectionNode, context: GeneratorContext): ValueGenerator {
    const getNodeKind = (id: NodeId): string => getAt(graph.nodes, id).kind;
    const mainId =
      members.find((id) => getNodeKind(id) === 'instance') ??
      members.find((id) => getNodeKind(id) !== 'object') ??
      getAt(members, 0);
    const objectIds = members.filter((id) => id !== mainId && getNodeKind(id) === 'object');
    const memberValues = createTupleGenerator([
      context.getGenerator(mainId, context.constraints),
      ...objectIds.map((id) => context.getGenerator(id)),
    ]);
    if (memberValues instanceof GenerationFailure) return memberValues;
    return memberValues.map(([target, ...extras]) => {
      for (const extra of extras as Record<PropertyKey, unknown>[]) {
        for (const key of Reflect.ownKeys(extra))
          if (key !== 'length') setOwnProperty(target as object, key, extra[key]);
      }
      return target;
    });
  }

  return getGeneratorAtDepth;
}

function createPrimitiveGenerator(type: PrimitiveName, constraints: readonly Constraint[]): ValueGenerator {
  switch (type) {
    case 'string':
      return createStringGenerator([], constraints);
    case 'number':
      return createNumberGenerator(constraints);
    case 'bigint':
      return createBigIntGenerator(constraints);
    case 'boolean':
      return fc.boolean();
    case 'symbol':
      return createFreshGenerator(() => Symbol());
    case 'null':
      return fc.constant(null);
    case 'undefined':
      return fc.constant(undefined);
  }
}
