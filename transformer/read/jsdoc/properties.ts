// Evaluates properties and index signatures. The checker determines which type has a key, and the syntax determines its
// value.
import type ts from 'typescript';
import type { Annotation } from '../../typescript/annotations.js';
import { getBinding } from './bindings.js';
import { getValueSource } from '../../typescript/queries/type-derivation.js';
import { evaluateDeclaration, evaluateResult, evaluateSpreadProperty } from './expressions.js';
import { getBaseValues, getOverriddenValues, inheritConstraints } from './inherited-constraints.js';
import { getBaseSyntax } from '../../typescript/queries/syntax-diagnostics.js';
import { findSourceKeys, findSourceKey } from './key-remapping.js';
import { findLastSignature, evaluateElementValues } from './elements.js';
import {
  getTypeAnnotation,
  isKeyOfOperator,
  getMappedTypeNode,
  getIndexedObjects,
  getTypeParameterNodes,
  getParameterSymbol,
  resolveReference,
} from '../../typescript/queries/type-syntax.js';
import {
  createUnresolved,
  distributeOver,
  getUnresolvedAnnotations,
  getUnresolvedPropertyAnnotations,
  mergeBranches,
} from './unresolved-constraints.js';
import {
  addAnnotations,
  applyDeepPick,
  assignToType,
  createTypeValues,
  dedupe,
  intersectValues,
  mergeValues,
  NO_SCOPE,
  type EvaluatorContext,
  type Scope,
  type Term,
  type Value,
  type Values,
} from './values.js';
import { getIntersectionMembers, getUnionMembers, isObjectType } from '../../typescript/queries/type-predicates.js';

/** Thrown if a mapped type renames tagged properties and the source of a key cannot be determined. */
export class AmbiguousRenameError extends Error {}

export function evaluateIndexedAccess(
  context: EvaluatorContext,
  { objectType, indexType }: ts.IndexedAccessTypeNode,
  scope: Scope,
): Values {
  const { ts, checker, factory } = context;
  const objects = context.evaluate(objectType, scope);
  if (!objects.some((value) => value.type ?? !value.isPlain)) return [factory.createValue({})];
  const keys = evaluateIndexKeys(context, indexType, scope);
  return objects.flatMap((object) => {
    if (!isKeyOfOperator(ts, indexType) || getLiteralKeys(context, keys) || !object.type || object.isArray)
      return indexValues(context, [object], keys);
    const all = checker.getPropertiesOfType(object.type);
    return [
      ...all.flatMap(({ name }) => evaluateValueProperty(context, object, name)),
      ...evaluateIndexValues(context, object),
    ];
  });
}

/** Evaluates `objects[indexes]`. */
export function indexValues(context: EvaluatorContext, objects: Values, indexes: Values): Values {
  return distributeOver(context, objects, (object) =>
    distributeOver(context, indexes, (index) => {
      const [name] = getPropertyNames(context, [index]) ?? [];
      if (name !== undefined) return evaluateValueProperty(context, object, name);
      if (object.isArray)
        return addAnnotations(context, evaluateElementValues(context, object).flat(), getUnresolvedAnnotations(object));
      return index.type ? evaluateIndexValues(context, object) : evaluateAnyProperty(context, object);
    }),
  );
}

/** Evaluates `object[Key]` for an undetermined `Key`. */
function evaluateAnyProperty(context: EvaluatorContext, object: Value): Values {
  const { ts, checker } = context;
  const templates = object.terms.flatMap(({ node, scope }) =>
    ts.isMappedTypeNode(node) && !object.type
      ? evaluateTemplate(context, node, scope, [context.factory.createValue({})])
      : [],
  );
  if (templates.length > 0) return addAnnotations(context, templates, getUnresolvedAnnotations(object));
  const hasOnlyIndexes = object.type && checker.getPropertiesOfType(object.type).length === 0;
  return hasOnlyIndexes ? evaluateIndexValues(context, object) : createUnresolved(context, [object]);
}

/** Evaluates `keyof` to string literals, where `objects` is one object type that reaches a tag and has no other keys. */
export function evaluateKeyOf(context: EvaluatorContext, objects: Values): Values {
  const { ts, checker, factory, reachability } = context;
  const [object, ...others] = objects;
  const isCandidate =
    object &&
    others.length === 0 &&
    !object.isArray &&
    !object.isSupertype &&
    reachability.isReachableFromValue(object);
  // The keys of a type literal or an interface do not depend on its type arguments.
  const [declaration] = object?.terms.length === 1 ? object.terms.map(({ node }) => node) : [];
  const hasFixedKeys = declaration && (ts.isTypeLiteralNode(declaration) || ts.isInterfaceDeclaration(declaration));
  const type = isCandidate
    ? (object.type ?? (hasFixedKeys ? checker.getTypeAtLocation(declaration) : undefined))
    : undefined;
  const isRecord = type && isObjectType(ts, type) && checker.getIndexInfosOfType(type).length === 0;
  const properties = isRecord ? checker.getPropertiesOfType(type) : [];
  const isStringKey = ({ escapedName, valueDeclaration }: ts.Symbol): boolean =>
    !/^(?:__[@#]|-?\d)/.test(escapedName as string) &&
    !(
      valueDeclaration &&
      ts.getCombinedModifierFlags(valueDeclaration) & ts.ModifierFlags.NonPublicAccessibilityModifier
    );
  if (properties.length === 0 || !properties.every(isStringKey)) return [factory.createValue({})];
  return properties.map(({ name }) => factory.createValue({ type: checker.getStringLiteralType(name) }));
}

/** Evaluates the index type `node`. In `T[Key & keyof T]`, the result is `Key`. */
function evaluateIndexKeys(context: EvaluatorContext, node: ts.TypeNode, scope: Scope): Values {
  const constituents = context.ts.isIntersectionTypeNode(node) ? node.types : [node];
  const narrowing = constituents.filter(
    (constituent) =>
      !isKeyOfOperator(context.ts, constituent) && constituent.kind !== context.ts.SyntaxKind.StringKeyword,
  );
  const each = (narrowing.length > 0 ? narrowing : constituents).map((constituent) =>
    context.evaluate(constituent, scope),
  );
  return (
    each.find((values) => getLiteralKeys(context, values)) ??
    (each.length === 1 ? each.flat() : [context.factory.createValue({})])
  );
}

/** Returns the text of `values`, if each is a string or number literal. */
export function getLiteralKeys({ ts }: EvaluatorContext, values: Values): string[] | undefined {
  const keys = values.flatMap(({ type }) =>
    type && type.flags & (ts.TypeFlags.StringLiteral | ts.TypeFlags.NumberLiteral)
      ? String((type as ts.StringLiteralType).value)
      : [],
  );
  return keys.length > 0 && keys.length === values.length ? keys : undefined;
}

/** Returns the names under which `getProperty` finds the keys `values`, if each is a literal or a unique symbol. */
export function getPropertyNames(context: EvaluatorContext, values: Values): string[] | undefined {
  const names = values.flatMap((value) =>
    value.type && value.type.flags & context.ts.TypeFlags.UniqueESSymbol
      ? ((value.type as ts.UniqueESSymbolType).escapedName as string)
      : (getLiteralKeys(context, [value]) ?? []),
  );
  return names.length > 0 && names.length === values.length ? names : undefined;
}

/**
 * No constraint applies to an object, so tags on a wrapper such as Kysely's `Generated<number>` apply to the wrapped
 * type.
 */
export function getWrapperAnnotations({ isArray, annotations }: Value): readonly Annotation[] {
  return isArray ? [] : annotations.filter(({ candidates, baseValue }) => !candidates && !baseValue);
}

export function evaluateValueProperty(context: EvaluatorContext, value: Value, key: string): Values {
  const symbol = value.type && !value.isArray ? context.getProperty(value.type, key) : undefined;
  return addContainerAnnotations(context, evaluateOwnProperty(context, value, key), value, symbol);
}

/** Evaluates the property `symbol` of `container`, whose type is known and is not an intersection. */
export function evaluateMember(context: EvaluatorContext, container: Value, symbol: ts.Symbol): Values {
  return addContainerAnnotations(
    context,
    evaluateDeclaredMember(context, container.type as ts.Type, container.terms, symbol),
    container,
    symbol,
  );
}

/** Adds to `values` what `container` passes on to its property `symbol`: unresolved and inherited constraints. */
function addContainerAnnotations(
  context: EvaluatorContext,
  values: Values,
  container: Value,
  symbol: ts.Symbol | undefined,
): Values {
  const own = addAnnotations(context, values, getUnresolvedPropertyAnnotations(context, container, symbol));
  if (!symbol) return own;
  const bases = getBaseValues(container).map((base) => evaluateValueProperty(context, base, symbol.name));
  return inheritConstraints(context, own, context.checker.getTypeOfSymbol(symbol), bases);
}

function evaluateOwnProperty(context: EvaluatorContext, value: Value, key: string): Values {
  const { ts, checker, factory } = context;
  if (value.isArray) {
    const elements = evaluateElementValues(context, value);
    return /^\d+$/.test(key) ? (elements[Math.min(Number(key), elements.length - 1)] ?? []) : [factory.createValue({})];
  }
  const isParameter = value.type && value.type.flags & ts.TypeFlags.TypeParameter;
  const type = value.type && (isParameter ? checker.getBaseConstraintOfType(value.type) : value.type);
  const constituents = type
    ? getIntersectionMembers(ts, type).map((constituent) =>
        evaluateTypeProperty(context, constituent, value.terms, key),
      )
    : value.terms.map((term) => evaluateTermProperty(context, term, key));
  const found = constituents.filter((constituent) => constituent.length > 0);
  const symbol = type && context.getProperty(type, key);
  if (found.length === 0) return type && !symbol ? evaluateIndexValues(context, value) : [factory.createValue({})];
  // The checker keeps the other members of `Event` in `Event & { kind: 'b' }`, without properties.
  if (type && !symbol) return [];
  const values = found.length === 1 ? found.flat() : intersectValues(context, found);
  const assignedValues = symbol ? assignToType(context, values, checker.getTypeOfSymbol(symbol)) : values;
  return addAnnotations(context, assignedValues, key.startsWith('_') ? getWrapperAnnotations(value) : []);
}

function evaluateTypeProperty(context: EvaluatorContext, type: ts.Type, terms: readonly Term[], key: string): Values {
  const symbol = context.getProperty(type, key);
  if (!symbol) return [];
  return assignToType(
    context,
    evaluateDeclaredMember(context, type, terms, symbol),
    context.checker.getTypeOfSymbol(symbol),
  );
}

/** Evaluates the property `key` of `term`, for which the checker has no instantiated type. */
function evaluateTermProperty(context: EvaluatorContext, term: Term, key: string): Values {
  const { ts, checker } = context;
  const { node, scope } = term;
  if (term.pickedFrom) return applyDeepPick(context, node, evaluateValueProperty(context, term.pickedFrom, key));
  if (ts.isMappedTypeNode(node) && node.nameType) {
    const sourceKeys = findSourceKeys(context, node, scope, key);
    if (sourceKeys) return sourceKeys.flatMap((sourceKey) => evaluateTemplateForKey(context, node, scope, sourceKey));
    return evaluateTemplate(context, node, scope, [context.factory.createValue({})]);
  }
  if (ts.isMappedTypeNode(node))
    return hasMappedKey(context, node, scope, key) ? evaluateTemplateForKey(context, node, scope, key) : [];
  const declared = checker.getTypeAtLocation(node);
  const symbol = context.getProperty(declared, key);
  return symbol ? evaluateDeclaredMember(context, declared, [term], symbol) : [];
}

function hasMappedKey(
  context: EvaluatorContext,
  { typeParameter }: ts.MappedTypeNode,
  scope: Scope,
  key: string,
): boolean {
  if (!typeParameter.constraint) return true;
  return getLiteralKeys(context, context.evaluate(typeParameter.constraint, scope))?.includes(key) ?? true;
}

export function evaluateTemplateForKey(
  context: EvaluatorContext,
  mapping: ts.MappedTypeNode,
  scope: Scope,
  key: string | undefined,
): Values {
  const { checker } = context;
  const type = key === undefined ? checker.getStringType() : checker.getStringLiteralType(key);
  return evaluateTemplate(context, mapping, scope, createTypeValues(context, type));
}

function evaluateTemplate(context: EvaluatorContext, mapping: ts.MappedTypeNode, scope: Scope, key: Values): Values {
  const { checker, factory } = context;
  const { type: template } = mapping;
  if (!template) return [factory.createValue({})];
  const values = context.evaluate(
    template,
    factory.createScope(scope, [[getParameterSymbol(context, mapping.typeParameter), key]]),
  );
  return addAnnotations(
    context,
    values,
    context.getAnnotations([mapping], () => checker.getTypeFromTypeNode(template)),
  );
}

/** Returns the objects that a mapped type such as `[Each in Event as Each['kind']]` maps to `key`. */
function findObjectsByKey(
  context: EvaluatorContext,
  { typeParameter, nameType }: ts.MappedTypeNode,
  scope: Scope,
  key: string,
): Values {
  const { ts, factory } = context;
  if (!nameType || !typeParameter.constraint) return [];
  const parameter = getParameterSymbol(context, typeParameter);
  return context.evaluate(typeParameter.constraint, scope).filter((each) => {
    if (!each.type || !isObjectType(ts, each.type)) return false;
    return getLiteralKeys(
      context,
      context.evaluate(nameType, factory.createScope(scope, [[parameter, [each]]])),
    )?.includes(key);
  });
}

/** Evaluates the property `symbol` of `container`, an object type that is not an intersection. */
function evaluateDeclaredMember(
  context: EvaluatorContext,
  container: ts.Type,
  terms: readonly Term[],
  symbol: ts.Symbol,
): Values {
  const { ts, checker, factory } = context;
  const { declarations = [] } = symbol;
  const getOwnAnnotations = (): Annotation[] =>
    context.getAnnotations(declarations, () => checker.getTypeOfSymbol(symbol));
  const pick = terms.find((term) => term.pickedFrom);
  if (pick?.pickedFrom) {
    const values = evaluateValueProperty(context, pick.pickedFrom, symbol.name);
    return applyDeepPick(context, pick.node, values, getUnionMembers(ts, checker.getTypeOfSymbol(symbol)));
  }
  const instantiations = terms.filter(({ node }) => container.getSymbol()?.declarations?.some((each) => each === node));
  if (instantiations.length > 1 && !getValueSource(ts, checker, container))
    return mergeBranches(
      context,
      instantiations.map((term) => evaluateDeclaredMember(context, container, [term], symbol)),
    );
  const scope = getTypeScope(context, container, terms);
  const literal = terms.find(({ node }) => ts.isObjectLiteralExpression(node));
  const spread =
    literal && evaluateSpreadProperty(context, literal.node as ts.ObjectLiteralExpression, literal.scope, symbol.name);
  if (spread) return spread;
  const mapping = getMappedTypeNode(ts, container);
  if (mapping) {
    const keyed = findObjectsByKey(context, mapping, scope, symbol.name);
    if (keyed.length > 0) return evaluateTemplate(context, mapping, scope, keyed);
    const isUnknown = (object: ts.Node): boolean =>
      context.evaluate(object, scope).every(({ type, terms: knownTerms }) => {
        return type ? type.flags & ts.TypeFlags.TypeParameter : knownTerms.length === 0;
      });
    const objects = getIndexedObjects(ts, mapping);
    // The source type is unknown, so fall back to the declaration that the checker preserved.
    if (objects.length > 0 && objects.every(isUnknown)) {
      const unresolved = objects.flatMap((object) => context.evaluate(object, scope)).flatMap(getUnresolvedAnnotations);
      const declared = getTypeAnnotation(declarations[0]);
      const values =
        declared && context.reachability.needsEvaluation(declared)
          ? context.evaluate(declared, NO_SCOPE)
          : [factory.createValue({})];
      const source = factory.createValue({ annotations: unresolved });
      return addAnnotations(context, values, [
        ...getOwnAnnotations(),
        ...getUnresolvedPropertyAnnotations(context, source, symbol),
      ]);
    }
    const key = mapping.nameType ? findSourceKey(context, container, mapping, scope, symbol) : symbol.name;
    return evaluateTemplateForKey(context, mapping, scope, key);
  }

  const own = container.getSymbol()?.declarations ?? [];
  const isOwn = declarations.some((found) => ts.findAncestor(found, (node) => own.some((each) => each === node)));
  const bases = isOwn ? [] : evaluateBases(context, container, scope);
  const inherited = bases.map((base) =>
    hasKey(context, base, symbol.name) ? evaluateValueProperty(context, base, symbol.name) : [],
  );
  const found = inherited.find((values) => values.length > 0);
  if (found) return found;
  const method = declarations.find((each) => isMethod(context, each));
  if (method && (scope !== NO_SCOPE || context.reachability.isReachableFromType(checker.getTypeOfSymbol(symbol))))
    return [factory.createValue({ terms: [factory.createTerm(method, scope)], annotations: getOwnAnnotations() })];
  if (method) return [factory.createValue({ annotations: getOwnAnnotations() })];
  const declaration = declarations.find(getTypeAnnotation) ?? declarations[0];
  const typeNode = getTypeAnnotation(declaration);
  const needsEvaluation =
    declaration && (!typeNode || scope !== NO_SCOPE || context.reachability.needsEvaluation(typeNode));
  const values = addAnnotations(
    context,
    needsEvaluation ? evaluateDeclaration(context, declaration, scope) : [factory.createValue({})],
    getOwnAnnotations(),
  );
  const overridden = declarations.some(context.reachability.redeclaresConstraint)
    ? getOverriddenValues(context, symbol, scope)
    : [];
  return inheritConstraints(context, values, checker.getTypeOfSymbol(symbol), overridden);
}

function hasKey(context: EvaluatorContext, { type, terms }: Value, key: string): boolean {
  return type
    ? context.getProperty(type, key) !== undefined
    : terms.some((term) => evaluateTermProperty(context, term, key).length > 0);
}

export function isMethod({ ts }: EvaluatorContext, declaration: ts.Node): boolean {
  return ts.isMethodSignature(declaration) || ts.isMethodDeclaration(declaration);
}

/** Evaluates the base types of the class or interface `container`. */
export function evaluateBases(context: EvaluatorContext, container: ts.Type, scope: Scope): Values {
  const { ts, checker } = context;
  const baseNodes = (container.getSymbol()?.declarations ?? []).flatMap((declaration) =>
    getBaseSyntax(ts, declaration),
  );
  return baseNodes.flatMap((base) => {
    const flags = resolveReference(context, base)?.flags ?? 0;
    if (flags & ts.SymbolFlags.Type) return context.evaluate(base, scope);
    const { expression } = base as ts.ExpressionWithTypeArguments;
    const instances = context.evaluate(expression, scope).flatMap((value) => {
      const signature = value.isPlain ? undefined : findLastSignature(context, value, true);
      return signature ? evaluateResult(context, signature) : [];
    });
    const isReference = (container as ts.ObjectType).objectFlags & ts.ObjectFlags.Reference;
    const declared = isReference ? (container as ts.TypeReference).target : container;
    const isInstance = (declared as ts.ObjectType).objectFlags & ts.ObjectFlags.ClassOrInterface;
    return isInstance
      ? checker.getBaseTypes(declared as ts.InterfaceType).flatMap((type) => assignToType(context, instances, type))
      : [];
  });
}

/** Evaluates the value types of the index signatures of `value`. */
export function evaluateIndexValues(context: EvaluatorContext, value: Value): Values {
  const { ts, checker, factory } = context;
  const found = value.type
    ? getIntersectionMembers(ts, value.type).flatMap((constituent) =>
        checker
          .getIndexInfosOfType(constituent)
          .flatMap((index) => evaluateIndexSignature(context, constituent, value.terms, index).value),
      )
    : value.terms.flatMap(({ node, scope }) => {
        if (ts.isMappedTypeNode(node)) return evaluateTemplateForKey(context, node, scope, undefined);
        const declared = checker.getTypeAtLocation(node);
        const indexes = checker.getIndexInfosOfType(declared);
        return indexes.flatMap((index) => evaluateIndexSignature(context, declared, value.terms, index).value);
      });
  return addAnnotations(context, found.length > 0 ? found : [factory.createValue({})], getUnresolvedAnnotations(value));
}

/** Evaluates the key type and the value type of an index signature of `container`. */
export function evaluateIndexSignature(
  context: EvaluatorContext,
  container: ts.Type,
  terms: readonly Term[],
  { declaration, keyType, type }: ts.IndexInfo,
): Record<'key' | 'value', Values> {
  const { ts, checker } = context;
  const scope = getTypeScope(context, container, terms);
  const evaluateNode = (node: ts.Node | undefined): Values =>
    node ? context.evaluate(node, scope) : createTypeValues(context, type);
  const mapping = getMappedTypeNode(ts, container);
  const own = container.getSymbol()?.declarations ?? [];
  if (mapping) {
    const key = mapping.nameType ? [] : evaluateNode(mapping.typeParameter.constraint);
    return { key, value: assignToType(context, evaluateTemplateForKey(context, mapping, scope, undefined), type) };
  }
  for (const base of own.some((each) => each === declaration?.parent) ? [] : evaluateBases(context, container, scope)) {
    const counterpart = base.type && checker.getIndexInfosOfType(base.type).find((index) => index.keyType === keyType);
    if (base.type && counterpart) return evaluateIndexSignature(context, base.type, base.terms, counterpart);
  }
  const values = addAnnotations(
    context,
    evaluateNode(declaration?.type),
    context.getAnnotations(declaration && [declaration], () => type),
  );
  return {
    key: declaration ? evaluateNode(declaration.parameters[0]?.type) : [],
    value: assignToType(context, values, type),
  };
}

/**
 * Returns the bindings of the type parameters of `container`, from `terms` or else from the checker's type arguments.
 */
export function getTypeScope(context: EvaluatorContext, container: ts.Type, terms: readonly Term[]): Scope {
  const { ts, checker, factory } = context;
  const declarations = container.getSymbol()?.declarations ?? [];
  const matching = terms.filter(({ node }) => declarations.some((declaration) => declaration === node));
  const mapping = getMappedTypeNode(ts, container);
  const source = mapping && getValueSource(ts, checker, container);
  const parameter = source && resolveReference(context, getIndexedObjects(ts, mapping)[0] as ts.Node);
  const scope =
    (mapping && source ? matching[0]?.scope : mergeScopes(context, matching)) ??
    createScopeFromArguments(context, container);
  if (!source || !parameter || !(parameter.flags & ts.SymbolFlags.TypeParameter)) return scope;

  // The members of an intersection may be instances of one mapped type that differ only in their source.
  const getBoundValues = (each: Scope): Values => getBinding(context, each, parameter) ?? [];
  const own = matching.find((term) => getBoundValues(term.scope).some(({ type }) => type === source))?.scope;
  const argumentValues = own
    ? getBoundValues(own)
    : matching.flatMap((term) => getBoundValues(term.scope).filter(({ type }) => !type));
  const values = assignToType(context, own ? argumentValues : [mergeValues(context, argumentValues)], source);
  return factory.createScope(own ?? scope, [[parameter, values]]);
}

/**
 * Merges the scopes of `terms`, which are instantiations of one declaration that the checker's type does not
 * distinguish.
 */
function mergeScopes(context: EvaluatorContext, terms: readonly Term[]): Scope | undefined {
  if (terms.length < 2) return terms[0]?.scope;
  const parameters = dedupe(terms.flatMap(({ scope }) => [...scope.bindings.keys()]));
  const getBranches = (parameter: ts.Symbol): Values[] =>
    terms.map(({ scope }) => getBinding(context, scope, parameter) ?? []);
  return context.factory.createScope(
    NO_SCOPE,
    parameters.map((parameter) => [parameter, mergeBranches(context, getBranches(parameter))] as const),
  );
}

function createScopeFromArguments(context: EvaluatorContext, container: ts.Type): Scope {
  const { ts, checker, factory } = context;
  const isReference =
    container.flags & ts.TypeFlags.Object && (container as ts.ObjectType).objectFlags & ts.ObjectFlags.Reference;
  const generic = (isReference ? container.getSymbol() : container.aliasSymbol)?.declarations?.find(
    (declaration) => getTypeParameterNodes(declaration).length > 0,
  );
  if (!generic) return NO_SCOPE;
  const argumentValues = isReference
    ? checker.getTypeArguments(container as ts.TypeReference)
    : (container.aliasTypeArguments ?? []);
  const bindings = getTypeParameterNodes(generic).flatMap((parameter, index) => {
    const type = argumentValues[index];
    return type ? [[getParameterSymbol(context, parameter), createTypeValues(context, type)] as const] : [];
  });
  return factory.createScope(NO_SCOPE, bindings);
}
