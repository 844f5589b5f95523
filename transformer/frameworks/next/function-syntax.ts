// The syntax of "use server" and "use cache" functions. Next registers both kinds as endpoints.
import type ts from 'typescript';
import type { FunctionText } from '../../plan/replacements.js';
import { ACTION_PATTERN } from './action-sites.js';
import type { CompilerApi } from '../../typescript/compiler-api.js';
import { containsAnyPosition, forEachValueNode, getSpan, hasModifier } from '../../typescript/queries/value-syntax.js';

export type FunctionNode = ts.FunctionDeclaration | ts.FunctionExpression | ts.ArrowFunction | ts.MethodDeclaration;

const ENDPOINT_DIRECTIVE = /^use (?:server|cache(?::.*)?)$/;

export function isFunctionWithBody(ts: CompilerApi, node: ts.Node): node is FunctionNode {
  if (ts.isFunctionDeclaration(node) || ts.isMethodDeclaration(node)) return node.body !== undefined;
  return ts.isFunctionExpression(node) || ts.isArrowFunction(node);
}

function listDirectives(ts: CompilerApi, container: ts.SourceFile | FunctionNode): ts.StringLiteral[] {
  const block = ts.isSourceFile(container) ? container : container.body;
  const directives: ts.StringLiteral[] = [];
  for (const statement of (block as Partial<ts.Block> | undefined)?.statements ?? []) {
    if (!ts.isExpressionStatement(statement) || !ts.isStringLiteral(statement.expression)) break;
    directives.push(statement.expression);
  }
  return directives;
}

export function hasEndpointDirective(ts: CompilerApi, container: ts.SourceFile | FunctionNode): boolean {
  return listDirectives(ts, container).some(({ text }) => ENDPOINT_DIRECTIVE.test(text));
}

/** Returns the functions whose own body starts with a directive. */
export function findInlineActions(ts: CompilerApi, file: ts.SourceFile): FunctionNode[] {
  const offsets = Array.from(file.text.matchAll(new RegExp(ACTION_PATTERN, 'g')), ({ index }) => index);
  const actions: FunctionNode[] = [];
  const visit = (node: ts.Node): void => {
    if (isFunctionWithBody(ts, node) && hasEndpointDirective(ts, node)) actions.push(node);
  };
  forEachValueNode(ts, file, visit, (node) => containsAnyPosition(node, offsets));
  return actions;
}

/** Returns the function inside any parentheses and type assertions around `expression`. */
export function unwrapFunction(ts: CompilerApi, expression: ts.Node): FunctionNode | undefined {
  const isWrapping =
    ts.isParenthesizedExpression(expression) || ts.isSatisfiesExpression(expression) || ts.isAsExpression(expression);
  if (isWrapping) return unwrapFunction(ts, expression.expression);
  return isFunctionWithBody(ts, expression) ? expression : undefined;
}

export function listParameters(node: FunctionNode): ts.ParameterDeclaration[] {
  return node.parameters.filter(({ name }) => name.getText() !== 'this');
}

/** Returns false only if no identifier in the function has the parameter's name, or is `arguments`. */
export function mayReadParameter(ts: CompilerApi, node: FunctionNode, index: number): boolean {
  const name = listParameters(node)[index]?.name;
  if (!name || !ts.isIdentifier(name) || listParameters(node).some(({ dotDotDotToken }) => dotDotDotToken)) return true;
  let isRead = false;
  forEachValueNode(ts, node, (child) => {
    isRead ||= child !== name && ts.isIdentifier(child) && (child.text === name.text || child.text === 'arguments');
  });
  return isRead;
}

export function getFunctionName(ts: CompilerApi, node: FunctionNode): string {
  const names = [node, node.parent].map((container) => (container as { name?: ts.Node }).name);
  return names.find((name) => name !== undefined && ts.isIdentifier(name))?.text ?? 'action';
}

export function getFunctionText(ts: CompilerApi, node: FunctionNode): FunctionText {
  const file = node.getSourceFile();
  const isArrow = ts.isArrowFunction(node);
  const parameters = listParameters(node);
  return {
    isArrow,
    isAsync: hasModifier(ts, node, ts.SyntaxKind.AsyncKeyword),
    isGenerator: node.asteriskToken !== undefined,
    // A node list starts immediately after its opening bracket.
    signatureStart: isArrow ? node.getStart(file) : (node.typeParameters ?? node.parameters).pos - 1,
    parameterCount: parameters.length,
    hasRest: parameters.some(({ dotDotDotToken }) => dotDotDotToken !== undefined),
    directives: listDirectives(ts, node)
      .filter(({ text }) => ENDPOINT_DIRECTIVE.test(text))
      .map((directive) => ({ ...getSpan(directive.parent, file), text: directive.text })),
  };
}
