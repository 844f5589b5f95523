import type ts from 'typescript';
import type { Checker, CompilerApi } from '../compiler-api.js';
import { getDeclarations } from './symbols.js';

/**
 * Returns true if `syntax` takes its type from another declaration (`User['role']`, `typeof role`, a type parameter)
 * and does not itself contain the marker `markerName`. Aliases are expanded. The checker's type does not show the difference.
 */
export function isIndirectType(
  ts: CompilerApi,
  checker: Checker,
  syntax: ts.TypeNode | undefined,
  markerName = 'Default',
): boolean {
  const visited = new Set<ts.Node>(syntax ? [syntax] : []);
  let isIndirect = false;
  for (const node of visited) {
    if (ts.isIndexedAccessTypeNode(node) || ts.isTypeQueryNode(node)) {
      isIndirect = true;
      continue;
    }
    if (isContainerSyntax(ts, node)) continue;
    const name = ts.isTypeReferenceNode(node) ? node.typeName : ts.isImportTypeNode(node) ? node.qualifier : undefined;
    for (const declaration of name ? getDeclarations(ts, checker, checker.getSymbolAtLocation(name)) : []) {
      if (isMarker(ts, declaration, markerName)) return false;
      if (ts.isTypeParameterDeclaration(declaration)) isIndirect = true;
      if (ts.isTypeAliasDeclaration(declaration)) visited.add(declaration.type);
    }
    ts.forEachChild(node, (child) => void visited.add(child));
  }
  return isIndirect;
}

/** Returns true if a marker inside `node` would belong to a property, element or parameter. */
function isContainerSyntax(ts: CompilerApi, node: ts.Node): boolean {
  return [ts.isTypeLiteralNode, ts.isMappedTypeNode, ts.isArrayTypeNode, ts.isTupleTypeNode, ts.isFunctionLike].some(
    (isKind) => isKind(node),
  );
}

function isMarker(ts: CompilerApi, declaration: ts.Declaration, markerName: string): boolean {
  return (
    ts.isInterfaceDeclaration(declaration) &&
    declaration.name.text === markerName &&
    declaration.getText().includes('guardsmithMarker')
  );
}
