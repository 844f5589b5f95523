// Finds syntax whose meaning the compiler drops from the resulting type.
import type ts from 'typescript';
import { memoize } from '../memoize.js';
import type { SyntaxDiagnostic } from '../port.js';
import type { CommentReader } from './doc-comments.js';
import type { CompilerApi, Program } from '../compiler-api.js';
import { isPlatformFile } from './symbols.js';
import { getUnionMembers, hasMarker } from './type-predicates.js';
import {
  getTypeArgumentNodes,
  getFreeParameters,
  listDescendants,
  getTypeParameterNodes,
  getParameterSymbol,
  resolveReference,
} from './type-syntax.js';

/** Returns the function that lists the diagnostics of one type node, excluding those of its children. */
export function createCollapsedTypeFinder(
  ts: CompilerApi,
  program: Program,
  comments: CommentReader,
): (node: ts.Node) => SyntaxDiagnostic[] {
  const checker = program.getTypeChecker();
  const context = { ts, checker };
  const getType = (node: ts.Node): ts.Type => checker.getTypeFromTypeNode(node as ts.TypeNode);
  const isAny = (node: ts.Node): boolean => getType(node) === checker.getAnyType();

  const mayUseMarkers = memoize((file: ts.SourceFile): boolean => {
    const owner = comments.getPackage(file);
    return !isPlatformFile(program, file) && (!owner || owner.dependsOnGuardsmith || owner.isLinked);
  });

  function findMarker(intersection: ts.IntersectionTypeNode): ts.Node | undefined {
    return intersection.types.find((member) =>
      getUnionMembers(ts, getType(member)).some((type) => hasMarker(checker, type)),
    );
  }

  const markersByParameter = new Map<ts.Symbol, ts.Node | undefined>();

  /** Returns a marker that `declaration` intersects with its type parameter `parameter`, directly or in another generic. */
  function findMarkerOnParameter(declaration: ts.Node, parameter: ts.Symbol): ts.Node | undefined {
    if (markersByParameter.has(parameter)) return markersByParameter.get(parameter);
    markersByParameter.set(parameter, undefined);
    const isParameter = (node: ts.Node): boolean => resolveReference(context, node) === parameter;
    const marker = listDescendants(ts, declaration)
      .map((node) => findMarkerOn(node, isParameter))
      .find(Boolean);
    markersByParameter.set(parameter, marker);
    return marker;
  }

  /** Returns a marker that `node` intersects with one of its operands or type arguments that `isTarget` accepts. */
  function findMarkerOn(node: ts.Node, isTarget: (operand: ts.Node) => boolean): ts.Node | undefined {
    if (ts.isIntersectionTypeNode(node)) return node.types.some(isTarget) ? findMarker(node) : undefined;
    const typeArguments = getTypeArgumentNodes(node);
    const declarations = typeArguments.length > 0 ? (resolveReference(context, node)?.declarations ?? []) : [];
    return declarations
      .filter((declaration) => mayUseMarkers(declaration.getSourceFile()))
      .flatMap((declaration) =>
        getTypeParameterNodes(declaration).map((parameter, index) => {
          const argument = typeArguments[index];
          return argument && isTarget(argument)
            ? findMarkerOnParameter(declaration, getParameterSymbol(context, parameter))
            : undefined;
        }),
      )
      .find(Boolean);
  }

  /** Returns the key that `Omit<Dictionary, 'key'>` names, which stays allowed. In an intersection it may be redeclared. */
  function findKeyOmittedFromDictionary(node: ts.Node): string | undefined {
    const [, keys] = getTypeArgumentNodes(node);
    if (!keys || !ts.isTypeReferenceNode(node) || ts.isIntersectionTypeNode(node.parent)) return undefined;
    if (resolveReference(context, node)?.name !== 'Omit' || getFreeParameters(context, node).length > 0)
      return undefined;
    const hasStringIndex = checker
      .getIndexInfosOfType(getType(node))
      .some(({ keyType }) => keyType === checker.getStringType());
    const key = getUnionMembers(ts, getType(keys)).flatMap((type) =>
      type.flags & ts.TypeFlags.StringLiteral ? (type as ts.StringLiteralType).value : [],
    );
    return hasStringIndex ? key.sort()[0] : undefined;
  }

  return (node) => {
    const isGenericOrIntersection = ts.isIntersectionTypeNode(node) || getTypeArgumentNodes(node).length > 0;
    if (!isGenericOrIntersection || !mayUseMarkers(node.getSourceFile())) return [];
    const marker = findMarkerOn(node, isAny);
    if (marker) return [{ kind: 'markerOnAny', name: marker.getText() }];
    const key = findKeyOmittedFromDictionary(node);
    return key === undefined ? [] : [{ kind: 'omittedFromDictionary', name: key }];
  };
}
