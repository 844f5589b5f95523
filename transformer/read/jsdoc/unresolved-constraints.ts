// Where the evaluator cannot determine a value, it returns one with an unresolved annotation, which lists the
// constraints that could apply. The reader fails the build if one of them applies to the type at that location.
import type ts from 'typescript';
import { memoize } from '../../typescript/memoize.js';
import type { Annotation } from '../../typescript/annotations.js';
import { unwrapType, wrapType } from '../../typescript/queries/type-views.js';
import { getBinding } from './bindings.js';
import { evaluateDeclaration } from './expressions.js';
import type { ConstraintSource } from './reachability.js';
import { evaluateElementValues } from './elements.js';
import { getTypeAnnotation, getFreeParameters } from '../../typescript/queries/type-syntax.js';
import {
  addAnnotations,
  dedupe,
  NO_SCOPE,
  type EvaluatorContext,
  type Scope,
  type Term,
  type Value,
  type Values,
} from './values.js';
import { getUnionMembers, isObjectType } from '../../typescript/queries/type-predicates.js';

/** Lists the constraints that are reachable, at any depth, from a value or from syntax. */
export interface ConstraintFinder {
  readonly findInValue: (value: Value) => readonly Annotation[];
  readonly findInSyntax: (node: ts.Node, scope: Scope) => readonly Annotation[];
  /** Returns an array with the unresolved annotation for `candidates`, or an empty array if there are none. */
  readonly createUnresolvedAnnotations: (candidates: readonly Annotation[]) => readonly Annotation[];
}

export function createConstraintFinder(getContext: () => EvaluatorContext): ConstraintFinder {
  const unresolvedAnnotations = new Map<string, Annotation>();
  const toAnnotations = memoize((source: ConstraintSource): Annotation[] => {
    const { checker, getAnnotations } = getContext();
    return 'pos' in source
      ? getAnnotations([source], () => checker.getTypeAtLocation(source))
      : [createMarkerAnnotation(source)];
  });
  const findInSources = (start: ConstraintSource): Annotation[] =>
    getContext().reachability.findConstraints(start).flatMap(toAnnotations);

  const findInValue = memoize(({ type, annotations, spreads, rebuiltFrom, terms }: Value): readonly Annotation[] =>
    dedupe([
      ...[...annotations, ...spreads.flatMap((spread) => spread.annotations)].flatMap(
        (annotation) => annotation.candidates ?? annotation,
      ),
      ...[...(type ? [type] : []), ...rebuiltFrom, ...spreads.map((spread) => unwrapType(spread.type))].flatMap(
        findInSources,
      ),
      ...terms.flatMap(({ node, scope, pickedFrom }) =>
        pickedFrom ? findInValue(pickedFrom) : findInSyntax(node, scope),
      ),
    ]),
  );

  function findInSyntax(node: ts.Node, scope: Scope): readonly Annotation[] {
    return dedupe([...findInSources(node), ...[...scope.bindings.values()].flat().flatMap(findInValue)]);
  }

  function createUnresolvedAnnotations(annotations: readonly Annotation[]): readonly Annotation[] {
    const candidates = dedupe(annotations.flatMap((annotation) => annotation.candidates ?? annotation));
    const [first] = candidates;
    if (!first) return [];
    // Equal lists share one annotation, so that a recursive type has finitely many traces.
    const key = candidates.map(getContext().factory.getId).sort().join();
    const annotation = unresolvedAnnotations.get(key) ?? {
      ...first,
      comments: [],
      declaration: candidates,
      candidates,
    };
    unresolvedAnnotations.set(key, annotation);
    return [annotation];
  }

  return { findInValue, findInSyntax, createUnresolvedAnnotations };
}

/** Returns an annotation without tags that represents the markers of `type`. */
export function createMarkerAnnotation(type: ts.Type): Annotation {
  return { comments: [], declaration: type, declaredType: wrapType(type), isRequired: true, isOnParameter: false };
}

/** Returns an undetermined value that may be any of `sources` or their descendants. */
export function createUnresolved({ factory, constraints }: EvaluatorContext, sources: Values): Values {
  return [
    factory.createValue({
      annotations: constraints.createUnresolvedAnnotations(sources.flatMap(constraints.findInValue)),
    }),
  ];
}

export function getUnresolvedAnnotations({ annotations }: Value): Annotation[] {
  return annotations.filter(({ candidates }) => candidates);
}

/**
 * Returns the unresolved annotations of `container` that also apply to its property `symbol`. A declared type without
 * type parameters determines the property's constraints, unless a mapped type has rebuilt the object or array that it
 * names.
 */
export function getUnresolvedPropertyAnnotations(
  context: EvaluatorContext,
  container: Value,
  symbol: ts.Symbol | undefined,
): readonly Annotation[] {
  const { ts, checker, constraints } = context;
  const annotations = getUnresolvedAnnotations(container);
  const typeNode = annotations.length > 0 ? getTypeAnnotation(symbol?.declarations?.[0]) : undefined;
  if (!symbol || !typeNode || getFreeParameters(context, typeNode).length > 0) return annotations;
  const declared = getUnionMembers(ts, checker.getTypeFromTypeNode(typeNode));
  const isRebuilt = (member: ts.Type): boolean => isObjectType(ts, member) && !declared.includes(member);
  return constraints.createUnresolvedAnnotations([
    ...context.getAnnotations(symbol.declarations, () => checker.getTypeOfSymbol(symbol)),
    ...(getUnionMembers(ts, checker.getTypeOfSymbol(symbol)).some(isRebuilt)
      ? constraints.findInSyntax(typeNode, NO_SCOPE)
      : context.evaluate(typeNode, NO_SCOPE).flatMap((value) => value.annotations)),
  ]);
}

/**
 * Returns the annotations on `values`, their type arguments and their literals, which no declared type inside them
 * shows.
 */
export function findAttachedAnnotations(context: EvaluatorContext, values: Values): Annotation[] {
  const { ts } = context;
  const getChildren = ({ node, scope }: Term): Values => {
    if (ts.isArrayTypeNode(node) || ts.isTupleTypeNode(node) || ts.isArrayLiteralExpression(node))
      return evaluateElementValues(
        context,
        context.factory.createValue({ terms: [context.factory.createTerm(node, scope)] }),
      ).flat();
    const properties = ts.isObjectLiteralExpression(node) ? [...node.properties] : [];
    return [
      ...[...scope.bindings.keys()].flatMap((parameter) => getBinding(context, scope, parameter) ?? []),
      ...properties.flatMap((property) => evaluateDeclaration(context, property, scope)),
    ];
  };
  const visited = new Set(values);
  for (const { terms } of visited) for (const child of terms.flatMap(getChildren)) visited.add(child);
  return dedupe([...visited].flatMap(({ annotations }) => annotations));
}

/** Evaluates each member of the union `values`. The results for the uncertain members are merged as branches. */
export function distributeOver(context: EvaluatorContext, values: Values, evaluate: (member: Value) => Values): Values {
  const uncertain = values.filter(({ isUncertain }) => isUncertain);
  const results = values.flatMap((value) => (value.isUncertain ? [] : evaluate(value)));
  if (uncertain.length === 0) return results;
  const branches = uncertain.map((value) => evaluate(context.factory.createValue({ ...value, isUncertain: false })));
  return [...results, ...markUncertain(context, mergeBranches(context, branches))];
}

export function markUncertain({ factory }: EvaluatorContext, values: Values): Values {
  return dedupe(values.map((value) => factory.createValue({ ...value, isUncertain: true })));
}

/**
 * Merges `branches`, of which an undetermined one is the real value. A branch without constraints does not cancel
 * those of another. Branches with different constraints for one type become unresolved.
 */
export function mergeBranches(context: EvaluatorContext, branches: readonly Values[]): Values {
  const values = dedupe(branches.flat());
  const hasConstraints = ({ annotations, rebuiltFrom }: Value): boolean => annotations.length + rebuiltFrom.length > 0;
  const getResolvedAnnotations = ({ annotations }: Value): Annotation[] =>
    annotations.filter(({ candidates }) => !candidates);
  if (branches.filter((branch) => branch.length > 0).length < 2 || !values.some(hasConstraints)) return values;

  const merged = branches.flatMap((branch) =>
    branch.flatMap((value) => {
      const competing = values.filter(({ type }) => type === value.type).filter((other) => !branch.includes(other));
      const annotations = hasConstraints(value) ? competing.flatMap(getResolvedAnnotations) : [];
      const missing = annotations.filter((annotation) => !value.annotations.includes(annotation));
      return addAnnotations(context, [value], context.constraints.createUnresolvedAnnotations(missing));
    }),
  );
  const constrainedTypes = new Set(values.filter(hasConstraints).map(({ type }) => type));
  const isOverridden = ({ isPlain, type }: Value): boolean =>
    isPlain && (constrainedTypes.has(type) || constrainedTypes.has(undefined) || !type);
  return dedupe(merged.filter((value) => !isOverridden(value)));
}
