// Binds type arguments to type parameters.
import type ts from 'typescript';
import { memoize } from '../../typescript/memoize.js';
import { getFreeParameters, listDescendants, resolveReference } from '../../typescript/queries/type-syntax.js';
import { NO_SCOPE, type Scope, type EvaluatorContext, type Values } from './values.js';

/** Returns the values that `scope` binds to `parameter`, and evaluates those that were deferred. */
export function getBinding(context: EvaluatorContext, scope: Scope, parameter: ts.Symbol): Values | undefined {
  return scope.bindings.get(parameter)?.flatMap((value) => {
    const deferred = value.terms.find(({ isDeferred }) => isDeferred);
    return deferred ? context.evaluate(deferred.node, deferred.scope) : value;
  });
}

/** Returns the bindings of `scope` for `parameters` alone, so that equal uses of some syntax share one scope. */
export function narrowScope({ factory }: EvaluatorContext, scope: Scope, parameters: readonly ts.Symbol[]): Scope {
  const bindings = parameters.flatMap((parameter) => {
    const values = scope.bindings.get(parameter);
    return values ? [[parameter, values] as const] : [];
  });
  return factory.createScope(NO_SCOPE, bindings);
}

/** Returns the predicate for whether a type argument refers, through any aliases, to the alias that contains it. */
export function createCircularityTest(
  context: Pick<EvaluatorContext, 'ts' | 'checker'>,
): (argument: ts.Node) => boolean {
  const { ts } = context;
  const getReferencedAliases = memoize((root: ts.Node): ts.Node[] =>
    listDescendants(ts, root).flatMap(
      (node) => resolveReference(context, node)?.declarations?.filter(ts.isTypeAliasDeclaration) ?? [],
    ),
  );
  return memoize((argument: ts.Node) => {
    const alias = ts.findAncestor(argument, ts.isTypeAliasDeclaration);
    if (!alias) return false;
    const visited = new Set([argument]);
    for (const node of visited) for (const referenced of getReferencedAliases(node)) visited.add(referenced);
    return visited.has(alias);
  });
}

/**
 * Evaluates a type argument of an interface or a class. In `type Tree = Leaf | Array<Tree>` the argument's value is not
 * known yet, so it is deferred until `getBinding` reads it.
 */
export function evaluateOrDefer(context: EvaluatorContext, argument: ts.Node, outer: Scope): Values {
  if (!context.isCircularArgument(argument)) return context.evaluate(argument, outer);
  const { factory, reachability } = context;
  const scope = narrowScope(context, outer, getFreeParameters(context, argument));
  const reachesTags =
    reachability.isReachableFromSyntax(argument) ||
    [...scope.bindings.values()].flat().some(reachability.isReachableFromValue);
  return [factory.createValue({ terms: reachesTags ? [factory.createDeferredTerm(argument, scope)] : [] })];
}
