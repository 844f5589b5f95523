// Finds the expressions from which the compiler infers a type.
import type ts from 'typescript';
import type { Checker, CompilerApi } from '../compiler-api.js';
import { getTypeAnnotation } from './type-syntax.js';

/** Returns the operands of `node` that can become its value unchanged, as `a` and `b` can in `a ?? b`. */
export function getForwardedOperands(ts: CompilerApi, node: ts.Node): ts.Node[] {
  if (ts.isConditionalExpression(node)) return [node.whenTrue, node.whenFalse];
  if (ts.isParenthesizedExpression(node) || ts.isNonNullExpression(node) || ts.isSatisfiesExpression(node))
    return [node.expression];
  if (ts.isAsExpression(node) || node.kind === ts.SyntaxKind.TypeAssertionExpression) {
    const { type, expression } = node as ts.AssertionExpression;
    return [type.getText() === 'const' ? expression : type];
  }
  if (!ts.isBinaryExpression(node)) return [];
  const { QuestionQuestionToken, BarBarToken, AmpersandAmpersandToken, CommaToken, EqualsToken } = ts.SyntaxKind;
  const { kind } = node.operatorToken;
  if (kind === QuestionQuestionToken || kind === BarBarToken) return [node.left, node.right];
  return [AmpersandAmpersandToken, CommaToken, EqualsToken].includes(kind) ? [node.right] : [];
}

/** Returns the expressions that `declaration` returns, if it is a function without a return type annotation. */
export function getReturnedExpressions(ts: CompilerApi, declaration: ts.Node): ts.Node[] {
  const { body } = declaration as Partial<ts.FunctionLikeDeclaration>;
  if (!body || !ts.isFunctionLike(declaration) || getTypeAnnotation(declaration)) return [];
  if (!ts.isBlock(body)) return [body];
  const nodes: ts.Node[] = [body];
  for (const node of nodes)
    ts.forEachChild(node, (child) => void (ts.isExpression(child) || ts.isFunctionLike(child) || nodes.push(child)));
  return nodes.flatMap((node) => (ts.isReturnStatement(node) && node.expression ? node.expression : []));
}

/** Returns the symbol of the value that `name` refers to, through any imports. */
export function resolveValueSymbol(ts: CompilerApi, checker: Checker, name: ts.Node): ts.Symbol | undefined {
  const symbol = ts.isShorthandPropertyAssignment(name.parent)
    ? checker.getShorthandAssignmentValueSymbol(name.parent)
    : checker.getSymbolAtLocation(name);
  return symbol && symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
}

/** Returns the syntax outside `declaration`'s own annotation that its type is inferred from. */
export function getInferenceSources(ts: CompilerApi, declaration: ts.Node): ts.Node[] {
  if (getTypeAnnotation(declaration) && !ts.isExportAssignment(declaration)) return [];
  if (ts.isShorthandPropertyAssignment(declaration)) return [declaration.name];
  if (ts.isExportAssignment(declaration)) return [declaration.expression];
  if (ts.isFunctionLike(declaration)) return getReturnedExpressions(ts, declaration);
  const { initializer } = declaration as Partial<ts.VariableDeclaration>;
  const container = declaration.parent?.parent;
  const isOutside =
    container &&
    (ts.isBindingElement(declaration) ||
      (ts.isVariableDeclaration(declaration) && ts.isForOfStatement(container)) ||
      (declaration.kind === ts.SyntaxKind.Parameter && ts.isCallExpression(container)));
  if (isOutside) return [ts.isForOfStatement(container) ? container.expression : container];
  return initializer ? [initializer] : [];
}
