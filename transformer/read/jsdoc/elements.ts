// Evaluates the elements of arrays, tuples and sets, the keys and values of maps, and the parameters of signatures.
import type ts from 'typescript';
import type { Spread } from '../../typescript/annotations.js';
import {
  isKeyOfOperator,
  isRequiredElement,
  getTypeParameterNodes,
  getSpreadType,
  getParameterSymbol,
} from '../../typescript/queries/type-syntax.js';
import { wrapType } from '../../typescript/queries/type-views.js';
import { getBinding } from './bindings.js';
import { evaluateElements } from './expressions.js';
import { evaluateBases, getTypeScope, evaluateTemplateForKey } from './properties.js';
import { createUnresolved, getUnresolvedAnnotations, mergeBranches } from './unresolved-constraints.js';
import {
  addAnnotations,
  applyDeepPick,
  assignToType,
  createTypeValues,
  NO_SCOPE,
  type EvaluatorContext,
  type Scope,
  type Term,
  type Value,
  type Values,
} from './values.js';
import { getIntersectionMembers } from '../../typescript/queries/type-predicates.js';

/**
 * Returns the values at each element position of `value`; an array has one position. Terms with `length` positions are
 * preferred.
 */
export function evaluateElementValues(context: EvaluatorContext, value: Value, length?: number): readonly Values[] {
  const { ts, checker } = context;
  const all = value.terms
    .map((term) => evaluateTermElements(context, term))
    .filter((positions) => positions.length > 0);
  const found = all.some((positions) => positions.length === length)
    ? all.filter((positions) => positions.length === length)
    : all;
  const [first] = found;
  const constituents = value.type ? getIntersectionMembers(ts, value.type) : [];
  const array = constituents.find(
    (constituent) => checker.isArrayType(constituent) || checker.isTupleType(constituent),
  );
  const elementTypes = array && checker.getTypeArguments(array as ts.TypeReference);
  if (first)
    return first.map((_, index) => {
      const values = mergeBranches(
        context,
        found.map((positions) => positions[index] ?? []),
      );
      const type = elementTypes?.length === first.length ? elementTypes[index] : undefined;
      return type ? assignToType(context, values, type) : values;
    });
  if (elementTypes) return elementTypes.map((element) => createTypeValues(context, element));
  for (const constituent of constituents) {
    const bases =
      constituent.flags & ts.TypeFlags.Object
        ? evaluateBases(context, constituent, getTypeScope(context, constituent, value.terms))
        : [];
    const inherited = bases
      .map((base) => evaluateElementValues(context, base))
      .find((positions) => positions.length > 0);
    if (inherited) return inherited;
  }
  return [];
}

function evaluateTermElements(context: EvaluatorContext, { node, scope, pickedFrom: source }: Term): readonly Values[] {
  const { ts, program } = context;
  if (source) {
    const positions = evaluateElementValues(context, source);
    if (node.kind === ts.SyntaxKind.Parameter)
      return positions.slice(
        getValueParameters(node.parent as ts.SignatureDeclaration).findIndex((each) => each === node),
      );
    if (!getSpreadType(ts, node)) return positions.map((elementValues) => applyDeepPick(context, node, elementValues));
    const { elements } = node.parent as ts.TupleTypeNode;
    const before = elements.findIndex((element) => element === node);
    return positions.slice(before, positions.length - (elements.length - before - 1));
  }
  const evaluateFirstArray = (syntax: ts.Node): readonly Values[] => {
    const values = context.evaluate(syntax, scope);
    const [array, ...others] = values.filter(({ isArray }) => isArray);
    const unresolved = [...values, ...createUnresolved(context, others)].flatMap(getUnresolvedAnnotations);
    const positions = array ? evaluateElementValues(context, array) : [];
    if (positions.length === 0 && unresolved.length > 0)
      return [[context.factory.createValue({ annotations: unresolved })]];
    return positions.map((elementValues) => addAnnotations(context, elementValues, unresolved));
  };
  if (ts.isFunctionLike(node)) return evaluateParameters(context, { node, scope });
  if (ts.isArrayLiteralExpression(node)) return evaluateElements(context, node, scope);
  if (ts.isArrayTypeNode(node)) return [context.evaluate(node.elementType, scope)];
  if (ts.isTupleTypeNode(node)) {
    return node.elements.flatMap((element) => {
      const spread = getSpreadType(ts, element);
      return spread ? evaluateFirstArray(spread) : [context.evaluate(element, scope)];
    });
  }
  if (ts.isMappedTypeNode(node)) {
    const { constraint } = node.typeParameter;
    const positions = isKeyOfOperator(ts, constraint) ? evaluateFirstArray(constraint.type) : [];
    if (positions.length > 0 || !isKeyOfOperator(ts, constraint))
      return positions.map((_, index) => evaluateTemplateForKey(context, node, scope, String(index)));
    // `Readonly<Map<Key, Item>>` has the type arguments of the map.
    return context.evaluate(constraint.type, scope).flatMap((each) => evaluateElementValues(context, each));
  }
  return program.isSourceFileDefaultLibrary(node.getSourceFile())
    ? getBoundTypeArguments(context, { node, scope })
    : [];
}

function getBoundTypeArguments(context: EvaluatorContext, { node, scope }: Term): readonly Values[] {
  return getTypeParameterNodes(node).map(
    (parameter) => getBinding(context, scope, getParameterSymbol(context, parameter)) ?? [],
  );
}

/** Returns the arrays spread into a tuple type that have tags or may have markers. */
export function findSpreads(context: EvaluatorContext, { elements }: ts.TupleTypeNode, scope: Scope): Spread[] {
  const { ts } = context;
  return elements.flatMap((element) => {
    const spread = getSpreadType(ts, element);
    const others = elements.filter((other) => other !== element);
    const siblingCount = others.every((other) => isRequiredElement(ts, other)) ? others.length : undefined;
    const addSiblings = (inner: Spread): Spread => ({
      ...inner,
      siblingCount:
        siblingCount === undefined || inner.siblingCount === undefined ? undefined : siblingCount + inner.siblingCount,
    });
    return (spread ? context.evaluate(spread, scope) : []).flatMap(({ type, annotations, spreads }) => {
      const hasConstraints = type && (annotations.length > 0 || getIntersectionMembers(ts, type).length > 1);
      return [
        ...(hasConstraints ? [{ type: wrapType(type), annotations, siblingCount }] : []),
        ...spreads.map(addSiblings),
      ];
    });
  });
}

const MAX_PROMISE_DEPTH = 32;

export const PROMISES: readonly string[] = ['Promise', 'PromiseLike'];

/** Evaluates `Awaited` for `values`. `promises` lists the names of the types to unwrap. */
export function evaluateAwaited(
  context: EvaluatorContext,
  values: Values,
  promises = PROMISES,
  outer: Values = [],
): Values {
  const { ts, checker } = context;
  const isPromise = (name = ''): boolean => promises.includes(name);
  return values.flatMap((value) => {
    const { type, terms } = value;
    const promiseTerms = terms.filter(
      ({ node }) => (ts.isInterfaceDeclaration(node) || ts.isClassDeclaration(node)) && isPromise(node.name?.text),
    );
    const inner =
      promiseTerms.length > 0
        ? promiseTerms.flatMap((term) => getBoundTypeArguments(context, term)[0] ?? [])
        : type && isPromise(type.getSymbol()?.name)
          ? checker.getTypeArguments(type as ts.TypeReference).flatMap((each) => createTypeValues(context, each))
          : undefined;
    // A promise may resolve to a promise, or to itself.
    if (!inner || outer.includes(value)) return value;
    const results = addAnnotations(context, inner, getUnresolvedAnnotations(value));
    return outer.length < MAX_PROMISE_DEPTH
      ? evaluateAwaited(context, results, promises, [...outer, value])
      : createUnresolved(context, results);
  });
}

/** Returns the signature that `infer` matches, which is the last overload. */
export function findLastSignature(
  context: EvaluatorContext,
  { type, terms }: Value,
  isConstruct: boolean,
): Term | undefined {
  const { ts, checker, factory } = context;
  const functionTerm = terms.find(({ node }) => ts.isFunctionLike(node));
  if (!type && functionTerm) return functionTerm;
  const term = functionTerm ?? terms[0];
  const callable = type ?? (term && checker.getTypeAtLocation(term.node));
  const kind = isConstruct ? ts.SignatureKind.Construct : ts.SignatureKind.Call;
  const declaration = callable && checker.getSignaturesOfType(callable, kind).at(-1)?.declaration;
  return declaration && factory.createTerm(declaration, term?.scope ?? NO_SCOPE);
}

export function getValueParameters({ parameters }: ts.SignatureDeclaration): ts.ParameterDeclaration[] {
  return parameters.filter(({ name }) => (name as Partial<ts.Identifier>).text !== 'this');
}

/** Returns the values of each parameter of a signature, with a rest parameter expanded. */
export function evaluateParameters(context: EvaluatorContext, { node, scope }: Term): readonly Values[] {
  const { checker, factory } = context;
  return getValueParameters(node as ts.SignatureDeclaration).flatMap((parameter) => {
    const values = parameter.type ? context.evaluate(parameter.type, scope) : [factory.createValue({})];
    if (parameter.dotDotDotToken) return values.slice(0, 1).flatMap((array) => evaluateElementValues(context, array));
    return [
      addAnnotations(
        context,
        values,
        context.getAnnotations([parameter], () => checker.getTypeAtLocation(parameter)),
      ),
    ];
  });
}
