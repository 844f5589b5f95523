// Searches for reachable tags. Nothing is evaluated where there are none, so a program without tags pays only for these
// searches.
import type ts from 'typescript';
import { getValueSource } from '../../typescript/queries/type-derivation.js';
import type { Checker, CompilerApi } from '../../typescript/compiler-api.js';
import {
  getIntersectionMembers,
  getUnionMembers,
  hasMarker,
  isSetOrMap,
} from '../../typescript/queries/type-predicates.js';
import {
  getForwardedOperands,
  getInferenceSources,
  resolveValueSymbol,
} from '../../typescript/queries/expression-syntax.js';
import { getBaseSyntax } from '../../typescript/queries/syntax-diagnostics.js';
import { memoize } from '../../typescript/memoize.js';
import {
  getTypeAnnotation,
  getTypeArgumentNodes,
  getSupertypeSyntax,
  getTypeParameterNodes,
  getSpreadType,
  resolveReference,
} from '../../typescript/queries/type-syntax.js';
import { DEEP_PICK, type Value } from './values.js';

export interface Reachability {
  /** Returns true if a tag is reachable from `node`, at any depth. */
  readonly isReachableFromSyntax: (node: ts.Node) => boolean;
  readonly isReachableFromType: (type: ts.Type) => boolean;
  readonly isReachableFromValue: (value: Value) => boolean;
  /**
   * Returns true if `node` may evaluate to a tagged value, or to one whose children have tags that their declarations
   * do not show.
   */
  readonly needsEvaluation: (node: ts.Node) => boolean;
  /** Whether `declaration` is a property that overrides one of a supertype which may have constraints. */
  readonly redeclaresConstraint: (declaration: ts.Node) => boolean;
  /** Returns the tagged declarations and the array types with markers that are reachable from `start`. */
  readonly findConstraints: (start: ConstraintSource) => readonly ConstraintSource[];
}

export interface ReachabilitySources {
  readonly ts: CompilerApi;
  readonly checker: Checker;
  readonly isTagged: (declaration: ts.Node) => boolean;
  /** Returns true if the tags in the file of `declaration` are traced. */
  readonly isTraced: (declaration: ts.Node) => boolean;
}

type Vertex = ts.Node | ts.Type;

/** A declaration with tags, or a type with markers. */
export type ConstraintSource = Vertex;

const COLLECTION_TYPE_NAME = /^(?:(?:Readonly)?(?:Array|Set|Map)|(?:Min|Max|Unique)Items|Split)$/;

const isType = (vertex: Vertex): vertex is ts.Type => !('pos' in vertex);

export function createReachability(sources: ReachabilitySources): Reachability {
  const { ts, checker, isTagged, isTraced } = sources;
  const getTracedDeclarations = (symbol: ts.Symbol | undefined): ts.Node[] =>
    symbol?.declarations?.filter(isTraced) ?? [];

  /** Spreading an array into a tuple drops its markers. */
  function spreadsNamedType(node: ts.Node): boolean {
    const spread = getSpreadType(ts, node);
    return spread !== undefined && !ts.isArrayTypeNode(spread);
  }

  /** Returns true for a marker on a collection, which a conditional type that rebuilds the collection would drop. */
  function isMarkedArraySyntax(node: ts.Node): boolean {
    const isCollectionSyntax = (constituent: ts.Node): boolean =>
      [ts.isArrayTypeNode, ts.isTupleTypeNode, ts.isTypeOperatorNode].some((isKind) => isKind(constituent)) ||
      COLLECTION_TYPE_NAME.test(resolveReference(sources, constituent)?.name ?? '');
    return ts.isIntersectionTypeNode(node) && node.types.some(isCollectionSyntax);
  }

  function isMarkedCollection(type: ts.Type): boolean {
    const constituents = getIntersectionMembers(ts, type);
    return (
      constituents.length > 1 &&
      constituents.some(
        (constituent) =>
          checker.isArrayType(constituent) || checker.isTupleType(constituent) || isSetOrMap(constituent),
      )
    );
  }

  function getChildren(node: ts.Node): ts.Node[] {
    const children: ts.Node[] = [];
    const { name, initializer } = node as Partial<ts.VariableDeclaration>;
    const isSkipped = (child: ts.Node): boolean =>
      ts.isBlock(child) || ts.isDecorator(child) || child === name || child === initializer;
    ts.forEachChild(node, (child) => void (isSkipped(child) || children.push(child)));
    // A method's body is searched only where the method itself is referred to.
    const isInferred = (initializer || name) && !ts.isMethodDeclaration(node);
    return isInferred ? [...children, ...getInferenceSources(ts, node)] : children;
  }

  /** Returns the declarations of `symbol`, and the expressions that its type is inferred from. */
  function getValueSources(symbol: ts.Symbol | undefined): ts.Node[] {
    return getTracedDeclarations(symbol).flatMap((declaration) => [
      declaration,
      ...getInferenceSources(ts, declaration),
    ]);
  }

  function getExpressionSuccessors(node: ts.Node): Vertex[] {
    if (ts.isIdentifier(node)) return getValueSources(resolveValueSymbol(ts, checker, node));
    if (ts.isQualifiedName(node)) return [node.left, node.right];
    if (ts.isPropertyAccessExpression(node))
      return ts.isCallExpression(node.expression) ? [node.expression] : [node.expression, node.name];
    if (ts.isFunctionLike(node)) return [...getChildren(node), ...getInferenceSources(ts, node)];
    const usesAllChildren = [
      ...[ts.isCallExpression, ts.isNewExpression, ts.isElementAccessExpression, ts.isAwaitExpression],
      ...[ts.isObjectLiteralExpression, ts.isArrayLiteralExpression, ts.isSpreadElement],
    ].some((isKind) => isKind(node));
    return usesAllChildren ? getChildren(node) : getForwardedOperands(ts, node);
  }

  const getOverriddenProperties = memoize((declaration: ts.Node): { supertype: ts.Node; symbol: ts.Symbol }[] => {
    const key = ((declaration as ts.NamedDeclaration).name as Partial<ts.Identifier> | undefined)?.text;
    if (key === undefined || !isTraced(declaration)) return [];
    return getSupertypeSyntax(ts, declaration).flatMap((supertype) => {
      const symbol = getPropertiesOfSupertype(supertype).get(key);
      return symbol ? { supertype, symbol } : [];
    });
  });
  const getPropertiesOfSupertype = memoize(
    (supertype: ts.Node) =>
      new Map(checker.getPropertiesOfType(checker.getTypeAtLocation(supertype)).map((symbol) => [symbol.name, symbol])),
  );

  /** A marker is in an intersection, which may be nested in an object type. */
  function redeclaresMarker(declaration: ts.Node): boolean {
    const mayHaveMarker = ({ flags }: ts.Type): boolean =>
      (flags & (ts.TypeFlags.Intersection | ts.TypeFlags.Object)) !== 0;
    return getOverriddenProperties(declaration).some(({ symbol }) => {
      const type = checker.getTypeOfSymbol(symbol);
      return getUnionMembers(ts, type).some(mayHaveMarker) && type !== checker.getTypeAtLocation(declaration);
    });
  }

  const redeclaresConstraint = (declaration: ts.Node): boolean =>
    redeclaresMarker(declaration) ||
    getOverriddenProperties(declaration).some(({ supertype }) => canReachTag(supertype));

  function getSyntaxSuccessors(node: ts.Node): Vertex[] {
    if (ts.isExpressionWithTypeArguments(node) && ts.isCallExpression(node.expression))
      return [checker.getTypeAtLocation(node), node.expression];
    if (ts.isTypeQueryNode(node))
      return [checker.getTypeFromTypeNode(node), node.exprName, ...getTypeArgumentNodes(node)];
    if (node.kind === ts.SyntaxKind.ThisType)
      return [ts.findAncestor(node, (each) => ts.isInterfaceDeclaration(each) || ts.isClassLike(each)) ?? []].flat();
    const target = resolveReference(sources, node);
    if (target) return [...getTracedDeclarations(target), ...getTypeArgumentNodes(node)];
    if (ts.isExpression(node) || ts.isQualifiedName(node)) return getExpressionSuccessors(node);
    // In `ReturnType<Service['load']>`, the type leads to the method's body.
    if (ts.isIndexedAccessTypeNode(node) && ts.isLiteralTypeNode(node.indexType) && ts.isTypeReferenceNode(node.parent))
      return [...getChildren(node), ...getValueSources(checker.getTypeFromTypeNode(node).getSymbol())];
    return ts.isSourceFile(node) || ts.isModuleDeclaration(node) ? [] : getChildren(node);
  }

  function getTypeSuccessors(type: ts.Type): Vertex[] {
    if (type.flags & ts.TypeFlags.UnionOrIntersection) return (type as ts.UnionType).types;
    if (!(type.flags & ts.TypeFlags.Object)) return [];
    if (checker.isArrayType(type) || checker.isTupleType(type))
      return [...checker.getTypeArguments(type as ts.TypeReference)];
    const source = getValueSource(ts, checker, type);
    const own = getValueSources(type.getSymbol());
    return [...own, ...(source ? [source] : []), ...checker.getPropertiesOfType(type).flatMap(getTracedDeclarations)];
  }

  const getSuccessors = (vertex: Vertex): Vertex[] =>
    isType(vertex) ? getTypeSuccessors(vertex) : getSyntaxSuccessors(vertex);

  const canReachTag = createReachabilitySearch<Vertex>(
    (vertex) =>
      isType(vertex)
        ? isMarkedCollection(vertex)
        : isTagged(vertex) ||
          spreadsNamedType(vertex) ||
          isMarkedArraySyntax(vertex) ||
          redeclaresMarker(vertex) ||
          resolveReference(sources, vertex)?.name === DEEP_PICK,
    getSuccessors,
  );

  const unconstrained = new Set<Vertex>();
  const findConstraints = memoize((start: Vertex): ConstraintSource[] => {
    const visited = new Set([start]);
    const found: ConstraintSource[] = [];
    for (const vertex of visited) {
      if (unconstrained.has(vertex) || !canReachTag(vertex)) continue;
      if (isType(vertex) ? isMarkedCollection(vertex) && hasMarker(checker, vertex) : isTagged(vertex))
        found.push(vertex);
      if (!isType(vertex) && isMarkedArraySyntax(vertex))
        visited.add(checker.getTypeFromTypeNode(vertex as ts.TypeNode));
      for (const next of getSuccessors(vertex)) visited.add(next);
    }
    if (found.length === 0) for (const vertex of visited) unconstrained.add(vertex);
    return found;
  });

  const isGeneric = (node: ts.Node): boolean =>
    ts.isIndexedAccessTypeNode(node) ||
    ts.isMappedTypeNode(node) ||
    ts.isConditionalTypeNode(node) ||
    ts.isTypeQueryNode(node) ||
    ts.isTemplateLiteralTypeNode(node) ||
    (ts.isExpressionWithTypeArguments(node) && ts.isCallExpression(node.expression)) ||
    getTypeArgumentNodes(node).length > 0 ||
    getTracedDeclarations(resolveReference(sources, node)).some(
      (declaration) => getTypeParameterNodes(declaration).length > 0,
    );

  const needsEvaluation = createReachabilitySearch<ts.Node>(
    (node) =>
      ts.isTypeAliasDeclaration(node) || ts.isEnumDeclaration(node)
        ? isTagged(node)
        : spreadsNamedType(node) ||
          (ts.isNamedTupleMember(node) && isTagged(node)) ||
          (isGeneric(node) && canReachTag(node)),
    (node) => {
      if (ts.isTypeAliasDeclaration(node)) return [node.type];
      if (ts.isInterfaceDeclaration(node) || ts.isClassLike(node)) return getBaseSyntax(ts, node);
      if (isGeneric(node) || ts.isTypeLiteralNode(node) || ts.isFunctionLike(node) || !ts.isTypeNode(node)) return [];
      const target = resolveReference(sources, node);
      return target
        ? getTracedDeclarations(target)
        : getTypeAnnotation(node)
          ? [getTypeAnnotation(node) as ts.Node]
          : getChildren(node);
    },
  );

  const isReachableFromValue = memoize(
    (value: Value) => !value.isPlain || (value.type !== undefined && canReachTag(value.type)),
  );
  return {
    isReachableFromSyntax: canReachTag,
    isReachableFromType: canReachTag,
    isReachableFromValue,
    needsEvaluation,
    redeclaresConstraint,
    findConstraints,
  };
}

/**
 * Creates the function that returns true if a goal is reachable from `start`. Each vertex is expanded once across all
 * calls.
 */
function createReachabilitySearch<T>(
  isGoal: (vertex: T) => boolean,
  getNext: (vertex: T) => readonly T[],
): (start: T) => boolean {
  const results = new Map<T, boolean>();
  return (start) => {
    const cached = results.get(start);
    if (cached !== undefined) return cached;
    const predecessors = new Map<T, T[]>([[start, []]]);
    const found = new Set<T>();
    for (const vertex of predecessors.keys()) {
      if (results.get(vertex) ?? isGoal(vertex)) found.add(vertex);
      else if (!results.has(vertex)) {
        for (const next of getNext(vertex)) {
          if (!predecessors.has(next)) predecessors.set(next, []);
          predecessors.get(next)?.push(vertex);
        }
      }
    }
    for (const vertex of found) for (const predecessor of predecessors.get(vertex) as T[]) found.add(predecessor);
    for (const vertex of predecessors.keys()) results.set(vertex, found.has(vertex));
    return found.has(start);
  };
}
