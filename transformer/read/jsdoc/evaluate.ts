import type ts from 'typescript';
import type { Annotation } from '../../typescript/annotations.js';
import { memoize } from '../../typescript/memoize.js';
import { evaluateOrDefer, getBinding, narrowScope } from './bindings.js';
import { isArraySyntax } from './inference.js';
import { evaluateConditional, inheritArrayConstraints } from './conditional-types.js';
import { evaluateExpression } from './expressions.js';
import { evaluateKeyOf, evaluateIndexedAccess, getLiteralKeys } from './properties.js';
import { evaluateAwaited, findSpreads } from './elements.js';
import {
  getTypeAnnotation,
  getTypeArgumentNodes,
  getFreeParameters,
  isKeyOfOperator,
  listDescendants,
  getTypeParameterNodes,
  getParameterSymbol,
  resolveReference,
} from '../../typescript/queries/type-syntax.js';
import { evaluatePathLookup } from './template-paths.js';
import { getUnresolvedAnnotations } from './unresolved-constraints.js';
import {
  addAnnotations,
  applyDeepPick,
  assignToType,
  createTypeValues,
  dedupe,
  DEEP_PICK,
  intersectValues,
  NO_SCOPE,
  type EvaluatorContext,
  type Scope,
  type Term,
  type Values,
} from './values.js';
import { isObjectType } from '../../typescript/queries/type-predicates.js';

/** Both branches of an undecided conditional type are evaluated, so a recursive one may not terminate. */
const LIMITS = { nesting: 400, steps: 20_000 };
/** Lower limits for syntax from which no constraint is reachable, where stopping loses nothing. */
const UNCONSTRAINED_LIMITS = { nesting: 150, steps: 5_000 };

const templateAnnotations = new WeakMap<Annotation, Annotation>();

function markInTemplate(annotation: Annotation): Annotation {
  if (!templateAnnotations.has(annotation))
    templateAnnotations.set(annotation, annotation.isInTemplate ? annotation : { ...annotation, isInTemplate: true });
  return templateAnnotations.get(annotation) as Annotation;
}

/** Creates the memoized function that evaluates a type node or an expression in a scope. */
export function createEvaluator(getContext: () => EvaluatorContext): EvaluatorContext['evaluate'] {
  const results = new Map<string, Values>();
  const getCachedFreeParameters = memoize((node: ts.Node) => getFreeParameters(getContext(), node));
  const usesThis = memoize((node: ts.Node) =>
    listDescendants(getContext().ts, node).some(({ kind }) => kind === getContext().ts.SyntaxKind.ThisType),
  );
  let [nesting, steps] = [0, 0];
  const isOverLimit = (limits: typeof LIMITS): boolean => nesting >= limits.nesting || steps > limits.steps;

  return (node, outer) => {
    const context = getContext();
    const { checker, reachability, factory, constraints } = context;
    const isExpression = !context.ts.isTypeNode(node);
    const scope = isExpression ? outer : narrowScope(context, outer, getCachedFreeParameters(node));
    const key = `${factory.getId(node)} ${scope.id}`;
    const cached = results.get(key);
    if (cached) return cached;

    const isClosed = isExpression ? scope === NO_SCOPE : getCachedFreeParameters(node).length === 0 && !usesThis(node);
    const getType = (): ts.Type => (isExpression ? checker.getTypeAtLocation(node) : checker.getTypeFromTypeNode(node));
    const type = isClosed ? getType() : undefined;
    const plain = type ? createTypeValues(context, type) : [factory.createValue({})];
    if (nesting === 0) steps = 0;
    const needsEvaluation =
      !type || (isExpression ? reachability.isReachableFromSyntax(node) : reachability.needsEvaluation(node));
    steps++;
    if (needsEvaluation && isOverLimit(UNCONSTRAINED_LIMITS)) {
      const candidates = constraints.findInSyntax(node, scope);
      if (candidates.length === 0 || isOverLimit(LIMITS))
        return addAnnotations(context, plain, constraints.createUnresolvedAnnotations(candidates));
    }
    // Only a branch that the compiler does not take can reach this syntax again with the same scope.
    results.set(key, plain);
    if (!needsEvaluation) return plain;
    nesting++;
    try {
      const values = isExpression
        ? evaluateExpression(context, node, scope)
        : ((type && evaluatePathLookup(context, node, scope, type)) ?? evaluateByKind(context, node, scope));
      results.set(key, dedupe(type ? assignToType(context, values, type) : values));
    } catch (error) {
      // The placeholder has no constraints, and must not become the result for a later call.
      results.delete(key);
      throw error;
    } finally {
      nesting--;
    }
    return results.get(key) as Values;
  };
}

function evaluateByKind(context: EvaluatorContext, node: ts.Node, scope: Scope): Values {
  const { ts, checker, factory } = context;
  const evaluateChild = (child: ts.Node): Values => context.evaluate(child, scope);
  if (isKeyOfOperator(ts, node)) return evaluateKeyOf(context, evaluateChild(node.type));
  const isWrapper = [ts.isParenthesizedTypeNode, ts.isTypeOperatorNode, ts.isOptionalTypeNode];
  if (isWrapper.some((isKind) => isKind(node))) return evaluateChild(getTypeAnnotation(node) as ts.Node);
  if (ts.isNamedTupleMember(node))
    return addAnnotations(
      context,
      evaluateChild(node.type),
      context.getAnnotations([node], () => checker.getTypeFromTypeNode(node.type)),
    );
  if (node.kind === ts.SyntaxKind.ThisType) return evaluateThis(context, node, scope);
  if (ts.isTemplateLiteralTypeNode(node)) {
    const annotations = node.templateSpans
      .flatMap(({ type }) => evaluateChild(type))
      .flatMap((placeholder) => placeholder.annotations);
    return [factory.createValue({ annotations: annotations.map(markInTemplate) })];
  }
  if (ts.isUnionTypeNode(node)) return node.types.flatMap(evaluateChild);
  if (ts.isIntersectionTypeNode(node)) return intersectValues(context, node.types.map(evaluateChild));
  if (ts.isIndexedAccessTypeNode(node)) return evaluateIndexedAccess(context, node, scope);
  if (ts.isConditionalTypeNode(node)) return evaluateConditional(context, node, scope);
  if (ts.isMappedTypeNode(node)) return evaluateMapped(context, node, scope);
  if (ts.isTypeQueryNode(node)) return evaluateQuery(context, node, scope);
  if (ts.isTupleTypeNode(node))
    return [
      factory.createValue({
        ...createTerms(context, node, scope),
        spreads: findSpreads(context, node, scope),
        isArray: true,
      }),
    ];
  if (ts.isArrayTypeNode(node)) return [factory.createValue({ ...createTerms(context, node, scope), isArray: true })];
  // A type literal with a literal key in scope may select union members, as in `Extract<Event, { kind: Key }>`.
  if (ts.isTypeLiteralNode(node) && [...scope.bindings.values()].some((values) => getLiteralKeys(context, values)))
    return [factory.createValue({ terms: [factory.createTerm(node, scope)] })];
  if (ts.isTypeLiteralNode(node) || ts.isFunctionTypeNode(node) || ts.isConstructorTypeNode(node))
    return [factory.createValue(createTerms(context, node, scope))];
  const target = resolveReference(context, node);
  return target ? evaluateReference(context, target, node, scope) : [factory.createValue({})];
}

function evaluateThis(context: EvaluatorContext, node: ts.Node, scope: Scope): Values {
  const { ts, factory } = context;
  const container = ts.findAncestor(node, (each) => ts.isInterfaceDeclaration(each) || ts.isClassLike(each));
  return [factory.createValue({ terms: container ? [factory.createTerm(container, scope)] : [] })];
}

function canReachTags({ reachability }: EvaluatorContext, node: ts.Node, scope: Scope): boolean {
  return (
    [...scope.bindings.values()].some((values) => values.some(reachability.isReachableFromValue)) ||
    reachability.isReachableFromSyntax(node)
  );
}

function createTerms(context: EvaluatorContext, node: ts.Node, scope: Scope): Pick<Values[number], 'terms'> {
  return { terms: canReachTags(context, node, scope) ? [context.factory.createTerm(node, scope)] : [] };
}

function evaluateReference(context: EvaluatorContext, target: ts.Symbol, node: ts.Node, outer: Scope): Values {
  const { ts, checker, factory } = context;
  const getDeclaredType = (): ts.Type => checker.getDeclaredTypeOfSymbol(target);
  if (target.flags & ts.SymbolFlags.TypeParameter)
    return getBinding(context, outer, target) ?? createTypeValues(context, getDeclaredType());
  if (target.flags & ts.SymbolFlags.Enum)
    return addAnnotations(
      context,
      createTypeValues(context, getDeclaredType()),
      context.getAnnotations(target.declarations, getDeclaredType),
    );
  const declaration = target.declarations?.find(
    (found) => ts.isTypeAliasDeclaration(found) || ts.isInterfaceDeclaration(found) || ts.isClassLike(found),
  );
  if (!declaration) return [factory.createValue({})];

  const evaluateArgument = (argument: ts.Node): Values =>
    ts.isTypeAliasDeclaration(declaration)
      ? context.evaluate(argument, outer)
      : evaluateOrDefer(context, argument, outer);
  let scope = NO_SCOPE;
  getTypeParameterNodes(declaration).forEach((parameter, index) => {
    const argumentNode = getTypeArgumentNodes(node)[index];
    const fallback = getDefaultType(parameter);
    const values = argumentNode ? evaluateArgument(argumentNode) : fallback ? context.evaluate(fallback, scope) : [];
    scope = factory.createScope(scope, [[getParameterSymbol(context, parameter), values]]);
  });
  if (target.name === DEEP_PICK) return applyDeepPick(context, declaration, [...scope.bindings.values()][0] ?? []);
  if (!ts.isTypeAliasDeclaration(declaration)) {
    const { terms } = scope === NO_SCOPE ? { terms: [] } : createTerms(context, declaration, scope);
    return [factory.createValue({ terms, isArray: /^(?:Readonly)?Array$/.test(target.name) })];
  }
  // `Exclude` and `Extract` may compute a key from literal arguments even if they reach no tag.
  if (!canReachTags(context, declaration, scope) && !isKeyFilter(context, declaration))
    return [factory.createValue({})];
  if (target.name === 'Awaited' && context.program.isSourceFileDefaultLibrary(declaration.getSourceFile()))
    return evaluateAwaited(context, [...scope.bindings.values()].flat());
  // Intrinsic aliases have no syntax: `NoInfer` is the identity, and `Uppercase` and the like only narrow a string.
  // type-fest's `LiteralToPrimitive` only widens a literal, but its syntax does not relate the result to the argument.
  if (declaration.type.kind === ts.SyntaxKind.IntrinsicKeyword || target.name === 'LiteralToPrimitive')
    return [...scope.bindings.values()]
      .flat()
      .map((value) => (target.name === 'NoInfer' ? value : factory.createValue({ annotations: value.annotations })));
  const sources = getCopiedArrays(context, declaration, scope);
  const values = context
    .evaluate(declaration.type, scope)
    .map((value) => inheritArrayConstraints(context, value, sources));
  return addAnnotations(context, values, context.getAnnotations([declaration], getDeclaredType));
}

/** Returns the `T` of an alias such as `type Copy<T> = Array<F<T[number]>>`, which rebuilds that one array. */
function getCopiedArrays(context: EvaluatorContext, { type }: ts.TypeAliasDeclaration, scope: Scope): Values {
  const { ts } = context;
  if (scope === NO_SCOPE || ts.isTupleTypeNode(type) || !isArraySyntax(context, type)) return [];
  const arrays = listDescendants(ts, type).flatMap((node) =>
    ts.isIndexedAccessTypeNode(node) && node.indexType.kind === ts.SyntaxKind.NumberKeyword ? node.objectType : [],
  );
  const [only] = arrays;
  return only && arrays.length === 1 ? context.evaluate(only, scope) : [];
}

function isKeyFilter({ program }: EvaluatorContext, declaration: ts.TypeAliasDeclaration): boolean {
  return (
    /^(?:Exclude|Extract)$/.test(declaration.name.text) &&
    program.isSourceFileDefaultLibrary(declaration.getSourceFile())
  );
}

function getDefaultType(parameter: ts.TypeParameterDeclaration): ts.TypeNode | undefined {
  // TypeScript 7 calls the field `defaultType`.
  return parameter.default ?? (parameter as { defaultType?: ts.TypeNode }).defaultType;
}

/** Evaluates a mapped type. One over `keyof T` distributes over a union and leaves primitives unchanged. */
function evaluateMapped(context: EvaluatorContext, node: ts.MappedTypeNode, scope: Scope): Values {
  const { ts, factory } = context;
  const { constraint } = node.typeParameter;
  const parameter = isKeyOfOperator(ts, constraint) ? resolveReference(context, constraint.type) : undefined;
  const sources = parameter && getBinding(context, scope, parameter);
  if (!parameter || !sources) return [factory.createValue(createTerms(context, node, scope))];
  return sources.flatMap((source) => {
    if (source.type && !isObjectType(ts, source.type)) return source;
    const inner = factory.createScope(scope, [
      [parameter, [factory.createValue({ ...source, annotations: getUnresolvedAnnotations(source) })]],
    ]);
    const mapped = factory.createValue({ ...source, ...createTerms(context, node, inner), type: undefined });
    return source.type || source.terms.length > 0 ? mapped : [source, mapped];
  });
}

/** Evaluates a `typeof` type, with any type arguments. */
function evaluateQuery(context: EvaluatorContext, node: ts.TypeQueryNode, outer: Scope): Values {
  const { factory } = context;
  const typeArguments = getTypeArgumentNodes(node).map((argument) => context.evaluate(argument, outer));
  const instantiate = ({ node: declaration, scope }: Term): Term => {
    const parameters = getTypeParameterNodes(declaration).slice(0, typeArguments.length);
    const bindings = parameters.map(
      (parameter, index) => [getParameterSymbol(context, parameter), typeArguments[index] ?? []] as const,
    );
    return factory.createTerm(declaration, factory.createScope(scope, bindings));
  };
  const values = evaluateExpression(context, node.exprName, NO_SCOPE);
  return typeArguments.length === 0
    ? values
    : values.map(({ terms }) => factory.createValue({ terms: terms.map(instantiate) }));
}
