// Emits the call of `runAction`, in `runtime/next/run-action.ts`.
import type { Node } from '../../../runtime/graph/nodes.js';
import type { DeferredLocation } from '../../../runtime/next/deferred-values.js';
import type { ActionSignature } from '../../../runtime/next/run-action.js';
import { plainMode, temporalMode } from '../../../runtime/coercion/coercion-mode.js';
import {
  createArray,
  createCall,
  createLiteral,
  createName,
  createSparseObject,
  type Expression,
} from '../../emit/syntax-tree.js';
import { declareRequestDecoder } from '../../emit/decode/root-decoder.js';
import type { Emitter } from '../../emit/emitter.js';
import { createCustomOperation, planFunction, toPascalCase } from '../../emit/custom-operation.js';
import type { Operation } from '../../emit/operations.js';
import { stripSerializedNames } from '../../../runtime/graph/key-views.js';
import { isTemporalNode } from '../../../runtime/graph/temporal-nodes.js';

export interface PlannedLocation extends Omit<DeferredLocation, 'decodeItem'> {
  /** The type of the promise's result or of the stream's items. */
  readonly itemType?: readonly Node[] | undefined;
}

export interface PlannedDecoding {
  /** An object type with a property for each parameter, or one for the result. */
  readonly annotated: readonly Node[];
  readonly deferred: readonly PlannedLocation[] | undefined;
}

export interface ParsedSignature
  extends PlannedDecoding, Pick<ActionSignature, 'keys' | 'depth' | 'rest' | 'stateKey'> {
  readonly result: PlannedDecoding | 'void' | undefined;
}

interface PlannedAction {
  readonly name: string;
  readonly signatures: readonly ParsedSignature[];
}

export function createActionOperation(action: PlannedAction): Operation {
  return createCustomOperation((emitter) => {
    const { value: args, options: body } = emitter.locals;
    const result = emitActionCall(action, createName(args), createName(body), emitter);
    return planFunction(`run${toPascalCase(action.name)}`, [args, body], result);
  });
}

function emitActionCall(action: PlannedAction, args: Expression, body: Expression, emitter: Emitter): Expression {
  // React transfers an action's arguments and result as typed values, which have their declared keys.
  const declareDecoder = (nodes: readonly Node[]): Expression =>
    declareRequestDecoder(stripSerializedNames(nodes), nodes.some(isTemporalNode) ? temporalMode : plainMode, emitter);
  const emitNumber = (count: number | undefined): Expression | undefined =>
    count === undefined ? undefined : createLiteral(count);
  const emitLocation = ({ properties = [], rest, itemType, item }: PlannedLocation): Expression =>
    createSparseObject({
      properties:
        properties.length > 0 &&
        createArray(properties.map(([key, index]) => createArray([createLiteral(key), createLiteral(index)]))),
      rest: emitNumber(rest),
      decodeItem: itemType && declareDecoder(itemType),
      item: emitNumber(item),
    });
  const emitDecoding = ({ annotated, deferred }: PlannedDecoding): Parameters<typeof createSparseObject>[0] => ({
    decode: declareDecoder(annotated),
    deferred: deferred && createArray(deferred.map(emitLocation)),
  });
  const signatures = action.signatures.map(({ keys, depth, rest, stateKey, result, ...decoding }) =>
    createSparseObject({
      keys: createArray(keys.map(createLiteral)),
      depth: createLiteral(depth),
      rest:
        rest && createSparseObject({ minLength: emitNumber(rest.minLength), maxLength: emitNumber(rest.maxLength) }),
      ...emitDecoding(decoding),
      stateKey: stateKey !== undefined && createLiteral(stateKey),
      result: result === 'void' ? createLiteral(result) : result && createSparseObject(emitDecoding(result)),
    }),
  );
  return createCall(
    emitter.importDecodeHelper('runAction'),
    createLiteral(action.name),
    createArray(signatures),
    args,
    body,
  );
}
