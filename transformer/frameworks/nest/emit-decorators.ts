// Emits the controller and handler decorators of `runtime/nest/handler-decorators.ts`.
import type { RouteDescription } from '../../../runtime/nest/route-description.js';
import type { Reference } from '../../../runtime/graph/nodes.js';
import {
  createArray,
  createCall,
  createLiteral,
  createMember,
  createSparseObject,
  type Expression,
} from '../../emit/syntax-tree.js';
import type { Emitter } from '../../emit/emitter.js';
import type { Operation, TargetType } from '../../emit/operations.js';
import { createCustomOperation, planFunction, type DeclareOperation } from '../../emit/custom-operation.js';
import { emitHandlerInputs, emitPipeList, importFromNest, type PlannedInputs } from './emit-pipes.js';

export type PlannedResult =
  | { readonly sends: 'anything' }
  | { readonly sends: 'error'; readonly message: string }
  | {
      readonly sends: 'declared';
      readonly value: TargetType | undefined;
      readonly item: TargetType | undefined;
      readonly mayBeEmpty: boolean;
      readonly mayBeFile: boolean;
      readonly hasUntypedItems: boolean;
    };

export interface PlannedHandler {
  readonly name: string;
  readonly result: PlannedResult | undefined;
  readonly description?: RouteDescription;
  readonly classes?: readonly (readonly [name: string, Reference])[];
}

export interface PlannedInheritedHandler extends PlannedHandler {
  readonly parsings: PlannedInputs['parsings'];
}

interface PlannedController {
  readonly inherited: readonly PlannedInheritedHandler[];
  readonly inheritedInputs: readonly PlannedInputs[];
  readonly hasOpenApi: boolean;
}

export function createHandlerOperation(handler: PlannedHandler): Operation {
  return createCustomOperation((emitter, declare) => {
    const compiled = createSparseObject(emitHandlerFields(handler, emitter, declare));
    return planFunction(
      'decorateHandler',
      [],
      createCall(emitter.importSchemaHelper('createHandlerDecorator'), compiled),
    );
  });
}

export function createControllerOperation({ inherited, inheritedInputs, hasOpenApi }: PlannedController): Operation {
  return createCustomOperation((emitter, declare) => {
    const handlers = inherited.map((handler) =>
      createSparseObject({
        name: createLiteral(handler.name),
        pipes: emitPipeList(handler.parsings, emitter),
        ...emitHandlerFields(handler, emitter, declare),
      }),
    );
    const inputs = inheritedInputs.map((each) => emitHandlerInputs(each, emitter));
    const describe = hasOpenApi ? [emitter.importSchemaHelper('describeController')] : [];
    const decorator = createCall(
      emitter.importSchemaHelper('createControllerDecorator'),
      createArray(handlers),
      createArray(inputs),
      ...describe,
    );
    return planFunction('decorateController', [], decorator);
  });
}

function emitHandlerFields(
  { result, description, classes = [] }: PlannedHandler,
  emitter: Emitter,
  declare: DeclareOperation,
): Parameters<typeof createSparseObject>[0] {
  const classGetters = classes.map(([name, reference]) =>
    createArray([
      createLiteral(name),
      emitter.declarePlan(planFunction('getDescribedClass', [], emitter.getReference(reference))),
    ]),
  );
  return {
    result: result && emitResult(result, emitter, declare),
    description:
      description &&
      createCall(createMember(emitter.getGlobal('JSON'), 'parse'), createLiteral(JSON.stringify(description))),
    classes: classGetters.length > 0 && createArray(classGetters),
  };
}

function emitResult(result: PlannedResult, emitter: Emitter, declare: DeclareOperation): Expression {
  if (result.sends !== 'declared')
    return createSparseObject({ errorMessage: result.sends === 'error' && createLiteral(result.message) });
  const { mayBeEmpty, mayBeFile, hasUntypedItems } = result;
  const imports = createSparseObject({
    map: emitter.getReference({ module: 'rxjs', path: ['map'] }),
    ...Object.fromEntries(
      ['StreamableFile', 'Logger', 'InternalServerErrorException'].map((name) => [name, importFromNest(name, emitter)]),
    ),
  });
  return createSparseObject({
    imports: createCall(emitter.declarePlan(planFunction('getNestImports', [], imports))),
    encode: result.value && declare({ kind: 'encode', ...result.value }),
    encodeItem: result.item && declare({ kind: 'encode', ...result.item }),
    mayBeEmpty,
    mayBeFile,
    hasUntypedItems,
  });
}
