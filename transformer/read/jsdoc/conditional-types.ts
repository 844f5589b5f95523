import type ts from 'typescript';
import { inferTypeArguments, isArraySyntax, type Bindings } from './inference.js';
import { getPropertyNames, getLiteralKeys } from './properties.js';
import { evaluateElementValues } from './elements.js';
import {
  getTypeAnnotation,
  getFreeParameters,
  isKeyOfOperator,
  isRequiredElement,
  listDescendants,
  getParameterSymbol,
  resolveReference,
} from '../../typescript/queries/type-syntax.js';
import { matchTemplate } from './template-paths.js';
import { distributeOver, markUncertain, mergeBranches } from './unresolved-constraints.js';
import { createTypeValues, type EvaluatorContext, type Scope, type Value, type Values } from './values.js';
import { getIntersectionMembers, isObjectType, isSetOrMap } from '../../typescript/queries/type-predicates.js';

// Both branches of an undecided condition are evaluated, so a recursive type would not terminate without these limits.
/** The most evaluations of one undecided condition that may be nested. */
const MAX_UNDECIDED_NESTING = 5;
/** The most undecided conditions that may be evaluated inside the outermost one. */
const MAX_UNDECIDED_COUNT = 200;

export function evaluateConditional(context: EvaluatorContext, node: ts.ConditionalTypeNode, outer: Scope): Values {
  const { ts, factory } = context;
  const checked = context.evaluate(node.checkType, outer);
  const parameter = ts.isTypeReferenceNode(node.checkType) ? resolveReference(context, node.checkType) : undefined;
  if (!parameter || !outer.bindings.has(parameter)) return evaluateForChecked(context, node, checked, outer);
  return distributeOver(context, checked, (value) =>
    evaluateForChecked(context, node, [value], factory.createScope(outer, [[parameter, [value]]])),
  );
}

function evaluateForChecked(
  context: EvaluatorContext,
  node: ts.ConditionalTypeNode,
  checked: Values,
  scope: Scope,
): Values {
  const { factory } = context;
  const outcome = evaluateCondition(context, node, checked, scope);
  if (outcome !== undefined) return evaluateBranches(context, node, checked, scope, outcome);
  const { undecided, constraints } = context;
  if (undecided.stack.length === 0) undecided.count = 0;
  const nesting = undecided.stack.filter((each) => each === node).length;
  if (nesting >= MAX_UNDECIDED_NESTING || ++undecided.count > MAX_UNDECIDED_COUNT)
    return [
      factory.createValue({
        annotations: constraints.createUnresolvedAnnotations(constraints.findInSyntax(node, scope)),
      }),
    ];
  undecided.stack.push(node);
  try {
    return markUncertain(context, evaluateBranches(context, node, checked, scope, outcome));
  } finally {
    undecided.stack.pop();
  }
}

function evaluateBranches(
  context: EvaluatorContext,
  node: ts.ConditionalTypeNode,
  checked: Values,
  scope: Scope,
  outcome: boolean | undefined,
): Values {
  const { ts, factory } = context;
  const inferred: Bindings = new Map();
  if (outcome !== false) {
    for (const each of listDescendants(ts, node.extendsType))
      if (ts.isInferTypeNode(each)) inferred.set(getParameterSymbol(context, each.typeParameter), []);
    if (inferred.size > 0) inferTypeArguments(context, node.extendsType, checked, inferred);
  }
  const evaluateBranch = (syntax: ts.TypeNode, inner: Scope): Values => {
    const values = context.evaluate(syntax, inner);
    const isRebuilt = getFreeParameters(context, syntax).length > 0;
    return isRebuilt ? values.map((value) => inheritArrayConstraints(context, value, checked)) : values;
  };
  return mergeBranches(context, [
    outcome === false ? [] : evaluateBranch(node.trueType, factory.createScope(scope, inferred)),
    outcome === true ? [] : evaluateBranch(node.falseType, scope),
  ]);
}

/**
 * Copies to `value` the constraints of the arrays in `checked` that it rebuilds. In `T extends (infer Item)[] ?
 * Deep<Item>[] : T` the result rebuilds `T`; `? T[]` and `? Item` do not.
 */
export function inheritArrayConstraints(context: EvaluatorContext, value: Value, checked: Values): Value {
  const { ts, factory } = context;
  const isMarked = ({ type }: Value): boolean => type !== undefined && getIntersectionMembers(ts, type).length > 1;
  const hasConstraints = (array: Value): boolean =>
    array.annotations.length + array.rebuiltFrom.length > 0 || isMarked(array);
  const containsElement = (outer: Value, inner: Value): boolean =>
    evaluateElementValues(context, outer).flat().includes(inner);
  const isSameKind = ({ isArray, type }: Value): boolean =>
    isArray
      ? value.isArray
      : !value.isArray && !value.type && type !== undefined && getIntersectionMembers(ts, type).some(isSetOrMap);
  const sourceArrays = checked.filter(
    (array) =>
      isSameKind(array) &&
      array !== value &&
      hasConstraints(array) &&
      !containsElement(value, array) &&
      !containsElement(array, value),
  );
  if (sourceArrays.length === 0) return value;
  return factory.createValue({
    ...value,
    annotations: [...sourceArrays, value].flatMap(({ annotations }) => annotations),
    rebuiltFrom: [
      ...[...sourceArrays, value].flatMap(({ rebuiltFrom }) => rebuiltFrom),
      ...sourceArrays.filter(isMarked).flatMap(({ type }) => type ?? []),
    ],
  });
}

/**
 * Returns the result of the condition of `node` for `checked`, or `undefined` if it is undecidable. The checker can
 * compare only types that it has instantiated.
 */
function evaluateCondition(
  context: EvaluatorContext,
  node: ts.ConditionalTypeNode,
  checked: Values,
  scope: Scope,
): boolean | undefined {
  const { ts, checker } = context;
  const { extendsType } = node;
  if (checked.length > 1 && checked.some(({ isUncertain }) => isUncertain)) {
    const [outcome, ...others] = new Set(checked.map((value) => evaluateCondition(context, node, [value], scope)));
    return others.length === 0 ? outcome : undefined;
  }
  const types = getKnownTypes(context, checked);
  if (ts.isInferTypeNode(extendsType) && !extendsType.typeParameter.constraint) return true;
  if (extendsType.kind === ts.SyntaxKind.UnknownKeyword || extendsType.kind === ts.SyntaxKind.AnyKeyword) return true;
  if (!types) return checked.some((value) => hasOtherKind(context, value, extendsType, scope)) ? false : undefined;
  if (types.some(({ flags }) => flags & ts.TypeFlags.Any)) return undefined;
  if (isKeyOfOperator(ts, extendsType)) {
    const [keys, containers] = [
      getPropertyNames(context, checked),
      getKnownTypes(context, context.evaluate(extendsType.type, scope)),
    ];
    const coversKey = ({ keyType }: ts.IndexInfo): boolean =>
      types.some((type) => checker.isTypeAssignableTo(type, keyType) || type.flags & ts.TypeFlags.NumberLiteral);
    if (!keys || !containers || containers.some((container) => checker.getIndexInfosOfType(container).some(coversKey)))
      return undefined;
    return keys.every((key) => containers.every((container) => context.getProperty(container, key)));
  }
  const placeholders = matchTemplate(context, extendsType, checked);
  if (placeholders !== undefined) return placeholders !== false;
  if (listDescendants(ts, extendsType).some(ts.isInferTypeNode)) {
    if (isArraySyntax(context, extendsType)) return evaluateArrayCondition(checked, extendsType, context);
    return types.some((type) => isMissingRequiredMember(context, type, extendsType)) ? false : undefined;
  }
  if (ts.isIntersectionTypeNode(extendsType)) {
    const constituents = extendsType.types.map((constituent) =>
      getKnownTypes(context, context.evaluate(constituent, scope)),
    );
    if (constituents.some((constituent) => constituent && !isAssignable(context, types, constituent))) return false;
    return constituents.includes(undefined) ? undefined : true;
  }
  const actual = context.evaluate(extendsType, scope);
  const expected = getKnownTypes(context, actual);
  const [pattern] = actual.length === 1 ? actual.flatMap(({ terms }) => terms) : [];
  if (!expected)
    return pattern && ts.isTypeLiteralNode(pattern.node)
      ? evaluateMemberCondition(context, pattern.node, types, pattern.scope)
      : undefined;
  if (!isAssignable(context, types, expected)) return false;
  const certain = actual.flatMap(({ type, isUncertain }) => (type && !isUncertain ? type : []));
  return isAssignable(context, types, certain) ? true : undefined;
}

/** Whether `value`, an object or an array with no type, cannot match `pattern`, which has only other kinds of type. */
function hasOtherKind(context: EvaluatorContext, value: Value, pattern: ts.TypeNode, scope: Scope): boolean {
  const { ts } = context;
  const isLiteralOrInstance = value.terms.length === 1 && value.terms.every(({ pickedFrom }) => !pickedFrom);
  if (value.type || value.isSupertype || !isLiteralOrInstance || listDescendants(ts, pattern).some(ts.isInferTypeNode))
    return false;
  const { Any, Unknown, Instantiable } = ts.TypeFlags;
  // A mapped type over an undetermined source may be an array.
  const mayBeArray = value.isArray || value.terms.some(({ node }) => ts.isMappedTypeNode(node));
  return context
    .evaluate(pattern, scope)
    .every(({ type, isArray }) =>
      isArray ? !mayBeArray : type && !isObjectType(ts, type) && !(type.flags & (Any | Unknown | Instantiable)),
    );
}

/** Whether the union of `sources` is assignable to the union of `targets`. */
function isAssignable(
  { checker }: EvaluatorContext,
  sources: readonly ts.Type[],
  targets: readonly ts.Type[],
): boolean {
  return sources.every((source) => targets.some((target) => checker.isTypeAssignableTo(source, target)));
}

/**
 * Returns false if a literal property of `types` conflicts with `pattern`, for which the checker has no instantiated
 * type, as in `Extract<Event, { kind: Key }>`.
 */
function evaluateMemberCondition(
  context: EvaluatorContext,
  pattern: ts.TypeLiteralNode,
  types: ts.Type[],
  scope: Scope,
): false | undefined {
  const { checker } = context;
  const hasDifferentLiteral = (member: ts.TypeElement): boolean => {
    const [key, syntax] = [(member.name as Partial<ts.Identifier> | undefined)?.text, getTypeAnnotation(member)];
    const expected =
      syntax && context.ts.isPropertySignature(member)
        ? getLiteralKeys(context, context.evaluate(syntax, scope))
        : undefined;
    return types.some((type) => {
      const symbol = expected && key !== undefined ? context.getProperty(type, key) : undefined;
      const actual = symbol && getLiteralKeys(context, createTypeValues(context, checker.getTypeOfSymbol(symbol)));
      return actual?.some((literal) => !expected?.includes(literal));
    });
  };
  return pattern.members.some(hasDifferentLiteral) ? false : undefined;
}

/** Whether `type` lacks a property or a call signature that `pattern` requires, whatever its `infer`s are. */
function isMissingRequiredMember(context: EvaluatorContext, type: ts.Type, pattern: ts.TypeNode): boolean {
  const { ts, checker } = context;
  if (type.flags & ts.TypeFlags.Instantiable) return false;
  if (ts.isFunctionTypeNode(pattern)) return checker.getSignaturesOfType(type, ts.SignatureKind.Call).length === 0;
  const isInterface =
    (resolveReference(context, pattern)?.flags ?? 0) & (ts.SymbolFlags.Interface | ts.SymbolFlags.Class);
  if (!isInterface && !ts.isTypeLiteralNode(pattern)) return false;
  return checker
    .getPropertiesOfType(checker.getTypeFromTypeNode(pattern))
    .some(({ name, flags }) => !(flags & ts.SymbolFlags.Optional) && !(name in {}) && !context.getProperty(type, name));
}

function evaluateArrayCondition(
  checked: Values,
  pattern: ts.Node,
  { ts, checker }: EvaluatorContext,
): boolean | undefined {
  if (!checked.every(({ isArray }) => isArray)) return false;
  const tuple = ts.isTypeOperatorNode(pattern) ? pattern.type : pattern;
  const requiresElement = ts.isTupleTypeNode(tuple) && tuple.elements.some((element) => isRequiredElement(ts, element));
  const isPlainArray = ({ type }: Value): boolean =>
    !!type && !getIntersectionMembers(ts, type).some((constituent) => checker.isTupleType(constituent));
  if (requiresElement && checked.some(isPlainArray)) return false;
  return ts.isTypeOperatorNode(pattern) && ts.isArrayTypeNode(pattern.type) ? true : undefined;
}

function getKnownTypes({ ts }: EvaluatorContext, values: Values): ts.Type[] | undefined {
  const types = values.flatMap(({ type, isSupertype }) =>
    type && !isSupertype && !(type.flags & ts.TypeFlags.TypeParameter) ? type : [],
  );
  return types.length === values.length ? types : undefined;
}
