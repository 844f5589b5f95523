// Detects constraints in the types of parameters that no generated code would check.
import { hasTransform } from '../../runtime/graph/annotations.js';
import { getReachableNodes } from '../../runtime/graph/traversal.js';
import type { Node } from '../../runtime/graph/nodes.js';
import type { TypeArgument } from '../typescript/port.js';
import { isCompileError, type CompileError } from '../diagnostics/catalog.js';
import type { CallContext } from './call-context.js';

/**
 * The errors that do not indicate a constraint: a type parameter, an unresolved name, an infinite generic, an
 * inaccessible symbol, an invalid override, a branded key, and a key omitted from a dictionary. Any other error counts as a constraint.
 */
const UNRELATED_ERROR_CODES: ReadonlySet<number> = new Set([90002, 90003, 90004, 90007, 90008, 90032, 90035]);

/** Returns true if `declared` reaches a marker or a constraint tag, including inside a promise or a stream. */
export function hasConstraint(declared: TypeArgument, { reader, fileName }: CallContext): boolean {
  const isIgnored = ({ code }: CompileError): boolean => UNRELATED_ERROR_CODES.has(code);
  const readResult = reader.getReader('action').read(declared, fileName, isIgnored);
  return (
    isCompileError(readResult) ||
    readResult.hasDefaults ||
    getReachableNodes(reader.draft, readResult.id).some(isConstrained)
  );
}

function isConstrained(node: Node): boolean {
  if (node.kind === 'object') return node.patterns.some(({ constraints }) => constraints?.length);
  return node.kind === 'refined' && (node.constraints.length > 0 || hasTransform(node));
}
