// The type that a wrapper returns keeps the parameter types of the function that it wraps, but not their JSDoc tags.
import type ts from 'typescript';
import type { DeclaredParameter, DeclaredSignature } from '../../typescript/declarations.js';
import { isFunctionWithBody, listParameters, type FunctionNode } from './function-syntax.js';
import { getDeclarations } from '../../typescript/queries/symbols.js';
import { unwrapType, wrapType } from '../../typescript/queries/type-views.js';
import { describeParameter, describeSignatures, type QueryContext } from '../../typescript/queries/signatures.js';
import { forEachValueNode } from '../../typescript/queries/value-syntax.js';

/** Returns the call signatures of `type`, with a wrapper's `...args: Args` expanded to the parameters that it forwards. */
export function getExpandedSignatures(queryContext: QueryContext, type: ts.Type): DeclaredSignature[] {
  const { ts, checker } = queryContext;
  const originals = checker.getSignaturesOfType(type, ts.SignatureKind.Call);
  return describeSignatures(queryContext, type, ts.SignatureKind.Call).map((signature, index) => {
    const rest = signature.parameters.at(-1);
    const declaration = originals[index]?.parameters.at(-1)?.valueDeclaration;
    // A tuple that is written at the parameter may have tags of its own.
    const isForwarded =
      rest?.isRest && declaration && wrapType(checker.getTypeAtLocation(declaration)) !== rest.declared.type;
    const expanded = isForwarded && expandTuple(queryContext, rest);
    return expanded ? { ...signature, parameters: [...signature.parameters.slice(0, -1), ...expanded] } : signature;
  });
}

function expandTuple({ ts, checker, types }: QueryContext, rest: DeclaredParameter): DeclaredParameter[] | undefined {
  const view = types.getView(rest.declared.type);
  if (view.kind !== 'tuple' || view.elements.some(({ presence }) => presence === 'rest')) return undefined;
  // The labels are the one trace of the parameters that TypeScript 5, 6 and 7 expose alike.
  const syntax = checker.typeToTypeNode(unwrapType(rest.declared.type), undefined, ts.NodeBuilderFlags.NoTruncation);
  const members = syntax && ts.isTupleTypeNode(syntax) ? Array.from(syntax.elements) : [];
  if (members.length !== view.elements.length || !members.every(ts.isNamedTupleMember)) return undefined;
  return view.elements.map(({ type, presence }, index) => ({
    name: (members[index] as ts.NamedTupleMember).name.text,
    isOptional: presence === 'optional',
    isRest: false,
    declared: types.describeDeclaredType(type, []),
    hasIndirectType: rest.hasIndirectType,
  }));
}

/**
 * Returns the parameters of each function, type annotation and type argument that `sources` are built from.
 * It follows identifiers to their declarations and calls to the callee's return expressions, and skips other code in
 * function bodies.
 */
export function findWrappedParameters(queryContext: QueryContext, sources: readonly ts.Node[]): DeclaredParameter[] {
  const { ts, checker, types } = queryContext;
  const parameters: DeclaredParameter[] = [];
  const values = new Set<ts.Node>();
  const callees = new Set<ts.Node>();
  const queue: (readonly [node: ts.Node, isCallee: boolean])[] = [];

  function enqueue(node: ts.Node | undefined, isCallee: boolean): void {
    const visited = isCallee ? callees : values;
    if (!node || visited.has(node)) return;
    visited.add(node);
    queue.push([node, isCallee]);
  }

  function enqueueResults({ body }: FunctionNode): void {
    if (!body || !ts.isBlock(body)) return enqueue(body, false);
    const visit = (node: ts.Node): void => enqueue(ts.isReturnStatement(node) ? node.expression : undefined, false);
    forEachValueNode(ts, body, visit, (node) => !isFunctionWithBody(ts, node));
  }

  function addAnnotation(syntax: ts.TypeNode | undefined): void {
    const signatures = syntax ? getExpandedSignatures(queryContext, checker.getTypeFromTypeNode(syntax)) : [];
    parameters.push(...signatures.flatMap((signature) => signature.parameters));
    if (syntax && ts.isTypeReferenceNode(syntax))
      for (const argument of syntax.typeArguments ?? []) addTypeArgument(argument);
  }

  function addTypeArgument(syntax: ts.TypeNode): void {
    const declared = types.describeTypeArgument(syntax);
    parameters.push({ name: declared.text, isOptional: false, isRest: false, declared, hasIndirectType: () => false });
  }

  for (const source of sources) enqueue(source, false);
  for (const [node, isCallee] of queue) {
    if (isFunctionWithBody(ts, node)) {
      if (isCallee) enqueueResults(node);
      else
        for (const [index, parameter] of listParameters(node).entries())
          parameters.push(describeParameter(queryContext, parameter, checker.getTypeAtLocation(parameter), index));
    } else if (ts.isCallExpression(node)) {
      enqueue(node.expression, true);
      for (const argument of node.arguments) enqueue(argument, false);
      for (const syntax of node.typeArguments ?? []) addTypeArgument(syntax);
    } else if (ts.isIdentifier(node) || ts.isShorthandPropertyAssignment(node)) {
      const symbol = ts.isIdentifier(node)
        ? checker.getSymbolAtLocation(node)
        : checker.getShorthandAssignmentValueSymbol(node);
      for (const declaration of getDeclarations(ts, checker, symbol))
        if (!declaration.getSourceFile().isDeclarationFile && !ts.isSourceFile(declaration))
          enqueue(declaration, isCallee);
    } else if (ts.isPropertyAccessExpression(node)) {
      enqueue(node.name, isCallee);
      // In a builder chain, an earlier call may be the one that receives the function.
      if (isCallee && !ts.isIdentifier(node.expression)) enqueue(node.expression, true);
    } else if (ts.isVariableDeclaration(node) || ts.isPropertyAssignment(node)) {
      if (!isCallee && ts.isVariableDeclaration(node)) addAnnotation(node.type);
      enqueue(node.initializer, isCallee);
    } else if (ts.isBindingElement(node)) enqueue(node.parent.parent, isCallee);
    else if (!ts.isTypeNode(node) && !ts.isClassLike(node) && node.kind !== ts.SyntaxKind.Parameter)
      ts.forEachChild(node, (child) => enqueue(child, isCallee));
  }
  return parameters;
}
