// Emits the parameter pipes of `runtime/nest/pipes.ts`.
import type { HandlerInputs, Transport } from '../../../runtime/nest/input-pipes.js';
import type { CompiledParameter } from '../../../runtime/nest/pipes.js';
import type { Node, Reference } from '../../../runtime/graph/nodes.js';
import { reachesAsyncRefinement } from '../../../runtime/graph/annotations.js';
import { formMode } from '../../../runtime/coercion/form.js';
import { jsonMode } from '../../../runtime/coercion/json.js';
import { textMode } from '../../../runtime/coercion/text-modes.js';
import { createArray, createCall, createLiteral, createSparseObject, type Expression } from '../../emit/syntax-tree.js';
import { declareRequestDecoder } from '../../emit/decode/root-decoder.js';
import type { Emitter } from '../../emit/emitter.js';
import { createCustomOperation, planFunction } from '../../emit/custom-operation.js';
import type { Operation } from '../../emit/operations.js';

const COERCION_MODES = { json: jsonMode, query: textMode };

interface Parsing {
  readonly annotated: readonly Node[];
  readonly coercionMode: keyof typeof COERCION_MODES;
  /** The input is a request body, which may also be a form. */
  readonly isBody: boolean;
  readonly transport: Transport;
  readonly key: string | undefined;
  readonly isOptional: boolean;
  readonly isHeaders: boolean;
  readonly keepsInstance: CompiledParameter['keepsInstance'];
}

/**
 * `undefined` if the declared type is `unknown` or `any`. An `errorMessage` marks a generic type that a subclass must
 * supply.
 */
export type PlannedPipe = Parsing | { readonly errorMessage: string } | undefined;

export interface PlannedInputs extends Pick<HandlerInputs, 'name' | 'transport'> {
  readonly readsBody: boolean;
  readonly parsings: readonly (readonly [position: number, PlannedPipe])[];
}

/** Nest's default exception filters for these transports report any other exception as an internal error. */
const MESSAGE_EXCEPTIONS: Readonly<Partial<Record<Transport, Reference>>> = {
  rpc: { module: '@nestjs/microservices', path: ['RpcException'] },
  grpc: { module: '@nestjs/microservices', path: ['RpcException'] },
  ws: { module: '@nestjs/websockets', path: ['WsException'] },
};

export function emitPipeList(parsings: PlannedInputs['parsings'], emitter: Emitter): Expression {
  return createArray(
    parsings.map(([position, parsing]) => createArray([createLiteral(position), emitPipe(parsing, emitter)])),
  );
}

export function emitHandlerInputs(
  { name, transport, readsBody, parsings }: PlannedInputs,
  emitter: Emitter,
): Expression {
  return createSparseObject({
    name: createLiteral(name),
    transport: createLiteral(transport),
    pipes: emitPipeList(parsings, emitter),
    readsBody,
  });
}

export function importFromNest(name: string, emitter: Emitter): Expression {
  return emitter.getReference({ module: '@nestjs/common', path: [name] });
}

/** The generated function returns the pipe, or adds it to the Nest decorator that it receives. */
export function createPipeOperation(parsing: PlannedPipe, returnKind: 'pipe' | 'decorator' | 'headers'): Operation {
  return createCustomOperation((emitter) => {
    const parameters = [emitter.locals.value];
    const pipe = emitPipe(parsing, emitter);
    if (returnKind === 'pipe') return planFunction('createNestPipe', parameters, pipe);
    const decorator =
      returnKind === 'decorator'
        ? createCall(emitter.importDecodeHelper('addPipe'), emitter.value, pipe)
        : createCall(
            emitter.importDecodeHelper('addHeaderPipe'),
            emitter.value,
            pipe,
            importFromNest('createParamDecorator', emitter),
          );
    return planFunction('addNestPipe', parameters, decorator);
  });
}

export function createInputsOperation(inputs: PlannedInputs): Operation {
  return createCustomOperation((emitter) =>
    planFunction(
      'decorateInputs',
      [],
      createCall(emitter.importDecodeHelper('createInputsDecorator'), emitHandlerInputs(inputs, emitter)),
    ),
  );
}

/** The generated function returns Nest's `ModulesContainer`. */
export function createModulesTokenOperation(): Operation {
  return createCustomOperation((emitter) =>
    planFunction('getModulesToken', [], emitter.getReference({ module: '@nestjs/core', path: ['ModulesContainer'] })),
  );
}

function emitPipe(parsing: PlannedPipe, emitter: Emitter): Expression {
  if (parsing && 'errorMessage' in parsing)
    return createCall(emitter.importDecodeHelper('createThrowingPipe'), createLiteral(parsing.errorMessage));
  const messageException = parsing && MESSAGE_EXCEPTIONS[parsing.transport];
  const parameter = createSparseObject({
    decode: parsing && declareRequestDecoder(parsing.annotated, COERCION_MODES[parsing.coercionMode], emitter),
    decodeForm: parsing?.isBody && declareRequestDecoder(parsing.annotated, formMode, emitter),
    isAsync: parsing && reachesAsyncRefinement(parsing.annotated, 0),
    key: parsing?.key !== undefined && createLiteral(parsing.key),
    isOptional: parsing?.isOptional,
    isHeaders: parsing?.isHeaders,
    keepsInstance: parsing?.keepsInstance && createLiteral(parsing.keepsInstance),
    transport: messageException && createLiteral(parsing.transport),
    exception: messageException
      ? emitter.getReference(messageException)
      : importFromNest('BadRequestException', emitter),
  });
  return createCall(emitter.importDecodeHelper('createParsingPipe'), parameter);
}
