// The extension point through which a framework adds its own generated functions.
import { createReturn, type Expression, type Statement } from './syntax-tree.js';
import type { Emitter, FunctionPlan } from './emitter.js';
import type { Operation, TargetType } from './operations.js';

/** Declares the generated function for `operation`, and returns a reference to it. */
export type DeclareOperation = (operation: Operation) => Expression;

export interface CustomOperation {
  readonly kind: 'custom';
  /** The types for which `emit` may declare a guard or a validator. */
  readonly targets: readonly TargetType[];
  readonly emit: (emitter: Emitter, declare: DeclareOperation) => FunctionPlan;
}

export function createCustomOperation(
  emit: CustomOperation['emit'],
  targets: readonly TargetType[] = [],
): CustomOperation {
  return { kind: 'custom', targets, emit };
}

/** `body` is a list of statements, or the expression to return. Functions with the same name and body are merged. */
export function planFunction(
  name: string,
  parameters: readonly string[],
  body: Statement[] | Expression,
): FunctionPlan {
  const statements = Array.isArray(body) ? body : [createReturn(body)];
  return {
    identity: JSON.stringify([name, statements]),
    name,
    isRecursive: false,
    parameters,
    emitSteps: () => [statements],
  };
}

/** Converts `Account.deposit` to `AccountDeposit`, for use in a function name. */
export function toPascalCase(text: string): string {
  return text.replace(/(?:^|\W+)(\w?)/g, (_, first: string) => first.toUpperCase());
}
