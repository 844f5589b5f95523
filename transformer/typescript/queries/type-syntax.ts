// Queries about type syntax.
import type ts from 'typescript';
import type { Checker, CompilerApi } from '../compiler-api.js';

type CheckerContext = { readonly ts: CompilerApi; readonly checker: Checker };

/** Returns the symbol that the type or value reference `node` names, after resolving import aliases. */
export function resolveReference({ ts, checker }: CheckerContext, node: ts.Node): ts.Symbol | undefined {
  const name = getReferencedName(ts, node);
  const symbol = name && checker.getSymbolAtLocation(name);
  return symbol && symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
}

function getReferencedName(ts: CompilerApi, node: ts.Node): ts.Node | undefined {
  if (ts.isTypeReferenceNode(node)) return node.typeName;
  if (ts.isImportTypeNode(node)) return node.qualifier;
  if (ts.isTypeQueryNode(node)) return node.exprName;
  if (!ts.isExpressionWithTypeArguments(node)) return undefined;
  const { expression } = node;
  return ts.isIdentifier(expression) || ts.isPropertyAccessExpression(expression) ? expression : undefined;
}

export function getTypeAnnotation(declaration: ts.Node | undefined): ts.TypeNode | undefined {
  return (declaration as { type?: ts.TypeNode } | undefined)?.type;
}

export function getTypeArgumentNodes(node: ts.Node): readonly ts.TypeNode[] {
  return (node as ts.NodeWithTypeArguments).typeArguments ?? [];
}

export function getTypeParameterNodes(declaration: ts.Node): readonly ts.TypeParameterDeclaration[] {
  return (declaration as ts.InterfaceDeclaration).typeParameters ?? [];
}

export function getParameterSymbol({ checker }: CheckerContext, parameter: ts.TypeParameterDeclaration): ts.Symbol {
  return checker.getSymbolAtLocation(parameter.name) as ts.Symbol;
}

/** Returns `root` and all its descendants. */
export function listDescendants(ts: CompilerApi, root: ts.Node): ts.Node[] {
  const nodes = [root];
  for (const node of nodes) ts.forEachChild(node, (child) => void nodes.push(child));
  return nodes;
}

/** Returns the type parameters that `root` uses but does not declare. */
export function getFreeParameters(context: CheckerContext, root: ts.Node): ts.Symbol[] {
  const { ts } = context;
  const opensScope = (node: ts.Node): boolean =>
    getTypeParameterNodes(node).length > 0 || ts.isMappedTypeNode(node) || ts.isConditionalTypeNode(node);
  if (!ts.findAncestor(root.parent, opensScope)) return [];
  const isOutside = (symbol: ts.Symbol | undefined): symbol is ts.Symbol =>
    symbol !== undefined &&
    (symbol.flags & ts.SymbolFlags.TypeParameter) !== 0 &&
    !ts.findAncestor(symbol.declarations?.[0], (node) => node === root);
  const used = listDescendants(ts, root).map((node) =>
    ts.isTypeReferenceNode(node) ? resolveReference(context, node) : undefined,
  );
  return [...new Set(used.filter(isOutside))];
}

/** Returns the type that the tuple element `element` spreads, or `undefined` if it is not a rest element. */
export function getSpreadType(ts: CompilerApi, element: ts.Node): ts.TypeNode | undefined {
  const isSpread = ts.isRestTypeNode(element) || (ts.isNamedTupleMember(element) && element.dotDotDotToken);
  return isSpread ? getTypeAnnotation(element) : undefined;
}

/** Whether `element` of a tuple type is neither optional nor a spread. */
export function isRequiredElement(ts: CompilerApi, element: ts.Node): boolean {
  return (
    !getSpreadType(ts, element) &&
    !ts.isOptionalTypeNode(element) &&
    !(ts.isNamedTupleMember(element) && element.questionToken)
  );
}

/** Returns what the interface or class that declares the property `declaration` extends or implements. */
export function getSupertypeSyntax(ts: CompilerApi, declaration: ts.Node): ts.Node[] {
  const isParameterProperty =
    declaration.kind === ts.SyntaxKind.Parameter &&
    ts.getCombinedModifierFlags(declaration as ts.Declaration) !== ts.ModifierFlags.None;
  const isProperty = [ts.isPropertySignature, ts.isPropertyDeclaration, ts.isGetAccessorDeclaration].some((is) =>
    is(declaration),
  );
  const container = isParameterProperty ? declaration.parent.parent : isProperty ? declaration.parent : undefined;
  return Array.from((container as Partial<ts.ClassDeclaration> | undefined)?.heritageClauses ?? []).flatMap(
    ({ types }) => [...types],
  );
}

export function isKeyOfOperator(ts: CompilerApi, node: ts.Node | undefined): node is ts.TypeOperatorNode {
  return node !== undefined && ts.isTypeOperatorNode(node) && node.operator === ts.SyntaxKind.KeyOfKeyword;
}

/** Returns the `T` of each `T[Key]` in the template of a mapped type. */
export function getIndexedObjects(ts: CompilerApi, { type, typeParameter }: ts.MappedTypeNode): ts.TypeNode[] {
  const isKey = (node: ts.Node): boolean =>
    ts.isTypeReferenceNode(node) && node.typeName.getText() === typeParameter.name.text;
  return (type ? listDescendants(ts, type) : []).flatMap((node) =>
    ts.isIndexedAccessTypeNode(node) && listDescendants(ts, node.indexType).some(isKey) ? node.objectType : [],
  );
}

export function getMappedTypeNode(ts: CompilerApi, type: ts.Type): ts.MappedTypeNode | undefined {
  const isMapped = type.flags & ts.TypeFlags.Object && (type as ts.ObjectType).objectFlags & ts.ObjectFlags.Mapped;
  return isMapped ? type.getSymbol()?.declarations?.find(ts.isMappedTypeNode) : undefined;
}
