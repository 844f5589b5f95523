// The changes that a plan makes to a source file. Both the text output and the syntax tree output implement all of
// them.
// The type parameter `Guard` represents a generated function: its operation before emission, and its name after.
import type { ArgumentList } from '../typescript/declarations.js';
import type { CallSyntax, Span } from '../typescript/port.js';

export interface FunctionText {
  readonly isArrow: boolean;
  readonly isAsync: boolean;
  readonly isGenerator: boolean;
  /** The offset of its type parameters or, without any, of its parameters. */
  readonly signatureStart: number;
  readonly parameterCount: number;
  readonly hasRest: boolean;
  /** The `"use server"` and `"use cache"` directives, which must move to the outer function. */
  readonly directives: readonly (Span & { readonly text: string })[];
}

export type Replacement<Guard = string> = CallReplacement<Guard> | Edit<Guard>;

/** Replaces a call with a generated function. */
export interface CallReplacement<Guard = string> {
  /** `call`: the function is called with the original arguments. `value`: the function is the call's result. */
  readonly editKind: 'call' | 'value';
  readonly span: Span;
  readonly call: CallText;
  /** The number of leading arguments that are still evaluated. */
  readonly keptArguments: number;
  readonly guard: Guard;
}

/** The source locations of a call's callee and arguments. */
export interface CallText extends Pick<CallSyntax, 'callee' | 'owner' | 'startsStatement'> {
  readonly name: string;
  readonly arguments: readonly Span[];
}

/** A change that extends or removes the user's code instead of replacing a call. */
export type Edit<Guard = string> =
  /** Appends arguments to a call. */
  | {
      readonly editKind: 'addArguments';
      readonly span: Span;
      readonly list: ArgumentList;
      readonly added: readonly AddedArgument<Guard>[];
    }
  /** Passes the callee of a decorator call through `guard`. */
  | { readonly editKind: 'wrapCallee'; readonly span: Span; readonly callee: Span; readonly guard: Guard }
  /** Adds the decorator that `guard` returns to a class or a member. */
  | { readonly editKind: 'addDecorator'; readonly span: Span; readonly guard: Guard }
  /** Removes a decorator. `name` is its callee. */
  | { readonly editKind: 'removeDecorator'; readonly span: Span; readonly name: Span }
  | { readonly editKind: 'removeImport'; readonly span: Span }
  | ActionEdit<Guard>;

/** The `guard` of a server action accepts the argument array, and the function to call with the parsed arguments. */
export type ActionEdit<Guard = string> =
  /** Replaces a function with one that declares `parameters`, and passes them and the original function to `guard`. */
  | {
      readonly editKind: 'action';
      readonly span: Span;
      readonly text: FunctionText;
      readonly parameters: readonly string[];
      readonly guard: Guard;
    }
  /** Removes the value exports from a statement. An `export default` declares `constant` instead. */
  | {
      readonly editKind: 'removeExport';
      readonly span: Span;
      readonly exportSpans: readonly Span[];
      readonly constant: string | undefined;
    }
  /** Exports one of those values again, either unchanged or through a function that calls `guard`. */
  | Reexport
  | (Reexport & { readonly forwarder: Forwarder; readonly guard: Guard });

interface Reexport {
  readonly editKind: 'addExport';
  readonly span: Span;
  readonly exportedAs: string;
  readonly local: string;
  /** Set if `local` must be imported first. */
  readonly imported: { readonly from: string; readonly name: string } | undefined;
}

/** The names of a forwarding function and of its rest parameter. */
export interface Forwarder {
  readonly name: string;
  readonly rest: string;
}

export type AddedArgument<Guard = string> =
  | { readonly kind: 'nothing' | 'true' }
  /** A user's identifier: a variable in scope, or a property of `this`. */
  | { readonly kind: 'name' | 'property'; readonly name: string }
  /** A generated function, or its return value. */
  | { readonly kind: 'function' | 'result'; readonly guard: Guard };

export function toCallText(name: string, syntax: CallSyntax): CallText {
  const { callee, owner, startsStatement } = syntax;
  return { name, callee, owner, startsStatement, arguments: syntax.arguments.map((argument) => argument.span) };
}

/** Adds the arguments in `byPosition` to a call, and `undefined` at the indexes between them. */
export function addArguments<Guard>(
  list: ArgumentList,
  byPosition: ReadonlyMap<number, AddedArgument<Guard>>,
): Edit<Guard> {
  const length = Math.max(...byPosition.keys()) + 1 - list.count;
  const added = Array.from(
    { length },
    (_, index) => byPosition.get(list.count + index) ?? { kind: 'nothing' as const },
  );
  return { editKind: 'addArguments', span: list.span, list, added };
}

/** Appends the return value of `guard` to a call's arguments. */
export function appendArgument<Guard>(list: ArgumentList, guard: Guard): Edit<Guard> {
  return addArguments(list, new Map([[list.count, { kind: 'result', guard }]]));
}

export function isCallReplacement(replacement: Replacement): replacement is CallReplacement {
  return replacement.editKind === 'call' || replacement.editKind === 'value';
}

export function listGuards<Guard>(replacement: Replacement<Guard>): Guard[] {
  if (replacement.editKind === 'addArguments')
    return replacement.added.flatMap((added) => ('guard' in added ? [added.guard] : []));
  return 'guard' in replacement ? [replacement.guard] : [];
}

export function mapGuards<From, To>(replacement: Replacement<From>, map: (guard: From) => To): Replacement<To> {
  if (replacement.editKind === 'addArguments') {
    const added = replacement.added.map((each) => ('guard' in each ? { ...each, guard: map(each.guard) } : each));
    return { ...replacement, added };
  }
  return 'guard' in replacement ? { ...replacement, guard: map(replacement.guard) } : replacement;
}

/** Returns the names of the generated functions and the user's schemas that `replacement` references. */
export function listReferencedNames(replacement: Replacement): string[] {
  if (replacement.editKind !== 'addArguments') return listGuards(replacement);
  return replacement.added.flatMap((added) => ('name' in added ? added.name : 'guard' in added ? added.guard : []));
}
