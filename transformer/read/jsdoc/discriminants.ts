import type ts from 'typescript';
import { getLiteralKeys, evaluateValueProperty } from './properties.js';
import { evaluateElementValues } from './elements.js';
import { createTypeValues, type EvaluatorContext, type Value, type Values } from './values.js';
import { getUnionMembers } from '../../typescript/queries/type-predicates.js';

/**
 * Returns true if `value`, which has no type, could be the object or tuple `type`: none of its literal members
 * conflict.
 */
export function matchesDiscriminants(context: EvaluatorContext, value: Value, type: ts.Type): boolean {
  const { checker } = context;
  const matches = (expectedType: ts.Type, getValues: () => Values | undefined): boolean => {
    const expected = getLiteralKeys(context, createTypeValues(context, expectedType));
    const actual = expected && getLiteralKeys(context, getValues() ?? []);
    return !actual || actual.some((literal) => expected.includes(literal));
  };
  if (value.isArray) {
    const elements = checker.isTupleType(type) ? checker.getTypeArguments(type as ts.TypeReference) : [];
    return elements.every((element, index) => matches(element, () => evaluateElementValues(context, value)[index]));
  }
  return checker
    .getPropertiesOfType(type)
    .every((symbol) =>
      matches(checker.getTypeOfSymbol(symbol), () => evaluateValueProperty(context, value, symbol.name)),
    );
}

/** Returns true if `value`, which has no type, has exactly the property types of the object `type`. */
export function hasSamePropertyTypes(context: EvaluatorContext, value: Value, type: ts.Type): boolean {
  const { ts, checker } = context;
  if (value.type || value.isArray || value.isUncertain) return false;
  const properties = checker.getPropertiesOfType(type);
  const hasSameType = (symbol: ts.Symbol): boolean => {
    const expected = getUnionMembers(ts, checker.getTypeOfSymbol(symbol));
    const actual = new Set(evaluateValueProperty(context, value, symbol.name).map((each) => each.type));
    return actual.size === expected.length && expected.every((member) => actual.has(member));
  };
  return properties.length > 0 && properties.every(hasSameType);
}
