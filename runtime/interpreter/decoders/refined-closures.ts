// Interprets a non-union type: its transforms, its base type and its constraints, in that order.
import { applyAsyncRefinements } from '../../async/async-refinements.js';
import { toTransformResultMode, CHECK_MODE, toUnconvertedMode } from '../../decoding/plan/decoder-mode.js';
import { findConversion, getRefinementArguments, isAsyncRefinement } from '../../decoding/plan/refinement-plan.js';
import { applyInputRefinements, applyRefinements, refineDeferred, type Refiner } from '../../decoding/refinements.js';
import type { Refinement } from '../../issues/refinement-issues.js';
import type { Decoder } from '../../decoding/run.js';
import { decodeAsArray } from '../../decoding/synthesized-values.js';
import { decodeTransformed, type Transform, type TransformStep } from '../../decoding/transforms.js';
import { getAt } from '../../graph/traversal.js';
import type { Constraint } from '../../graph/constraints.js';
import { getLayers, getRefinement, partitionMembers } from '../../graph/node-queries.js';
import type { NodeId } from '../../graph/nodes.js';
import { hasTransform } from '../../graph/annotations.js';
import { applyStringMethods } from '../../graph/string-methods.js';
import { describeType, getExpectation } from '../../issues/describe-type.js';
import { Failure } from '../../issues/failure.js';
import { encodeConverted, type Serializer } from '../../serialization/custom-encoders.js';
import { createConstraintTest, addConstraintViolation } from '../constraint-checks.js';
import { createLazyGetter, resolveReference, type PropertyBag } from '../linked-graph.js';
import type { InterpreterContext } from './interpreter-context.js';
import { createLeafDecoder } from './leaf-closures.js';
import { buildKeyPathTable } from '../../decoding/plan/key-path-table.js';
import { createPathMapper } from '../../issues/key-paths.js';

/** `unionId` is the union that `id` is a member of, whose other members may accept what a transform returns. */
export function createMemberDecoder(id: NodeId, context: InterpreterContext, unionId?: NodeId): Decoder {
  const { graph, nodes, mode, coercionMode } = context;
  const conversion = coercionMode.isEncoding ? findConversion(nodes, id) : undefined;
  if (conversion) {
    const getSerializer = createLazyGetter((): Serializer => {
      const converter = resolveReference(graph, conversion.converter);
      const convert = (conversion.isCodec ? (converter as PropertyBag).encode : converter) as Serializer[1];
      const outputType = describeType(nodes, getAt(nodes, conversion.serializedType));
      return [
        context.getModeContext(CHECK_MODE).getDecoder(id),
        convert,
        context.getDecoder(conversion.serializedType),
        outputType,
      ];
    });
    return (value, run, depth) => encodeConverted(getSerializer(), value, run, depth);
  }
  if (coercionMode.requiresClean && getLayers(nodes, id).some(hasTransform)) return (value) => new Failure(value);

  const { transforms, stringMethods } = getRefinement(nodes, id);
  if (!mode.transforms || transforms.length + stringMethods.length === 0) return createRefinedDecoder(id, context);
  const { literals, others } = partitionMembers(nodes, unionId ?? id);
  const getTransform = createLazyGetter((): Transform => {
    const getContextAfter = (index: number): InterpreterContext =>
      context.getModeContext(toTransformResultMode(mode, transforms[index]));
    const outputContext = getContextAfter(transforms.length - 1);
    const decodeBase = createRefinedDecoder(id, outputContext);
    const steps = transforms.map(({ convert, message, input }, index): TransformStep => {
      const convertValue = resolveReference(graph, convert) as TransformStep[0];
      return input === undefined
        ? [convertValue, message]
        : [convertValue, message, getContextAfter(index - 1).getDecoder(input), getExpectation(nodes, input)];
    });
    return [
      steps,
      (value, run, depth) => (literals.includes(value) ? value : decodeBase(value, run, depth)),
      context.getModeContext(toUnconvertedMode(mode)).getDecoder(id),
      unionId !== undefined && others.length > 1
        ? context.getModeContext(toUnconvertedMode(outputContext.mode)).getDecoder(unionId)
        : undefined,
    ];
  });
  return (value, run, depth) => decodeTransformed(getTransform(), applyStringMethods(value, stringMethods), run, depth);
}

function createRefinedDecoder(id: NodeId, context: InterpreterContext): Decoder {
  const { graph, nodes, coercionMode } = context;
  const { base, constraints, split } = getRefinement(nodes, id);
  const node = getAt(nodes, base);
  const hasChildren = 'members' in node || ['object', 'array', 'map', 'set', 'literal'].includes(node.kind);
  const decodeBase = hasChildren
    ? context.getDecoder(base)
    : createLeafDecoder(id, node as Parameters<typeof createLeafDecoder>[1], context);
  const splits = split !== undefined && coercionMode.isFlat;
  if (constraints.length === 0 && !splits) return decodeBase;

  const tests = constraints.flatMap((constraint) =>
    constraint.name === 'satisfies' ? [] : { constraint, test: createConstraintTest(graph, constraint) },
  );
  const lengthTests = tests.filter(({ constraint }) => constraint.name === 'maxItems');
  const pathTable =
    coercionMode.isEncoding || constraints.length === tests.length ? undefined : buildKeyPathTable(nodes, base);
  const getRefinements = (isAsync: boolean): Refinement[] =>
    constraints.flatMap((constraint: Constraint) =>
      constraint.name === 'satisfies' && isAsyncRefinement(constraint) === isAsync
        ? [
            [
              resolveReference(graph, constraint.predicate) as Refinement[0],
              ...getRefinementArguments(nodes, base, constraint, pathTable),
              pathTable && createPathMapper(pathTable),
            ] as const,
          ]
        : [],
    );
  const [refinements, asyncRefinements] = [getRefinements(false), getRefinements(true)];

  function checkConstraints(subset: typeof tests, result: unknown, input: unknown): Failure | undefined {
    let failure: Failure | undefined;
    for (const { constraint, test } of subset) {
      const checkedValue = coercionMode.isEncoding && constraint.name !== 'uniqueItems' ? input : result;
      if (!test(checkedValue)) failure = addConstraintViolation(failure, graph, constraint, checkedValue);
    }
    return failure;
  }

  const refine: Refiner = (result, run, input) => {
    const failure = result instanceof Failure ? undefined : checkConstraints(tests, result, input);
    if (failure || constraints.length === tests.length) return failure ?? result;
    if (coercionMode.isEncoding) return applyInputRefinements(result, refinements, run, input);
    return applyAsyncRefinements(applyRefinements(result, refinements, run), asyncRefinements, run);
  };
  if (!hasChildren && node.kind !== 'predicate' && node.kind !== 'unknown')
    return (value, run, depth) => refine(decodeBase(value, run, depth), run, value);
  const decode: Decoder = (value, run, depth) => {
    if (splits && typeof value === 'string') return decodeAsArray(decode, value, run, depth, split);
    const tooLong = Array.isArray(value) && checkConstraints(lengthTests, value, value);
    return tooLong || refineDeferred(decodeBase(value, run, depth), refine, run, value);
  };
  return decode;
}
