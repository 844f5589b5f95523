// A contract remains a call to `guardsmith/contracts`, and receives its compiled checks as an extra argument.
import type { ArgumentList } from '../../typescript/declarations.js';
import type { ContractCall, Decoration } from './find-contracts.js';
import type { CallSyntax, Argument, Types } from '../../typescript/port.js';
import type { Operation } from '../../emit/operations.js';
import { errors, isCompileError, isTypeParameterError, type CompileError } from '../../diagnostics/catalog.js';
import { planApiCall } from '../../plan/api-calls.js';
import type { CallContext, CallPlan } from '../../plan/call-context.js';
import { readOperation, readTargetType } from '../../plan/read-operation.js';
import { readOption } from '../../plan/read-options.js';
import { toCallText, addArguments } from '../../plan/replacements.js';
import { createIdentityOperation, createInstanceOperation } from './emit-contracts.js';
import { readContract, type ContractScope } from './read-contract.js';

type InvokedContract = ContractCall & { readonly syntax: CallSyntax; readonly list: ArgumentList };
type DecoratorContract = InvokedContract & { readonly decoration: Decoration };

/** The valid targets of each decorator, and their description in the compile error. */
const DECORATOR_TARGETS: Readonly<
  Record<string, { readonly kinds: readonly Decoration['targetKind'][]; readonly text: string }>
> = {
  CheckParams: { kinds: ['class', 'member'], text: 'a class, a method or a setter' },
  CheckReturn: { kinds: ['member'], text: 'a method or a getter' },
  Check: { kinds: ['parameter'], text: 'a parameter' },
  CustomCheck: { kinds: ['class'], text: 'a class' },
  TypeSafe: { kinds: ['class'], text: 'a class' },
};

/** `fileContracts` are all contracts of the file, including others on the same member. */
export function planContract(
  call: ContractCall,
  fileContracts: readonly ContractCall[],
  context: CallContext,
): CallPlan {
  const targets = DECORATOR_TARGETS[call.name];
  if (targets && !(call.decoration && targets.kinds.includes(call.decoration.targetKind)))
    return errors.misplacedDecorator(call.name, targets.text);
  // `checked` and `typeSafe` may be used as values: they work with explicit schemas, and throw otherwise.
  if (!call.syntax || !call.list) return call.name === 'warnUnless' ? errors.notCalled(call.name) : [];
  const called = call as InvokedContract;
  if (call.list.isSpread) return errors.optionNotLiteral('exact', 'true', 'the arguments are spread');
  if (!context.reader.settings.contracts) return planRemoval(called, context);
  // An excess argument would occupy the index of the generated one. TypeScript already reports it.
  if (call.list.count > (targets ? 1 : 2)) return [];
  const contractContext = { ...context, reader: context.reader.getReader('contract') };
  return targets
    ? planDecorator(called as DecoratorContract, fileContracts, contractContext)
    : planFunctionContract(called, contractContext);
}

function planRemoval(call: InvokedContract, context: CallContext): CallPlan {
  const { name, span, decoration, syntax } = call;
  if (decoration && name in DECORATOR_TARGETS)
    return [{ editKind: 'removeDecorator', span: decoration.span, name: syntax.callee }];
  const replacement = { editKind: 'call', span, call: toCallText(name, syntax), keptArguments: 1 } as const;
  if (name !== 'warnUnless') return [{ ...replacement, guard: createIdentityOperation() }];
  // The result of `warnUnless` narrows a type, so the guard is kept.
  if (!syntax.typeArgument) return errors.missingTypeArgument(name);
  const asGuard = planApiCall({ ...call, name: 'isA' }, context);
  return isCompileError(asGuard) ? asGuard : [{ ...replacement, guard: asGuard.guard }];
}

/** Returns true if the type of `options` guarantees an object, a function or an array under one of `keys`. */
function hasObjectOption(options: Argument | undefined, keys: readonly string[], types: Types): boolean {
  if (!options || types.getView(options.type()).kind !== 'object') return false;
  const isObjectKind = (kind: string): boolean => kind === 'object' || kind === 'array' || kind === 'tuple';
  return types
    .getShape(options.type())
    .members.some(
      (member) => keys.includes(member.key as string) && isObjectKind(types.getView(member.getType()).kind),
    );
}

function planAddedArgument({ list }: InvokedContract, position: number, operation: Operation | CompileError): CallPlan {
  return isCompileError(operation)
    ? operation
    : [addArguments(list, new Map([[position, { kind: 'function', guard: operation }]]))];
}

function planFunctionContract(call: InvokedContract, context: CallContext): CallPlan {
  const { types } = context;
  const { typeArgument, arguments: args } = call.syntax;
  const options = args[1];
  if (call.name === 'checked') {
    if (hasObjectOption(options, ['params', 'returns'], types)) return [];
    const callee = call.getCallee();
    if (callee.signatures.length === 0)
      return errors.invalidArgument(
        'The function given to checked',
        'a declared signature, or schemas as { params, returns }',
      );
    const scope: ContractScope = { listsParameters: true, checksParameter: () => true, checksResult: 'unlessVoid' };
    return planAddedArgument(call, 2, readContract(callee, scope, context));
  }
  if (call.name === 'typeSafe' && hasObjectOption(options, ['schema'], types)) return [];
  if (!typeArgument) return errors.missingTypeArgument(call.name);
  const exact = readOption('exact', [false, true], options, types);
  if (typeof exact === 'object') return exact;
  // These functions have an explicit type argument, so a type parameter is an error rather than read as its constraint.
  const plain = readOperation(
    'validate',
    typeArgument,
    { exact },
    { ...context, reader: context.reader.getReader('guard') },
  );
  const isFinal = call.name === 'warnUnless' || (isCompileError(plain) && isTypeParameterError(plain));
  return planAddedArgument(call, 2, isFinal ? plain : readOperation('validate', typeArgument, { exact }, context));
}

function planDecorator(
  call: DecoratorContract,
  fileContracts: readonly ContractCall[],
  context: CallContext,
): CallPlan {
  const { name, list, decoration } = call;
  const { types } = context;
  const [options] = call.syntax.arguments;
  if (name === 'CustomCheck') return [];
  if (name === 'TypeSafe') return planAddedArgument(call, 1, readInstance(decoration, options, context));

  const callee = decoration.getCallee(name === 'CheckReturn' ? 'result' : 'arguments');
  if (!callee?.signatures.length) return errors.misplacedDecorator(name, DECORATOR_TARGETS[name]?.text ?? '');
  if (name === 'CheckReturn') {
    const isReplaced = hasObjectOption(options, ['fn'], types);
    // The arguments select the overload whose return type is checked.
    const listsParameters = callee.signatures.length > 1 && !isReplaced;
    const checksResult = isReplaced ? 'never' : 'always';
    return planAddedArgument(
      call,
      1,
      readContract(callee, { listsParameters, checksParameter: () => true, checksResult }, context),
    );
  }

  const siblings = fileContracts.filter((other) => other.decoration?.ownerSpan.start === decoration.ownerSpan.start);
  const checks = siblings.filter((other) => other.name === 'Check');
  const hasCheckParams = siblings.some((other) => other.name === 'CheckParams');
  const scope: ContractScope = {
    listsParameters: true,
    checksResult: 'never',
    checksParameter(position) {
      const check = checks.find((other) => other.decoration?.position === position);
      return check ? !hasObjectOption(check.syntax?.arguments[0], ['fn'], types) : hasCheckParams;
    },
    hasOverrides: checks.some((other) => other.list?.count),
    isDecorator: !hasCheckParams,
  };
  if (name === 'CheckParams') return planAddedArgument(call, 1, readContract(callee, scope, context));

  const compiledMarker = addArguments<Operation>(list, new Map([[1, { kind: 'true' }]]));
  if (hasCheckParams || checks[0] !== call) return [compiledMarker];
  // A parameter decorator cannot wrap its method, so a method decorator is added.
  const contract = readContract(callee, scope, context);
  return isCompileError(contract)
    ? contract
    : [compiledMarker, { editKind: 'addDecorator', span: decoration.ownerSpan, guard: contract }];
}

function readInstance(
  decoration: Decoration,
  options: Argument | undefined,
  context: CallContext,
): Operation | CompileError {
  const { name, instance, uninitializedKeys } = decoration.getDeclaredClass();
  const exact = readOption('exact', [false, true], options, context.types);
  const targetType = typeof exact === 'object' ? exact : readTargetType('issues', instance, exact, context);
  if (isCompileError(targetType)) return targetType;
  const hasPrivateFields = context.types
    .getShape(instance.type)
    .members.some(({ access, key }) => access === 'hidden' && typeof key === 'string' && key.includes('#'));
  return createInstanceOperation({ name, targetType, uninitializedKeys, hasPrivateFields });
}
