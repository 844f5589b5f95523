// The compiler-independent description of a file's server actions.
import type { DeclaredParameter, DeclaredSignature } from '../../typescript/declarations.js';
import type { InferredResult } from '../../typescript/queries/inferred-result.js';
import type { FunctionText } from '../../plan/replacements.js';
import type { Span } from '../../typescript/port.js';

export const ACTION_PATTERN = /['"]use (?:server|cache(?::[^'"]*)?)['"]/;

/** The types of one endpoint. */
export interface ActionDeclaration {
  /** One for each overload. */
  readonly signatures: readonly DeclaredSignature[];
  /** The parameters of wrapped functions, whose JSDoc tags `signatures` may not show. */
  readonly wrappedParameters: readonly DeclaredParameter[];
  /** Absent if the function has a return type annotation, or its variable has a type annotation. */
  readonly inferredResult: InferredResult | undefined;
  readonly mayReadParameter: (index: number) => boolean;
}

/** An action that is declared in this file, so the check can be inserted into its body. */
export interface ActionFunction {
  readonly kind: 'actionFunction';
  readonly span: Span;
  readonly name: string;
  readonly text: FunctionText;
  readonly getDeclaration: () => ActionDeclaration;
}

/**
 * An export statement of a "use server" file whose value needs a wrapper: a call result, a variable, or a function of
 * another module.
 */
export interface ActionExports {
  readonly kind: 'actionExports';
  readonly span: Span;
  /** The spans to delete so that the statement exports no value. */
  readonly exportSpans: readonly Span[];
  readonly values: readonly ExportedValue[];
}

export interface ExportedValue {
  readonly exportedAs: string;
  /** Absent for the expression of an `export default`. */
  readonly local: string | undefined;
  /** The specifier of the module that exports `local`. */
  readonly from?: string;
  /** Absent if the value is already checked, or cannot be a function. */
  readonly getDeclaration: (() => ActionDeclaration) | undefined;
}
