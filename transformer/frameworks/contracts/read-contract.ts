import type { Callee, DeclaredSignature } from '../../typescript/declarations.js';
import type { Type, TypeArgument } from '../../typescript/port.js';
import { createContractOperation, type CheckedSignature } from './emit-contracts.js';
import type { Operation, TargetType } from '../../emit/operations.js';
import { getMembers } from '../../read/markers.js';
import { isCompileError, type CompileError } from '../../diagnostics/catalog.js';
import type { CallContext } from '../../plan/call-context.js';
import { readTargetType } from '../../plan/read-operation.js';

/** Selects the parameters and the result that a contract checks. */
export interface ContractScope {
  /** Returns true if the declared type of the parameter at `position` is checked. */
  readonly checksParameter: (position: number) => boolean;
  /** `unlessVoid` skips a `void` result, since a function of that type may return any value. */
  readonly checksResult: 'never' | 'unlessVoid' | 'always';
  /** If false, the compiled contract omits the parameters. */
  readonly listsParameters: boolean;
  readonly hasOverrides?: boolean;
  readonly isDecorator?: boolean;
}

/** A recursive alias of a promise may expand infinitely. */
const MAX_PROMISED_TYPES = 16;

export function readContract(callee: Callee, scope: ContractScope, context: CallContext): Operation | CompileError {
  const { types } = context;
  let error: CompileError | undefined;

  function readTarget(declared: TypeArgument): TargetType | undefined {
    const targetType = readTargetType('issues', declared, false, context);
    if (!isCompileError(targetType)) return targetType;
    error ??= targetType;
    return undefined;
  }

  const readTargetUnlessAny = (declared: TypeArgument): TargetType | undefined =>
    types.getView(declared.type).kind === 'anything' && declared.syntaxDiagnostics.length === 0
      ? undefined
      : readTarget(declared);
  const isChecked = ({ text }: TypeArgument): boolean => scope.checksResult === 'always' || text !== 'void';

  function listPromisedTypes(type: Type): readonly Type[] {
    const constraint = types.getView(type).kind === 'generic' ? types.getConstraint(type) : undefined;
    return getMembers(constraint ?? type, 'union', types).flatMap((member) =>
      /^Promise(?:Like)?$/.test(types.getGlobal(member)?.path.join() ?? '')
        ? types.getTypeArguments(member).slice(0, 1)
        : [],
    );
  }

  /** A promise of a promise resolves to the value of the inner one. */
  function listNestedPromisedTypes(type: Type): Type[] {
    const found = new Set(listPromisedTypes(type));
    for (const each of found)
      if (found.size < MAX_PROMISED_TYPES) for (const inner of listPromisedTypes(each)) found.add(inner);
    return [...found];
  }

  function readSignature(signature: DeclaredSignature): CheckedSignature {
    const parameters = (scope.listsParameters ? signature.parameters : []).map(
      ({ declared, ...parameter }, position) => ({
        ...parameter,
        targetType: scope.checksParameter(position) ? readTargetUnlessAny(declared) : undefined,
      }),
    );
    const result = scope.checksResult === 'never' ? undefined : signature.result();
    const returns = result && isChecked(result) ? readTargetUnlessAny(result) : undefined;
    const promised = (result ? listNestedPromisedTypes(result.type) : []).map((type) => ({
      type,
      text: types.describe(type),
      syntaxDiagnostics: [],
      origin: result?.origin,
    }));
    const awaits = promised.every(isChecked) ? promised.flatMap((each) => readTarget(each) ?? []) : [];
    return { parameters, returns, awaits };
  }

  const { name, isAsync } = callee;
  const { hasOverrides = false, isDecorator = false } = scope;
  const signatures = callee.signatures.map(readSignature);
  return error ?? createContractOperation({ name, signatures, isAsync, hasOverrides, isDecorator });
}
