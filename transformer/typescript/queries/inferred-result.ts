import type ts from 'typescript';
import type { Member } from '../port.js';
import type { QueryContext } from './signatures.js';
import { wrapType } from './type-views.js';

/** A return type that the compiler has inferred. */
export interface InferredResult {
  /** Returns true if the member's type annotation fully determines its type. */
  readonly hasWrittenType: (member: Member) => boolean;
}

/** Describes the result of a function that has no return type annotation. */
export function createInferredResult({ ts, checker }: QueryContext): InferredResult {
  function hasTypeParameter(node: ts.Node): boolean {
    if (ts.isTypeReferenceNode(node) && checker.getTypeFromTypeNode(node).flags & ts.TypeFlags.TypeParameter)
      return true;
    return ts.forEachChild(node, hasTypeParameter) === true;
  }

  return {
    hasWrittenType(member) {
      const annotation = (member.declaration as { type?: ts.TypeNode } | undefined)?.type;
      if (!annotation) return false;
      // In an instance of a generic type, an `any` may come from a type argument.
      return member.getType() === wrapType(checker.getTypeFromTypeNode(annotation)) || !hasTypeParameter(annotation);
    },
  };
}
