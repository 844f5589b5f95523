import { acceptsUndefined } from '../../../runtime/graph/value-kinds.js';
import { getAt } from '../../../runtime/graph/traversal.js';
import { getLayers } from '../../../runtime/graph/node-queries.js';
import type { ArrayNode, NodeId } from '../../../runtime/graph/nodes.js';
import { getAnnotations, hasTransform } from '../../../runtime/graph/annotations.js';
import {
  createAnd,
  createBinary,
  createIfElse,
  createCall,
  createIncrement,
  isConstant,
  createArray,
  createMember,
  createName,
  createNot,
  createReturn,
  TRUE,
  createLiteral,
  type Expression,
  type Statement,
} from '../syntax-tree.js';
import { emitCheckpoint, emitContainerResult } from './container-decoder.js';
import { getLocal, isCopying, emitCoercionModeTest, type DecodeContext } from './decode-context.js';
import {
  createAssignment,
  emitAssignAndCheck,
  createFailure,
  declareVariable,
  createConditional,
  UNDEFINED,
} from './decoder-syntax.js';
import { emitChild, emitChildFailure, mayBeOmitted, type ChildLocation } from './value-decoder.js';

/** Whether `undefined` may be valid for the type `id`, directly or through a transform or a fallback. */
export function mayAcceptUndefined(id: NodeId, { nodes }: DecodeContext): boolean {
  return (
    acceptsUndefined(getAt(nodes, id), nodes) !== 'no' ||
    getLayers(nodes, id).some(hasTransform) ||
    Boolean(getAnnotations(nodes, id).fallback)
  );
}

export function emitArray(
  id: NodeId,
  node: ArrayNode,
  self: Expression,
  label: string,
  context: DecodeContext,
): Statement[] {
  const { locals, importDecodeHelper, run, value: input } = context;
  const { head, rest, tail, minLength } = node;
  const [length, copy, item, index, failure] = (['length', 'copy', 'item', 'index', 'failure'] as const).map((local) =>
    getLocal(local, context),
  ) as [Expression, Expression, Expression, Expression, Expression];
  const isCopy = isCopying(context);
  const hasCopy = !isConstant(isCopy, false);

  function emitDecoding(type: NodeId, segment: Expression, variable: Expression): Statement[] {
    const location: ChildLocation = { variable, segment, hint: `${label} item` };
    return [
      ...emitChild(type, location, context),
      // JSON would serialize an `undefined` element as `null`.
      ...(mayBeOmitted(type, context)
        ? createIfElse(createBinary(variable, '===', UNDEFINED), [emitChildFailure(type, location, context)])
        : []),
    ];
  }

  function emitElement(type: NodeId, segment: Expression): Statement[] {
    return [
      createAssignment(item, createMember(input, segment)),
      ...emitDecoding(type, segment, item),
      ...(hasCopy ? [createAssignment(createMember(copy, segment), item)] : []),
    ];
  }

  /** A fixed-length tuple has a variable for each element, and its copy is an array literal. */
  function emitTuple(): Statement[] {
    const generateVariableName = context.createVariableNamer();
    const variables = head.map((_, position) => ({
      name: generateVariableName(`element${position}`),
      value: createMember(input, createLiteral(position)),
    }));
    const elements = variables.map((variable) => createName(variable.name));
    return [
      { kind: 'var', variables },
      ...head.flatMap((type, position) => emitDecoding(type, createLiteral(position), getAt(elements, position))),
      ...(hasCopy ? [declareVariable(locals.copy, createArray(elements))] : []),
    ];
  }

  function emitElements(): Statement[] {
    const emptyCopy: Expression = { kind: 'new', callee: context.getGlobal('Array'), args: [length] };
    const isRequired = (position: number): Expression =>
      position < minLength - tail.length ? TRUE : createBinary(length, '>', createLiteral(position));
    return [
      ...(hasCopy ? [declareVariable(locals.copy, context.ownsInput ? input : emptyCopy)] : []),
      ...head.flatMap((type, position) =>
        createIfElse(isRequired(position), emitElement(type, createLiteral(position))),
      ),
      ...(rest === undefined ? [] : [emitLoop(rest)]),
      ...tail.flatMap((type, position) =>
        emitElement(type, createBinary(length, '-', createLiteral(tail.length - position))),
      ),
    ];
  }

  function emitLoop(type: NodeId): Statement {
    const isDone = createAnd([failure, createCall(importDecodeHelper('shouldStopArray'), failure, run, input, index)]);
    const body = [...emitElement(type, index), ...createIfElse(isDone, [createReturn(failure)])];
    const end = tail.length > 0 ? createBinary(length, '-', createLiteral(tail.length)) : length;
    if (context.isEncoding || !mayAcceptUndefined(type, context))
      return {
        kind: 'for',
        variables: [{ name: locals.index, value: createLiteral(head.length) }],
        test: createBinary(index, '<', end),
        next: createIncrement(index),
        body,
      };
    // A sparse array can have a length of four billion and no elements. The helper then returns only the indexes to
    // visit.
    const [indexes, position] = [getLocal('keys', context), getLocal('key', context)];
    const count = createConditional(indexes, createMember(indexes, 'length'), length);
    return {
      kind: 'for',
      variables: [
        {
          name: locals.keys,
          value: createCall(importDecodeHelper('getSparseIndexes'), input, createLiteral(head.length), end),
        },
        { name: locals.key, value: createLiteral(head.length) },
      ],
      test: createBinary(position, '<', tail.length > 0 ? createBinary(count, '-', createLiteral(tail.length)) : count),
      next: createIncrement(position),
      body: [
        declareVariable(locals.index, createConditional(indexes, createMember(indexes, position), position)),
        ...body,
      ],
    };
  }

  const isFlat = emitCoercionModeTest('isFlat', context);
  const mismatch = createReturn(createFailure(context, input));
  const wrapping = isConstant(isFlat, false)
    ? [mismatch]
    : node.recursion
      ? [
          createReturn(
            createConditional(
              isFlat,
              createCall(importDecodeHelper('decodeAsArray'), self, input, run, context.depth),
              createFailure(context, input),
            ),
          ),
        ]
      : createIfElse(
          emitAssignAndCheck(
            input,
            createConditional(
              isFlat,
              createCall(importDecodeHelper('readAsArray'), input),
              createFailure(context, input),
            ),
            context,
          ),
          [createReturn(input)],
        );
  const hasLength = createAnd([
    minLength > 0 ? createBinary(length, '>=', createLiteral(minLength)) : TRUE,
    rest === undefined ? createBinary(length, '<=', createLiteral(head.length)) : TRUE,
  ]);
  return [
    ...createIfElse(createNot(createCall(createMember(context.getGlobal('Array'), 'isArray'), input)), wrapping),
    {
      kind: 'var',
      variables: [
        { name: locals.length, value: createMember(input, 'length') },
        { name: locals.failure },
        { name: locals.item },
      ],
    },
    ...emitCheckpoint(id, self, createBinary(length, '+', createLiteral(1)), context),
    ...createIfElse(createNot(hasLength), [createReturn(createFailure(context, input, length))]),
    ...(rest === undefined && head.length > 0 && minLength === head.length ? emitTuple() : emitElements()),
    ...(isCopy.kind === 'value' ? [] : createIfElse(createNot(isCopy), [createAssignment(copy, input)])),
    createReturn(emitContainerResult(id, hasCopy ? copy : input, isCopy, context)),
  ];
}
