// Emits the compiled contracts that `runtime/contracts/compiled.ts` defines.
import {
  createAnd,
  createArray,
  createBinary,
  createCall,
  createIf,
  createLiteral,
  createMember,
  createName,
  createNot,
  createOr,
  createReturn,
  createSparseObject,
  type Expression,
  type Statement,
} from '../../emit/syntax-tree.js';
import {
  createCustomOperation,
  planFunction,
  toPascalCase,
  type DeclareOperation,
} from '../../emit/custom-operation.js';
import type { Emitter } from '../../emit/emitter.js';
import type { Operation, TargetType } from '../../emit/operations.js';

export interface CheckedParameter {
  readonly name: string;
  readonly targetType: TargetType | undefined;
  readonly isOptional: boolean;
  readonly isRest: boolean;
}

export interface CheckedSignature {
  readonly parameters: readonly CheckedParameter[];
  readonly returns: TargetType | undefined;
  readonly awaits: readonly TargetType[];
}

interface PlannedContract {
  readonly name: string;
  readonly signatures: readonly CheckedSignature[];
  readonly isAsync: boolean;
  readonly hasOverrides: boolean;
  /** The generated function returns a `@CheckParams()` decorator, for a member that has only `@Check`. */
  readonly isDecorator: boolean;
}

interface PlannedInstance {
  readonly name: string;
  readonly targetType: TargetType;
  readonly uninitializedKeys: readonly string[];
  readonly hasPrivateFields: boolean;
}

/** The identity function, which replaces `checked` and `typeSafe` when contracts are disabled. */
export function createIdentityOperation(): Operation {
  return createCustomOperation((emitter) => planFunction('returnUnchecked', [emitter.locals.value], emitter.value));
}

/** The contract of a class with `@TypeSafe()`. */
export function createInstanceOperation({
  name: className,
  targetType,
  uninitializedKeys,
  hasPrivateFields,
}: PlannedInstance): Operation {
  return createCustomOperation(
    (_, declare) => {
      const compiled = createSparseObject({
        name: createLiteral(className),
        check: declare({ kind: 'validate', ...targetType }),
        uninitializedKeys: uninitializedKeys.length > 0 && createArray(uninitializedKeys.map(createLiteral)),
        hasPrivateFields: hasPrivateFields,
      });
      return planFunction(`get${toPascalCase(className)}Contract`, [], compiled);
    },
    [targetType],
  );
}

/** The contract of a function, a method or a constructor. */
export function createContractOperation(contract: PlannedContract): Operation {
  const label = toPascalCase(contract.name);
  const targets = contract.signatures
    .flatMap(({ parameters, returns: result, awaits }) => [
      ...parameters.map(({ targetType }) => targetType),
      result,
      ...awaits,
    ])
    .filter((targetType) => targetType !== undefined);

  return createCustomOperation((emitter, declare) => {
    const compiled = createSparseObject({
      name: createLiteral(contract.name),
      signatures: createArray(contract.signatures.map((signature) => emitSignature(signature, declare))),
      isAsync: contract.isAsync,
      hasOverrides: contract.hasOverrides,
      wrap: emitWrapper(contract, declare, emitter),
    });
    const getter = planFunction(`get${label}Contract`, [], compiled);
    if (!contract.isDecorator) return getter;
    const decorator = emitter.getReference({ module: 'guardsmith/contracts', path: ['CheckParams'] });
    return planFunction(
      `check${label}`,
      [],
      createCall(decorator, createLiteral(undefined), emitter.declarePlan(getter)),
    );
  }, targets);
}

function emitSignature(
  { parameters, returns: result, awaits }: CheckedSignature,
  declare: DeclareOperation,
): Expression {
  const emitCheck = (targetType: TargetType): Expression => declare({ kind: 'validate', ...targetType });
  return createSparseObject({
    parameters: createArray(
      parameters.map(({ name: parameterName, targetType, isOptional, isRest }) =>
        createSparseObject({
          name: createLiteral(parameterName),
          check: targetType && emitCheck(targetType),
          isOptional,
          isRest,
        }),
      ),
    ),
    returns: result && emitCheck(result),
    awaits: awaits.length > 0 && createArray(awaits.map(emitCheck)),
  });
}

/**
 * Each contract gets its own wrapper. A shared one would call many guards from one call site, which prevents inlining.
 */
function emitWrapper(contract: PlannedContract, declare: DeclareOperation, emitter: Emitter): Expression | undefined {
  const [signature, overload] = contract.signatures;
  if (!signature || overload || contract.hasOverrides) return undefined;
  // The name of each generated function contains a capital letter, so these parameters shadow none.
  const [target, switches, fallback, finish, result] = ['target', 'switches', 'fallback', 'finish', 'result'] as const;
  const emitGuardCall = ({ request }: TargetType, argument: Expression): Expression =>
    createCall(declare({ kind: 'guard', request }), argument);
  // `Reflect.apply`, because a property lookup is slow on a function whose `name` has been redefined.
  const emitForwarding = (callee: string): Expression =>
    createCall(
      createMember(emitter.getGlobal('Reflect'), 'apply'),
      createName(callee),
      createName('this'),
      createName('arguments'),
    );

  const tests = signature.parameters.flatMap(({ targetType, isOptional, isRest }, position) => {
    const rest = createCall(
      createMember(createMember(createArray([]), 'slice'), 'call'),
      createName('arguments'),
      createLiteral(position),
    );
    const argument = isRest ? rest : createName(`argument${position}`);
    const isAbsent = isOptional ? [createBinary(argument, '===', createLiteral(undefined))] : [];
    return targetType ? createOr([...isAbsent, emitGuardCall(targetType, argument)]) : [];
  });
  const finished = createCall(createName(finish), createName(result));
  const isValid =
    signature.returns && signature.awaits.length === 0 && emitGuardCall(signature.returns, createName(result));
  const outcome: Statement[] =
    signature.returns || signature.awaits.length > 0
      ? [
          { kind: 'var', variables: [{ name: result, value: emitForwarding(target) }] },
          createReturn(
            isValid ? { kind: 'choice', test: isValid, consequent: createName(result), alternate: finished } : finished,
          ),
        ]
      : [createReturn(emitForwarding(target))];
  const inner: Statement = {
    kind: 'function',
    name: 'checked',
    parameters: signature.parameters.flatMap(({ isRest }, position) => (isRest ? [] : `argument${position}`)),
    body: [
      ...createIf(
        createNot(createAnd([createMember(createName(switches), 'enableChecks'), ...tests])),
        createReturn(emitForwarding(fallback)),
      ),
      ...outcome,
    ],
  };
  const body = [inner, createReturn(createName('checked'))];
  return emitter.declarePlan(
    planFunction(`wrap${toPascalCase(contract.name)}`, [target, switches, fallback, finish], body),
  );
}
