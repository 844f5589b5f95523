// The compiler-independent description of declarations and argument lists.
import type { Span, TypeArgument } from './port.js';

/** The arguments of a call or a `new` expression. */
export interface ArgumentList {
  readonly span: Span;
  readonly count: number;
  /** The offset at which to insert an argument. Absent for a `new` without parentheses. */
  readonly end: number | undefined;
  readonly isSpread: boolean;
}

export interface DeclaredParameter {
  readonly name: string;
  readonly isOptional: boolean;
  readonly isRest: boolean;
  readonly declared: TypeArgument;
  /** Returns true if the type is written as an indexed access type. */
  readonly hasIndirectType: () => boolean;
}

export interface DeclaredSignature {
  readonly parameters: readonly DeclaredParameter[];
  result(): TypeArgument;
}

/** A function, a method, an accessor or a constructor. */
export interface Callee {
  /** For example `Account.deposit`. */
  readonly name: string;
  readonly isAsync: boolean;
  /** One for each overload. */
  readonly signatures: readonly DeclaredSignature[];
}

export interface DeclaredClass {
  readonly name: string;
  readonly instance: TypeArgument;
  /** The fields that may be unset after the constructor has run. */
  readonly uninitializedKeys: readonly string[];
}
