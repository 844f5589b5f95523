import { getAt } from '../../graph/traversal.js';
import type { NodeId } from '../../graph/nodes.js';
import { addIntersection, readSubschema, readSubschemas, type KeywordContext } from './keyword-context.js';
import type { SubschemaMatcher, ValidatorDefinition } from './keyword-validators.js';

/**
 * Returns the node `siblingsId` combined with the keywords that apply subschemas to the same value, such as `allOf`,
 * `not` and `if`.
 */
export function readApplicators(siblingsId: NodeId, context: KeywordContext, shouldKeepUnions: boolean): NodeId {
  const { builder, validators, pointer } = context;
  const members = [siblingsId, ...(readSubschemas(context, 'allOf') ?? [])];
  const outerValidators: ValidatorDefinition[] = [];
  for (const keyword of ['anyOf', 'oneOf']) {
    const subschemas = readSubschemas(context, keyword);
    if (subschemas && shouldKeepUnions) outerValidators.push(createAnyMatchValidator(keyword, subschemas, context));
    else if (subschemas) members.push(builder.addUnion(subschemas));
    if (subschemas && keyword === 'oneOf')
      outerValidators.push({ ...createSingleMatchValidator(subschemas, pointer), siblingsId });
  }
  const negated = readSubschema(context, 'not');
  if (negated !== undefined) outerValidators.push(createNegationValidator('not', negated, pointer));
  const condition = readSubschema(context, 'if');
  const [then, otherwise] =
    condition === undefined ? [] : [readSubschema(context, 'then'), readSubschema(context, 'else')];
  if (condition !== undefined && (then ?? otherwise) !== undefined) {
    const unknownId = addIntersection([], builder);
    outerValidators.push(
      createConditionalValidator('if', [condition, then ?? unknownId, otherwise ?? unknownId], context),
    );
  }
  // A validator wraps the entire union, not each member, so that its failure is a single issue.
  return outerValidators.reduce(
    (base, validator) => validators.addValidator(validator, base),
    addIntersection(members, builder),
  );
}

function createAnyMatchValidator(
  keyword: string,
  subschemas: readonly NodeId[],
  { builder, pointer }: KeywordContext,
): ValidatorDefinition {
  return {
    keyword,
    pointer,
    subschemas,
    isValid: (value, members) => members.some(({ matches }) => matches(value)),
    describeExpected: () => `a value that matches a schema of "${keyword}"`,
    expandToNode: () => builder.addUnion(subschemas),
  };
}

function createSingleMatchValidator(subschemas: readonly NodeId[], pointer: string): ValidatorDefinition {
  const findMatchingIndexes = (value: unknown, members: readonly SubschemaMatcher[]): number[] =>
    [...members.keys()].filter((index) => getAt(members, index).matches(value));
  return {
    keyword: 'oneOf',
    pointer,
    subschemas,
    isValid: (value, members) => findMatchingIndexes(value, members).length < 2,
    describeExpected: (value, members) =>
      `a value that matches exactly one schema of "oneOf", but it matches those at ${findMatchingIndexes(value, members).slice(0, 2).join(' and ')}`,
  };
}

function createNegationValidator(keyword: string, negated: NodeId, pointer: string): ValidatorDefinition {
  return {
    keyword,
    pointer,
    subschemas: [negated],
    isValid: (value, subschemas) => !getAt(subschemas, 0).matches(value),
    describeExpected: () => `a value that does not match "${keyword}"`,
  };
}

export function createConditionalValidator(
  keyword: string,
  subschemas: readonly [NodeId, NodeId, NodeId],
  context: KeywordContext,
): ValidatorDefinition {
  const { builder, validators, pointer } = context;
  const [condition, then, otherwise] = subschemas;
  return {
    keyword,
    pointer,
    subschemas,
    isValid: (value, matchers) => getAt(matchers, getAt(matchers, 0).matches(value) ? 1 : 2).matches(value),
    describeExpected: (value, matchers) =>
      getAt(matchers, 0).matches(value)
        ? `a value that matches "then", since it matches "if"${getAt(matchers, 1).explainMismatch(value)}`
        : `a value that matches "else", since it does not match "if"${getAt(matchers, 2).explainMismatch(value)}`,
    expandToNode: () =>
      builder.addUnion([
        addIntersection([condition, then], builder),
        addIntersection(
          [validators.addValidator(createNegationValidator(keyword, condition, pointer)), otherwise],
          builder,
        ),
      ]),
  };
}
