import type ts from 'typescript';
import { getBinding } from './bindings.js';
import { evaluateResult } from './expressions.js';
import { evaluateIndexValues, evaluateValueProperty, getWrapperAnnotations } from './properties.js';
import { evaluateParameters, getValueParameters, findLastSignature, evaluateElementValues } from './elements.js';
import {
  getTypeAnnotation,
  getTypeArgumentNodes,
  listDescendants,
  getTypeParameterNodes,
  getSpreadType,
  getParameterSymbol,
  resolveReference,
} from '../../typescript/queries/type-syntax.js';
import { matchTemplate } from './template-paths.js';
import { createUnresolved, getUnresolvedAnnotations } from './unresolved-constraints.js';
import {
  addAnnotations,
  createTypeValues,
  NO_SCOPE,
  type EvaluatorContext,
  type Term,
  type Value,
  type Values,
} from './values.js';
import { isObjectType } from '../../typescript/queries/type-predicates.js';

export type Bindings = Map<ts.Symbol, Values>;

/** Matches `pattern` against `values`, and binds each type parameter in `inferred` to the values at its position. */
export function inferTypeArguments(
  context: EvaluatorContext,
  pattern: ts.Node,
  values: Values,
  inferred: Bindings,
): void {
  const { ts, checker, factory } = context;
  const getParameter = (node: ts.Node): ts.Symbol | undefined => {
    const symbol = ts.isInferTypeNode(node)
      ? getParameterSymbol(context, node.typeParameter)
      : resolveReference(context, node);
    return symbol && inferred.has(symbol) ? symbol : undefined;
  };
  const inferFromChild = (child: ts.Node | undefined, pick: (value: Value) => Values): void => {
    const pickWithUnresolved = (value: Value): Values => {
      const [picked, annotations] = [pick(value), getUnresolvedAnnotations(value)];
      return picked.length === 0 && annotations.length > 0
        ? [factory.createValue({ annotations })]
        : addAnnotations(context, picked, annotations);
    };
    if (child && listDescendants(ts, child).some(getParameter))
      inferTypeArguments(context, child, values.flatMap(pickWithUnresolved), inferred);
  };
  const symbol = getParameter(pattern);
  if (symbol) {
    inferred.set(symbol, [...(inferred.get(symbol) ?? []), ...values]);
  } else if (ts.isArrayTypeNode(pattern)) {
    inferFromChild(pattern.elementType, (value) => evaluateElementValues(context, value).flat());
  } else if (ts.isTupleTypeNode(pattern)) {
    const { elements } = pattern;
    const restIndex = elements.findIndex((element) => getSpreadType(ts, element));
    elements.forEach((element, index) => {
      const offset = restIndex >= 0 && index > restIndex ? index - elements.length : index;
      inferFromChild(element, (value) =>
        index === restIndex
          ? [factory.createValue({ terms: [factory.createTerm(element, NO_SCOPE, value)], isArray: true })]
          : (evaluateElementValues(context, value).at(offset) ?? []),
      );
    });
  } else if (ts.isTypeLiteralNode(pattern)) {
    for (const member of pattern.members) {
      const key = (member.name as Partial<ts.Identifier> | undefined)?.text;
      if (ts.isIndexSignatureDeclaration(member))
        inferFromChild(member.type, (value) => getPropertyValues(context, value));
      else if (key === undefined) inferFromChild(member, (value) => createUnresolved(context, [value]));
      else
        inferFromChild(ts.isMethodSignature(member) ? member : getTypeAnnotation(member), (value) =>
          evaluateValueProperty(context, value, key),
        );
    }
  } else if (ts.isFunctionTypeNode(pattern) || ts.isConstructorTypeNode(pattern) || ts.isMethodSignature(pattern)) {
    const selectFromSignature = (pick: (signature: Term) => Values) => (value: Value) => {
      const signature = findLastSignature(context, value, ts.isConstructorTypeNode(pattern));
      return signature ? pick(signature) : [];
    };
    inferFromChild(
      pattern.type,
      selectFromSignature((signature) => evaluateResult(context, signature)),
    );
    getValueParameters(pattern).forEach((parameter, index) => {
      const { type, dotDotDotToken } = parameter;
      const createParameterTuple = (signature: Term): Value =>
        factory.createValue({ terms: [signature], isArray: true });
      const getRemainingParameters = (signature: Term): Values =>
        index === 0
          ? [createParameterTuple(signature)]
          : [
              factory.createValue({
                terms: [factory.createTerm(parameter, NO_SCOPE, createParameterTuple(signature))],
                isArray: true,
              }),
            ];
      inferFromChild(
        type,
        selectFromSignature(
          dotDotDotToken ? getRemainingParameters : (signature) => evaluateParameters(context, signature)[index] ?? [],
        ),
      );
    });
  } else if (ts.isTemplateLiteralTypeNode(pattern)) {
    const placeholders = matchTemplate(context, pattern, values) || [];
    placeholders.forEach((text, index) =>
      inferFromChild(pattern.templateSpans[index]?.type, () =>
        createTypeValues(context, checker.getStringLiteralType(text)),
      ),
    );
  } else if (ts.isTypeReferenceNode(pattern)) {
    const target = resolveReference(context, pattern);
    const isArray = isArraySyntax(context, pattern);
    getTypeArgumentNodes(pattern).forEach((argument, index) =>
      inferFromChild(argument, (value) =>
        isArray || (value.isArray && /^(?:Iterable|ArrayLike)$/.test(target?.name ?? ''))
          ? evaluateElementValues(context, value).flat()
          : target?.name === 'Record' && index === 1
            ? getPropertyValues(context, value)
            : getTypeArgumentValues(context, value, target, index),
      ),
    );
  } else if (ts.isMappedTypeNode(pattern)) {
    inferFromChild(pattern.type, (value) => getPropertyValues(context, value));
  } else {
    ts.forEachChild(pattern, (child) => inferFromChild(child, (value) => [value]));
  }
}

/** Returns the values of all properties and index signatures of `value`. */
function getPropertyValues(context: EvaluatorContext, value: Value): Values {
  const { ts, checker } = context;
  if (!value.type) return createUnresolved(context, [value]);
  if (value.isArray || !isObjectType(ts, value.type) || !context.reachability.isReachableFromValue(value))
    return [context.factory.createValue({})];
  const properties = checker
    .getPropertiesOfType(value.type)
    .flatMap(({ name }) => evaluateValueProperty(context, value, name));
  return checker.getIndexInfosOfType(value.type).length > 0
    ? [...properties, ...evaluateIndexValues(context, value)]
    : properties;
}

/** Returns the values of the type argument at `index` of `value`, an instance of `generic`. */
function getTypeArgumentValues(
  context: EvaluatorContext,
  value: Value,
  generic: ts.Symbol | undefined,
  index: number,
): Values {
  const { ts, checker, factory } = context;
  if (value.isArray || (value.type && !isObjectType(ts, value.type))) return [];
  const parameter = generic?.declarations
    ?.map((declaration) => getTypeParameterNodes(declaration)[index])
    .find(Boolean);
  const bound = value.terms.flatMap(
    ({ scope }) => (parameter && getBinding(context, scope, getParameterSymbol(context, parameter))) ?? [],
  );
  const { type } = value;
  const typeArgument =
    bound.length > 0 || !type
      ? undefined
      : type.aliasSymbol === generic
        ? type.aliasTypeArguments?.[index]
        : type.getSymbol() === generic
          ? checker.getTypeArguments(type as ts.TypeReference)[index]
          : undefined;
  // A mapped or literal type is not a `Promise`, a `Set` or the like, so that branch is not taken.
  const isBuiltIn = generic?.declarations?.some((each) =>
    context.program.isSourceFileDefaultLibrary(each.getSourceFile()),
  );
  const isOtherKind =
    isBuiltIn && !type && !value.terms.some(({ node }) => ts.isInterfaceDeclaration(node) || ts.isClassLike(node));
  const inferStructurally = (): Values =>
    isOtherKind ? [factory.createValue({})] : createUnresolved(context, [value]);
  const values =
    bound.length > 0 ? bound : typeArgument ? createTypeValues(context, typeArgument) : inferStructurally();
  return addAnnotations(context, values, getWrapperAnnotations(value));
}

export function isArraySyntax(context: EvaluatorContext, node: ts.Node): boolean {
  const { ts } = context;
  if (ts.isTypeOperatorNode(node)) return isArraySyntax(context, node.type);
  const name = resolveReference(context, node)?.name;
  return ts.isArrayTypeNode(node) || ts.isTupleTypeNode(node) || name === 'Array' || name === 'ReadonlyArray';
}
