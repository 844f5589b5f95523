// A value of a subtype is a value of its base type, so a property that is declared again keeps the base's constraints.
import type ts from 'typescript';
import type { Annotation } from '../../typescript/annotations.js';
import { hasMarker, isObjectType } from '../../typescript/queries/type-predicates.js';
import { evaluateValueProperty } from './properties.js';
import { getSupertypeSyntax } from '../../typescript/queries/type-syntax.js';
import { createMarkerAnnotation } from './unresolved-constraints.js';
import { assignToType, type EvaluatorContext, type Scope, type Value, type Values } from './values.js';

/** Returns the values that the supertypes of the interface or class that declares `symbol` have under its key. */
export function getOverriddenValues(context: EvaluatorContext, symbol: ts.Symbol, scope: Scope): Values[] {
  const { ts, checker } = context;
  return (symbol.declarations ?? [])
    .flatMap((declaration) => getSupertypeSyntax(ts, declaration))
    .filter((supertype) => context.getProperty(checker.getTypeAtLocation(supertype), symbol.name))
    .map((supertype) => {
      const evaluated = context.evaluate(supertype, scope);
      const values = evaluated.every(({ type }) => !type)
        ? assignToType(context, evaluated, checker.getTypeAtLocation(supertype))
        : evaluated;
      return values.flatMap((value) => evaluateValueProperty(context, value, symbol.name));
    });
}

/** Returns the values in base types whose properties and elements pass their constraints on to those of `value`. */
export function getBaseValues({ annotations }: Value): Values {
  return annotations.flatMap(({ baseValue }) => (baseValue as Value | undefined) ?? []);
}

/** Adds the constraints of each of `bases` to `values`, which have the type `type`. */
export function inheritConstraints(
  context: EvaluatorContext,
  values: Values,
  type: ts.Type,
  bases: readonly Values[],
): Values {
  if (bases.length === 0) return values;
  return assignToType(context, values, type).flatMap((value) =>
    appendAnnotations(
      context,
      value,
      bases.flatMap((base) => getInheritedAnnotations(context, value, base)),
    ),
  );
}

/** Appends inherited `annotations`. An earlier annotation overrides a later, inherited one. */
function appendAnnotations({ factory }: EvaluatorContext, value: Value, annotations: readonly Annotation[]): Value {
  return annotations.length === 0
    ? value
    : factory.createValue({ ...value, annotations: [...value.annotations, ...annotations] });
}

function getInheritedAnnotations(context: EvaluatorContext, { type }: Value, alternatives: Values): Annotation[] {
  const { ts, checker, factory } = context;
  const matching = alternatives.filter((base) => !base.type || (type && checker.isTypeAssignableTo(type, base.type)));
  const [base] = matching;
  // A value needs to match only one member of a union.
  if (!base || matching.length > 1) return [];
  const isRedeclared = base.type !== undefined && base.type !== type;
  const markerTypes = [...base.rebuiltFrom, ...(isRedeclared && hasMarker(checker, base.type) ? [base.type] : [])];
  const hasChildren = type && isObjectType(ts, type) && (isRedeclared || base.hasChildren);
  const toInherited = (annotation: Annotation): Annotation =>
    factory.getInheritedAnnotation(annotation, () => ({ ...annotation, isInherited: true }));
  return [
    ...base.annotations.map((annotation) =>
      annotation.isInherited || annotation.candidates ? annotation : toInherited(annotation),
    ),
    ...markerTypes.map((each) =>
      factory.getInheritedAnnotation(each, () => ({ ...createMarkerAnnotation(each), isInherited: true })),
    ),
    ...(hasChildren
      ? [factory.getInheritedAnnotation(base, (): Annotation => ({ ...createMarkerAnnotation(type), baseValue: base }))]
      : []),
  ];
}
