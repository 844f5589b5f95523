// Queries about the syntax of values and declarations.
import type ts from 'typescript';
import type { CompilerApi } from '../compiler-api.js';
import type { Span } from '../port.js';

/** The name of the type alias that marks each file which declares guardsmith's functions. */
const API_MARKER_ALIAS = 'DeclaredByGuardsmith';

export function isDeclaredByGuardsmith(ts: CompilerApi, declaration: ts.Node): boolean {
  const isMarker = (statement: ts.Node): boolean =>
    ts.isTypeAliasDeclaration(statement) && statement.name.text === API_MARKER_ALIAS;
  return declaration.getSourceFile().statements.some(isMarker);
}

export function getSpan(node: ts.Node, file: ts.SourceFile): Span {
  return { start: node.getStart(file), end: node.end };
}

/** Visits each node under `root` outside types, in source order. Iterative, since a long `+` chain is a deep tree. */
export function forEachValueNode(
  ts: CompilerApi,
  root: ts.Node,
  visit: (node: ts.Node) => void,
  shouldVisit: (node: ts.Node) => boolean = () => true,
): void {
  const pending = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    const isType = ts.isTypeNode(node) && !ts.isExpressionWithTypeArguments(node);
    if (isType || ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node)) continue;
    visit(node);
    const start = pending.length;
    ts.forEachChild(node, (child) => void (shouldVisit(child) && pending.push(child)));
    for (let low = start, high = pending.length - 1; low < high; low++, high--) {
      [pending[low], pending[high]] = [pending[high] as ts.Node, pending[low] as ts.Node];
    }
  }
}

/** Returns true if the node's range contains one of `positions`, which are sorted in ascending order. */
export function containsAnyPosition({ pos, end }: ts.Node, positions: readonly number[]): boolean {
  let [low, high] = [0, positions.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((positions[middle] as number) < pos) low = middle + 1;
    else high = middle;
  }
  return (positions[low] ?? end) < end;
}

export function getRootName(ts: CompilerApi, node: ts.Expression): string | undefined {
  let root = node;
  while (ts.isPropertyAccessExpression(root) || ts.isElementAccessExpression(root)) root = root.expression;
  return ts.isIdentifier(root) ? root.text : undefined;
}

export function hasModifier(ts: CompilerApi, node: ts.Node, modifierKind: ts.SyntaxKind): boolean {
  return (node as { modifiers?: readonly ts.Node[] }).modifiers?.some(({ kind }) => kind === modifierKind) ?? false;
}

export function isStatic(ts: CompilerApi, member: ts.Node): boolean {
  return ts.isClassStaticBlockDeclaration(member) || hasModifier(ts, member, ts.SyntaxKind.StaticKeyword);
}
