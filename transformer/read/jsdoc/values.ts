// The data model of the JSDoc evaluator, which follows tags by evaluating type syntax and uses the checker's types
// where they exist.
import type ts from 'typescript';
import type { Annotation, Spread } from '../../typescript/annotations.js';
import type { Checker, CompilerApi, Program } from '../../typescript/compiler-api.js';
import { hasSamePropertyTypes, matchesDiscriminants } from './discriminants.js';
import type { Reachability } from './reachability.js';
import type { ConstraintFinder } from './unresolved-constraints.js';
import { getIntersectionMembers, getUnionMembers, isObjectType } from '../../typescript/queries/type-predicates.js';

/** One union member of the result of evaluating some syntax. */
export interface Value {
  readonly id: number;
  /** `undefined` if the syntax depends on a type parameter and no property declaration has supplied the type. */
  readonly type: ts.Type | undefined;
  /** It is only one member of an intersection, so it cannot decide a condition. */
  readonly isSupertype: boolean;
  /** It comes from a branch of an undecided condition, so it may not be a member of the union at all. */
  readonly isUncertain: boolean;
  readonly annotations: readonly Annotation[];
  readonly spreads: readonly Spread[];
  /** The types with markers from which this value was rebuilt. */
  readonly rebuiltFrom: readonly ts.Type[];
  /** The syntax that declares its properties or elements. */
  readonly terms: readonly Term[];
  readonly isArray: boolean;
  readonly hasChildren: boolean;
  readonly isPlain: boolean;
  readonly depth: number;
}

/** The members of a union. */
export type Values = readonly Value[];

/** An object, array or function type node, or an interface or class, with the bindings of its type parameters. */
export interface Term {
  readonly node: ts.Node;
  readonly scope: Scope;
  /**
   * The value from which it selects children that its syntax does not declare, as in a deep pick or `...infer Rest`.
   */
  readonly pickedFrom?: Value | undefined;
  /** `node` is a type argument that has not been evaluated. Such a term occurs only in a scope. */
  readonly isDeferred?: true;
}

export interface Scope {
  readonly id: number;
  readonly bindings: ReadonlyMap<ts.Symbol, Values>;
  readonly depth: number;
}

export interface EvaluatorContext {
  readonly ts: CompilerApi;
  readonly program: Program;
  readonly checker: Checker;
  readonly reachability: Reachability;
  readonly factory: Factory;
  readonly constraints: ConstraintFinder;
  /** The undecided conditional types that are being evaluated, and how many have been since the outermost began. */
  readonly undecided: { readonly stack: ts.Node[]; count: number };
  readonly isCircularArgument: (argument: ts.Node) => boolean;
  readonly evaluate: (node: ts.Node, scope: Scope) => Values;
  readonly getProperty: (type: ts.Type, key: string) => ts.Symbol | undefined;
  readonly getAnnotations: (declarations: readonly ts.Node[] | undefined, type: () => ts.Type) => Annotation[];
}

export type ValueFields = Partial<
  Pick<Value, 'type' | 'isSupertype' | 'isUncertain' | 'annotations' | 'spreads' | 'rebuiltFrom' | 'terms' | 'isArray'>
>;

/** Interns values, terms and scopes, so that a recursive type has finitely many traces. */
export interface Factory {
  readonly createValue: (fields: ValueFields) => Value;
  readonly createTerm: (node: ts.Node, scope: Scope, pickedFrom?: Value) => Term;
  readonly createDeferredTerm: (node: ts.Node, scope: Scope) => Term;
  readonly createScope: (outer: Scope, added: Iterable<readonly [ts.Symbol, Values]>) => Scope;
  readonly getId: (object: object | undefined) => number;
  /** Returns the interned inherited annotation for `source`, calling `create` the first time. */
  readonly getInheritedAnnotation: (source: object, create: () => Annotation) => Annotation;
}

export const NO_SCOPE: Scope = { id: 0, bindings: new Map(), depth: 0 };

/** Type arguments may grow without bound. Past this depth a term is kept only if a constraint is reachable from it. */
const MAX_UNCONSTRAINED_DEPTH = 16;
/** Past this depth a term is replaced by an unresolved annotation. */
const MAX_DEPTH = 96;

export const dedupe = <T>(items: readonly T[]): T[] => [...new Set(items)];

export function createFactory(isArray: (type: ts.Type) => boolean, constraints: ConstraintFinder): Factory {
  const ids = new Map<object | undefined, number>();
  const interned = new Map<string, unknown>();
  const getId = (object: object | undefined): number =>
    ids.get(object) ?? (ids.set(object, ids.size + 1).get(object) as number);
  const getKey = (objects: readonly object[]): string => objects.map(getId).join();
  const getMaxDepth = (objects: readonly { depth: number }[]): number =>
    objects.reduce((maximum, { depth }) => Math.max(maximum, depth), 0);

  function intern<T>(key: string, create: (id: number) => T): T {
    if (!interned.has(key)) interned.set(key, create(interned.size + 1));
    return interned.get(key) as T;
  }

  return {
    getId,
    createValue(fields) {
      const { type, spreads = [], isSupertype = false, isUncertain = false } = fields;
      const findConstraints = ({ node, scope }: Term): readonly Annotation[] => constraints.findInSyntax(node, scope);
      const isTooDeep = (term: Term): boolean =>
        term.scope.depth >= MAX_UNCONSTRAINED_DEPTH &&
        (term.scope.depth >= MAX_DEPTH || findConstraints(term).length === 0);
      const tooDeep = fields.terms?.filter(isTooDeep) ?? [];
      const unresolved = constraints.createUnresolvedAnnotations(tooDeep.flatMap(findConstraints));
      const annotations = dedupe([...(fields.annotations ?? []), ...unresolved]);
      const rebuiltFrom = dedupe(fields.rebuiltFrom ?? []);
      const terms = dedupe(fields.terms ?? []).filter((term) => !tooDeep.includes(term));
      const isArrayValue = type ? isArray(type) : (fields.isArray ?? false);
      return intern(
        `v${getId(type)} ${getKey(annotations)} ${getKey(spreads)} ${getKey(rebuiltFrom)} ${getKey(terms)} ${isArrayValue} ${isSupertype} ${isUncertain}`,
        (id) => ({
          ...{
            id,
            type,
            isSupertype,
            isUncertain,
            annotations,
            spreads,
            rebuiltFrom,
            terms,
            isArray: isArrayValue,
          },
          hasChildren: terms.length > 0,
          isPlain: annotations.length + spreads.length + rebuiltFrom.length + terms.length === 0,
          depth: terms.length > 0 ? 1 + getMaxDepth(terms.map((term) => term.pickedFrom ?? term.scope)) : 0,
        }),
      );
    },
    createTerm: (node, scope, pickedFrom) =>
      intern(`t${getId(node)} ${scope.id} ${getId(pickedFrom)}`, () => ({ node, scope, pickedFrom })),
    getInheritedAnnotation: (source, create) => intern(`n${getId(source)}`, create),
    createDeferredTerm: (node, scope) =>
      intern(`d${getId(node)} ${scope.id}`, () => ({ node, scope, isDeferred: true })),
    createScope(outer, added) {
      const bindings = new Map([...outer.bindings, ...added]);
      if (bindings.size === 0) return NO_SCOPE;
      const key = [...bindings].map(([symbol, values]) => `${getId(symbol)}=${getKey(values)}`).join(' ');
      return intern(`s${key}`, (id) => ({ id, bindings, depth: getMaxDepth([...bindings.values()].flat()) }));
    },
  };
}

export function addAnnotations(
  { factory }: EvaluatorContext,
  values: Values,
  annotations: readonly Annotation[],
): Values {
  return annotations.length === 0
    ? values
    : values.map((value) => factory.createValue({ ...value, annotations: [...annotations, ...value.annotations] }));
}

/**
 * type-fest's `PickDeep` maps each value under every key of its object and then selects one, which cannot be evaluated.
 * It is recognized by name.
 */
export const DEEP_PICK = 'PickDeep';

/** Returns the result of a deep pick on `values`. Those whose type is in `keptTypes` are unchanged. */
export function applyDeepPick(
  { ts, factory }: EvaluatorContext,
  node: ts.Node,
  values: Values,
  keptTypes: readonly ts.Type[] = [],
): Values {
  return values.map((value) => {
    const { type, annotations, isArray } = value;
    if (!type || !isObjectType(ts, type) || keptTypes.includes(type)) return value;
    const rebuiltFrom = getIntersectionMembers(ts, type).length > 1 ? [type] : [];
    return factory.createValue({
      annotations,
      isArray,
      rebuiltFrom,
      terms: [factory.createTerm(node, NO_SCOPE, value)],
    });
  });
}

/** Returns one value of `type` that combines the annotations, spreads and terms of `values`. */
export function mergeValues({ factory }: EvaluatorContext, values: Values, type?: ts.Type): Value {
  return factory.createValue({
    type,
    annotations: values.flatMap(({ annotations }) => annotations),
    spreads: dedupe(values.flatMap(({ spreads }) => spreads)),
    rebuiltFrom: values.flatMap(({ rebuiltFrom }) => rebuiltFrom),
    terms: values.flatMap(({ terms }) => terms),
    isArray: values.some(({ isArray }) => isArray),
  });
}

/** Intersects the unions in `constituents`. If only one can reach a tag, its members stay separate. */
export function intersectValues(context: EvaluatorContext, constituents: readonly Values[]): Values {
  const annotated = constituents.filter((constituent) =>
    constituent.some((value) => context.reachability.isReachableFromValue(value)),
  );
  const [only] = annotated;
  const { ts, checker } = context;
  const isEmptyObject = ({ type }: Value): boolean =>
    type !== undefined &&
    isObjectType(ts, type) &&
    checker.getPropertiesOfType(type).length + checker.getIndexInfosOfType(type).length === 0;
  if (only && annotated.length === 1) {
    const isSupertype = !constituents.every(
      (constituent) => constituent === only || (constituent.length === 1 && constituent.every(isEmptyObject)),
    );
    return isSupertype ? only.map((value) => context.factory.createValue({ ...value, isSupertype })) : only;
  }
  return [
    mergeValues(
      context,
      annotated.flat().map((value) => addDeclarationTerm(context, value)),
    ),
  ];
}

/** Adds the declaration of `value` as a term, so that its properties can be found after a merge discards its type. */
function addDeclarationTerm({ ts, factory }: EvaluatorContext, value: Value): Value {
  const declarations = value.type && value.type.flags & ts.TypeFlags.Object ? value.type.getSymbol()?.declarations : [];
  if (value.terms.length > 0 || !declarations?.[0]) return value;
  return factory.createValue({ ...value, terms: [factory.createTerm(declarations[0], NO_SCOPE)] });
}

export function createTypeValues({ ts, factory }: EvaluatorContext, type: ts.Type): Values {
  return getUnionMembers(ts, type).map((member) => factory.createValue({ type: member }));
}

/** Assigns the evaluated `values` to the union members of `type`, the checker's type for the same syntax. */
export function assignToType(context: EvaluatorContext, values: Values, type: ts.Type): Values {
  const { ts, checker, factory } = context;
  const annotated = values.filter(({ isPlain }) => !isPlain);
  if (annotated.length === 0) return createTypeValues(context, type);
  const members = new Set(getUnionMembers(ts, type));
  const unassigned = values.filter((value) => !value.type || !members.has(value.type));

  function assignToObject(member: ts.Type): Values {
    const { isArray } = factory.createValue({ type: member });
    const isSameKind = (value: Value): boolean =>
      value.type
        ? isObjectType(ts, value.type) && value.isArray === isArray
        : value.terms.length === 0 || value.isArray === isArray;
    const sameKind = unassigned.filter(isSameKind);
    const isMatch = (value: Value): boolean =>
      !!value.type || !value.hasChildren || matchesDiscriminants(context, value, member);
    const matching = sameKind.length > 1 && members.size > 1 ? sameKind.filter(isMatch) : sameKind;
    // The compiler merges members of a union that differ only in their tags, but a value may match any of them.
    const areAlternatives =
      matching.length > 1 && matching.every((value) => hasSamePropertyTypes(context, value, member));
    return areAlternatives
      ? matching.map((value) => mergeValues(context, [value], member))
      : [mergeValues(context, matching, member)];
  }

  const isWidenedTo = (literal: ts.Type, member: ts.Type): boolean =>
    (literal.flags & (ts.TypeFlags.Literal | ts.TypeFlags.TemplateLiteral)) !== 0 &&
    checker.isTypeAssignableTo(literal, member);

  function assignToPrimitive(member: ts.Type): Values {
    const coversMember = (value: Value): boolean =>
      !value.isPlain &&
      (value.type
        ? !isObjectType(ts, value.type) &&
          (checker.isTypeAssignableTo(member, value.type) || isWidenedTo(value.type, member))
        : value.terms.length === 0);
    return [
      factory.createValue({
        type: member,
        annotations: unassigned.filter(coversMember).flatMap(({ annotations }) => annotations),
      }),
    ];
  }

  return [...members].flatMap((member) => {
    const own = dedupe(
      values
        .filter(({ type }) => type === member)
        .map((value) =>
          value.isSupertype || value.isUncertain
            ? factory.createValue({ ...value, isSupertype: false, isUncertain: false })
            : value,
        ),
    );
    if (isObjectType(ts, member)) return own.length > 0 ? own : assignToObject(member);
    const found = own.length > 0 ? own : assignToPrimitive(member);
    if (found.some(({ isPlain }) => isPlain)) return [factory.createValue({ type: member })];
    // The checker reduces `Line['qty'] | -1` to `number`, but the tags of `qty` do not apply to -1.
    const isAbsorbed = (value: Value): boolean => value.type !== undefined && isWidenedTo(value.type, member);
    return own.length > 0 ? [...found, ...unassigned.filter(isAbsorbed)] : found;
  });
}
