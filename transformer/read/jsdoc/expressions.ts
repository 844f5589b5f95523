// Evaluates the expressions from which types are inferred, so that tags propagate through them as markers do.
import type ts from 'typescript';
import { getBinding } from './bindings.js';
import {
  getForwardedOperands,
  getInferenceSources,
  getReturnedExpressions,
  resolveValueSymbol,
} from '../../typescript/queries/expression-syntax.js';
import { inferTypeArguments, type Bindings } from './inference.js';
import { indexValues, evaluateValueProperty } from './properties.js';
import { getValueParameters, evaluateAwaited, evaluateElementValues } from './elements.js';
import {
  getTypeAnnotation,
  getTypeArgumentNodes,
  listDescendants,
  getTypeParameterNodes,
  getParameterSymbol,
} from '../../typescript/queries/type-syntax.js';
import { findAttachedAnnotations } from './unresolved-constraints.js';
import {
  addAnnotations,
  createTypeValues,
  NO_SCOPE,
  type EvaluatorContext,
  type Scope,
  type Term,
  type Values,
} from './values.js';
import { isObjectType } from '../../typescript/queries/type-predicates.js';

type Call = ts.CallExpression | ts.NewExpression;

/** Evaluates an expression, or the name in a `typeof` type. */
export function evaluateExpression(context: EvaluatorContext, node: ts.Node, scope: Scope): Values {
  const { ts, factory } = context;
  const evaluate = (operand: ts.Node): Values => context.evaluate(operand, scope);
  if (ts.isIdentifier(node)) return evaluateName(context, node, scope);
  if (ts.isPropertyAccessExpression(node)) return evaluateAccess(context, node.expression, node.name, scope);
  if (ts.isQualifiedName(node)) return evaluateAccess(context, node.left, node.right, scope);
  if (ts.isElementAccessExpression(node))
    return indexValues(context, evaluate(node.expression), evaluate(node.argumentExpression));
  if (ts.isAwaitExpression(node)) return evaluateAwaited(context, evaluate(node.expression));
  if (ts.isCallExpression(node) || ts.isNewExpression(node)) return evaluateCall(context, node, scope);
  const isArray = ts.isArrayLiteralExpression(node);
  if (isArray || ts.isObjectLiteralExpression(node) || ts.isFunctionLike(node))
    return [factory.createValue({ terms: [factory.createTerm(node, scope)], isArray })];
  const operands = getForwardedOperands(ts, node);
  return operands.length > 0 ? operands.flatMap(evaluate) : [factory.createValue({})];
}

function evaluateAccess(context: EvaluatorContext, object: ts.Node, name: ts.MemberName, scope: Scope): Values {
  const { ts } = context;
  const { Variable, Function, Alias } = ts.SymbolFlags;
  const isNamespaceMember = (context.checker.getSymbolAtLocation(name)?.flags ?? 0) & (Variable | Function | Alias);
  if (isNamespaceMember) return evaluateName(context, name, scope);
  const values = context.evaluate(object, scope).flatMap((value) => evaluateValueProperty(context, value, name.text));
  return values.length > 0 ? values : [context.factory.createValue({})];
}

function evaluateName(context: EvaluatorContext, name: ts.Node, scope: Scope): Values {
  const { ts, checker } = context;
  const symbol = resolveValueSymbol(ts, checker, name);
  return symbol ? evaluateValueSymbol(context, symbol, scope) : [context.factory.createValue({})];
}

/** Evaluates the variable, parameter or function `symbol`, with the tags on its declaration. */
function evaluateValueSymbol(context: EvaluatorContext, symbol: ts.Symbol, scope: Scope): Values {
  const declaration = symbol.valueDeclaration ?? symbol.declarations?.[0];
  if (!declaration) return [context.factory.createValue({})];
  if (context.ts.isFunctionLike(declaration) && !context.ts.isGetAccessorDeclaration(declaration))
    return [context.factory.createValue({ terms: [context.factory.createTerm(declaration, scope)] })];
  const annotations = context.getAnnotations(symbol.declarations, () => context.checker.getTypeOfSymbol(symbol));
  return addAnnotations(context, evaluateDeclaration(context, declaration, scope), annotations);
}

/** Evaluates the type annotation of `declaration` or, if it has none, what its type is inferred from. */
export function evaluateDeclaration(context: EvaluatorContext, declaration: ts.Node, scope: Scope): Values {
  const { ts, factory } = context;
  const typeNode = getTypeAnnotation(declaration);
  if (typeNode) return context.evaluate(typeNode, scope);
  const sources = getInferenceSources(ts, declaration);
  const [source] = sources;
  if (!source) return [factory.createValue({})];
  if (ts.isBindingElement(declaration)) return evaluateBindingElement(context, declaration, scope);
  if (ts.isCallExpression(source) && source === declaration.parent.parent)
    return evaluateCallbackParameter(context, declaration as ts.ParameterDeclaration, source, scope);
  const values = sources.flatMap((each) => context.evaluate(each, scope));
  return ts.isForOfStatement(source.parent) ? getElements(context, values) : values;
}

function getElements(context: EvaluatorContext, arrays: Values): Values {
  return arrays.flatMap((array) => evaluateElementValues(context, array).flat());
}

function evaluateBindingElement(context: EvaluatorContext, element: ts.BindingElement, scope: Scope): Values {
  const { ts, checker } = context;
  const { parent: pattern, propertyName = element.name, dotDotDotToken } = element;
  const evaluated = evaluateDeclaration(context, pattern.parent, scope);
  const sources = evaluated.every(({ isPlain }) => isPlain)
    ? createTypeValues(context, checker.getTypeAtLocation(pattern))
    : evaluated;
  if (dotDotDotToken) return sources;
  const key = ts.isArrayBindingPattern(pattern)
    ? String(pattern.elements.findIndex((each) => each === element))
    : ((propertyName as Partial<ts.Identifier>).text ?? '');
  return sources.flatMap((source) => evaluateValueProperty(context, source, key));
}

/** Returns the signature that `call` resolves to, with the type arguments of the object that it is a method of. */
function resolveCallee(context: EvaluatorContext, call: Call, scope: Scope): Term | undefined {
  const { ts, checker, factory, program } = context;
  const declaration = checker.getResolvedSignature(call)?.declaration;
  if (!declaration) return undefined;
  if (
    ts.isPropertyAccessExpression(call.expression) &&
    program.isSourceFileDefaultLibrary(declaration.getSourceFile())
  ) {
    const elements = context
      .evaluate(call.expression.expression, scope)
      .map((receiver) => evaluateElementValues(context, receiver));
    const parameters = getTypeParameterNodes(declaration.parent);
    const bindings = parameters.map((parameter, index) => {
      const values = elements.flatMap((each) => (parameters.length === 1 ? each.flat() : (each[index] ?? [])));
      return [getParameterSymbol(context, parameter), values.length > 0 ? values : [factory.createValue({})]] as const;
    });
    return factory.createTerm(declaration, factory.createScope(NO_SCOPE, bindings));
  }
  const [term] = context.evaluate(call.expression, scope).flatMap(({ terms }) => terms);
  return factory.createTerm(declaration, term?.scope ?? NO_SCOPE);
}

/** Evaluates `parameter`, which has no annotation, as the signature of `call` declares it for that callback. */
function evaluateCallbackParameter(
  context: EvaluatorContext,
  parameter: ts.ParameterDeclaration,
  call: Call,
  scope: Scope,
): Values {
  const { ts, factory } = context;
  const callee = resolveCallee(context, call, scope);
  const argumentIndex = call.arguments?.findIndex((argument) => argument === parameter.parent) ?? -1;
  const declared = callee && getValueParameters(callee.node as ts.SignatureDeclaration)[argumentIndex]?.type;
  const callback = declared && listDescendants(ts, declared).find(ts.isFunctionTypeNode);
  const typeNode =
    callback && getValueParameters(callback)[getValueParameters(parameter.parent).indexOf(parameter)]?.type;
  if (!callee || !typeNode) return [factory.createValue({})];
  return context.evaluate(typeNode, bindTypeArguments(context, call, callee, scope, argumentIndex));
}

/** Binds the type parameters of `callee` to the type arguments of `call`, or infers them from its first arguments. */
function bindTypeArguments(
  context: EvaluatorContext,
  call: Call,
  callee: Term,
  scope: Scope,
  argumentCount?: number,
): Scope {
  const { ts, factory } = context;
  const generic = ts.isConstructorDeclaration(callee.node) ? callee.node.parent : callee.node;
  const symbols = getTypeParameterNodes(generic).map((parameter) => getParameterSymbol(context, parameter));
  const explicitArguments = getTypeArgumentNodes(call).map((argument) => context.evaluate(argument, scope));
  const inferred: Bindings = new Map(symbols.map((symbol, index) => [symbol, explicitArguments[index] ?? []]));
  const parameters = getValueParameters(callee.node as ts.SignatureDeclaration);
  if (explicitArguments.length === 0 && symbols.length > 0)
    Array.from(call.arguments ?? [])
      .slice(0, argumentCount)
      .forEach((argument, index) => {
        const { type, dotDotDotToken } = parameters[Math.min(index, parameters.length - 1)] ?? {};
        const pattern = dotDotDotToken && type && ts.isArrayTypeNode(type) ? type.elementType : type;
        if (pattern) inferTypeArguments(context, pattern, context.evaluate(argument, scope), inferred);
      });
  return factory.createScope(
    callee.scope,
    [...inferred].filter(([, values]) => values.length > 0),
  );
}

function evaluateCall(context: EvaluatorContext, call: Call, outer: Scope): Values {
  const { ts, checker, factory } = context;
  const callee = resolveCallee(context, call, outer);
  if (!callee) return [factory.createValue({})];
  const scope = bindTypeArguments(context, call, callee, outer);
  const type = checker.getTypeAtLocation(call);
  // An object keeps the declarations of its arguments' properties, so only tags outside those need the signature.
  const boundValues = [...scope.bindings.keys()].flatMap((parameter) => getBinding(context, scope, parameter) ?? []);
  const needsScope =
    !isObjectType(ts, type) ||
    factory.createValue({ type }).isArray ||
    findAttachedAnnotations(context, boundValues).length > 0;
  if (scope !== NO_SCOPE && !needsScope) return [factory.createValue({})];
  if (ts.isConstructorDeclaration(callee.node))
    return [factory.createValue({ terms: [factory.createTerm(callee.node.parent, scope)] })];
  return evaluateResult(context, factory.createTerm(callee.node, scope));
}

/** Evaluates the return type of `signature`, whether it is annotated or inferred. */
export function evaluateResult(context: EvaluatorContext, { node, scope }: Term): Values {
  const { ts, factory } = context;
  const typeNode = getTypeAnnotation(node);
  if (typeNode) return context.evaluate(typeNode, scope);
  const values = getReturnedExpressions(ts, node).flatMap((expression) => context.evaluate(expression, scope));
  const isAsync = (node as ts.FunctionDeclaration).modifiers?.some(({ kind }) => kind === ts.SyntaxKind.AsyncKeyword);
  if (!isAsync || values.every(({ isPlain }) => isPlain))
    return isAsync || values.length === 0 ? [factory.createValue({})] : values;
  // The promise has no syntax, so it is represented by the declaration of `Promise` with its type parameter bound.
  const [signature] = context.checker.getSignaturesOfType(
    context.checker.getTypeAtLocation(node),
    ts.SignatureKind.Call,
  );
  const promise = signature && context.checker.getReturnTypeOfSignature(signature).getSymbol()?.declarations?.[0];
  const [parameter] = promise ? getTypeParameterNodes(promise) : [];
  if (!promise || !parameter) return [factory.createValue({})];
  const resolved = factory.createScope(NO_SCOPE, [
    [getParameterSymbol(context, parameter), evaluateAwaited(context, values)],
  ]);
  return [factory.createValue({ terms: [factory.createTerm(promise, resolved)] })];
}

/** Returns the values of the elements of an array literal. */
export function evaluateElements(
  context: EvaluatorContext,
  { elements }: ts.ArrayLiteralExpression,
  scope: Scope,
): Values[] {
  return elements.map((element) =>
    context.ts.isSpreadElement(element)
      ? getElements(context, context.evaluate(element.expression, scope))
      : context.evaluate(element, scope),
  );
}

/** Returns the values that the last spread in `literal` to have `key` gives it, if `literal` does not assign it later. */
export function evaluateSpreadProperty(
  context: EvaluatorContext,
  literal: ts.ObjectLiteralExpression,
  scope: Scope,
  key: string,
): Values | undefined {
  const { ts, checker } = context;
  for (const property of [...literal.properties].reverse()) {
    if (!ts.isSpreadAssignment(property)) {
      if ((property.name as Partial<ts.Identifier>).text === key) return undefined;
    } else if (context.getProperty(checker.getTypeAtLocation(property.expression), key)) {
      return context
        .evaluate(property.expression, scope)
        .flatMap((source) => evaluateValueProperty(context, source, key));
    }
  }
  return undefined;
}
