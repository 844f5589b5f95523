// Emits the decoder of a `Map` or a `Set`. A generated loop copies valid elements, and delegates any other case to the
// runtime.
import type { MapNode, NodeId, SetNode } from '../../../runtime/graph/nodes.js';
import {
  createAnd,
  createBinary,
  createIfElse,
  createCall,
  createIncrement,
  createArray,
  createMember,
  createNot,
  createOr,
  createReturn,
  createLiteral,
  type Expression,
  type Statement,
} from '../syntax-tree.js';
import { emitCheckpoint } from './container-decoder.js';
import { callDecoder, getDepth, getLocal, emitCoercionMode, isCopying, type DecodeContext } from './decode-context.js';
import { declareVariable, createExpressionStatement, getConstant, emitFailureCheck } from './decoder-syntax.js';
import { getChildType } from './value-decoder.js';

export function emitCollection(
  id: NodeId,
  node: MapNode | SetNode,
  self: Expression,
  label: string,
  context: DecodeContext,
): Statement[] {
  const { locals, importDecodeHelper, run, value: input } = context;
  const isMap = node.kind === 'map';
  const children = (isMap ? [node.key, node.value] : [node.element]).map((childId, column) => {
    const local = isMap && column === 0 ? 'key' : 'item';
    return { childId, column, local, type: getChildType(childId, `${label} ${local}`, context) } as const;
  });
  const types = children.map(({ type }) => createArray(type));
  const table = getConstant('ElementTypes', isMap ? createArray(types) : (types[0] as Expression), context);
  const callRuntime = (...progress: Expression[]): Statement =>
    createReturn(
      createCall(
        importDecodeHelper(isMap ? 'decodeMap' : 'decodeSet'),
        table,
        input,
        run,
        getDepth(id, context),
        emitCoercionMode(context),
        ...progress,
      ),
    );
  const checkpoint = emitCheckpoint(id, self, createCall(importDecodeHelper('getCollectionCost'), input), context);
  if (context.isEncoding || context.mode.coercionModes.every((coercionMode) => coercionMode.isChecking))
    return [...checkpoint, callRuntime()];

  const [iterator, iteration, index, copy] = [
    getLocal('iterator', context),
    getLocal('iteration', context),
    getLocal('index', context),
    getLocal('copy', context),
  ];
  const element = createMember(iteration, 'value');
  const results = children.map(({ local }) => getLocal(local, context));
  const body: Statement[] = [
    ...children.map(({ childId, column, local, type: [decoder] }) =>
      declareVariable(
        locals[local],
        callDecoder(decoder, childId, isMap ? createMember(element, createLiteral(column)) : element, context),
      ),
    ),
    ...createIfElse(createOr(results.map((result) => emitFailureCheck(result, context))), [
      callRuntime(createArray([iterator, copy, index, ...results])),
    ]),
    createExpressionStatement(createCall(createMember(copy, isMap ? 'set' : 'add'), ...results)),
  ];
  return [
    ...checkpoint,
    declareVariable(
      locals.iterator,
      createAnd([
        isCopying(context),
        createCall(importDecodeHelper(isMap ? 'iterateNativeMap' : 'iterateNativeSet'), input),
      ]),
    ),
    ...createIfElse(createNot(iterator), [callRuntime()]),
    declareVariable(locals.copy, { kind: 'new', callee: context.getGlobal(isMap ? 'Map' : 'Set'), args: [] }),
    {
      kind: 'for',
      variables: [{ name: locals.index, value: createLiteral(0) }, { name: locals.iteration }],
      test: createNot(createMember(createBinary(iteration, '=', createCall(createMember(iterator, 'next'))), 'done')),
      next: createIncrement(index),
      body,
    },
    createReturn(copy),
  ];
}
