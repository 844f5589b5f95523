import { hasOwn } from '../../checks/objects.js';
import { getAt } from '../../graph/traversal.js';
import { ANY_OBJECT, type KeyPattern, type NodeId, type ObjectNode, type Property } from '../../graph/nodes.js';
import { quoteText } from '../../issues/message-text.js';
import { stringifyLosslessly } from '../json-values.js';
import { createConditionalValidator } from './read-applicators.js';
import {
  addIntersection,
  readCount,
  getKeywordEntries,
  readSubschema,
  type KeywordContext,
} from './keyword-context.js';
import type { Keywords } from './schema-document.js';
import type { SubschemaMatcher, ValidatorDefinition } from './keyword-validators.js';

export const OBJECT_KEYWORDS =
  'properties required patternProperties additionalProperties propertyNames minProperties maxProperties ' +
  'dependentRequired dependentSchemas dependencies';

const JSON_OBJECT: ObjectNode = { ...ANY_OBJECT, objectKind: 'dictionary' };

export function readObjectKeywords(context: KeywordContext): NodeId {
  const { builder, validators } = context;
  const node: ObjectNode = {
    ...JSON_OBJECT,
    properties: readProperties(context),
    ...readAdditionalProperties(context),
  };
  const keyValidators = [
    ...createKeyCountValidators(context),
    ...createKeyNameValidators(context),
    ...createDependencyValidators(context),
  ];
  return addIntersection(
    [
      node.properties.length > 0 ? builder.addNode(node) : builder.internNode(node),
      ...keyValidators.map((validator) => validators.addValidator(validator)),
    ],
    builder,
  );
}

function readProperties(context: KeywordContext): Property[] {
  const { keywords, builder, getSubschemaId } = context;
  const required = new Set(keywords.required as string[] | undefined);
  const declaredProperties = getKeywordEntries(context, 'properties').map(([key, schema]): Property => {
    const id = getSubschemaId('properties', key);
    const optional = !required.delete(key);
    const { description, default: fallback } = schema as Keywords;
    const text = fallback === undefined ? undefined : stringifyLosslessly(fallback);
    return {
      key,
      optional,
      type: optional ? builder.addUnion([id, builder.addPrimitive('undefined')]) : id,
      // As with a `@default` tag, a default that does not match the type is only an annotation.
      default: text === undefined ? undefined : { text, isAnnotation: true },
      description: typeof description === 'string' ? description : undefined,
    };
  });
  return [
    ...declaredProperties,
    ...[...required].map((key) => ({ key, optional: false, type: addIntersection([], builder) })),
  ];
}

/**
 * In an unnormalized graph, `rest` also applies to the declared keys of every intersection member.
 * `additionalProperties` exempts the keys that its own schema declares, so it is represented as a pattern.
 */
function readAdditionalProperties(context: KeywordContext): Pick<ObjectNode, 'patterns' | 'rest'> {
  const { keywords, getSubschemaId } = context;
  const sources = getKeywordEntries(context, 'patternProperties').map(([source]) => source);
  const patterns = sources.map((matching): KeyPattern => ({
    rules: [],
    scope: { matching, exceptKeys: [], exceptMatching: [] },
    type: getSubschemaId('patternProperties', matching),
  }));
  const type = keywords.additionalProperties === true ? undefined : readSubschema(context, 'additionalProperties');
  const declaredKeys = getKeywordEntries(context, 'properties').map(([key]) => key);
  if (type === undefined || declaredKeys.length + patterns.length === 0) return { patterns, rest: type };
  return { patterns: [...patterns, { rules: [], scope: { exceptKeys: declaredKeys, exceptMatching: sources }, type }] };
}

function hasDefinedKey(object: unknown, key: string): boolean {
  return hasOwn(object as object, key) && (object as Keywords)[key] !== undefined;
}

function getDefinedKeys(object: unknown): string[] {
  return Object.keys(object as object).filter((key) => hasDefinedKey(object, key));
}

function createKeyCountValidators(context: KeywordContext): ValidatorDefinition[] {
  return ['minProperties', 'maxProperties'].flatMap((keyword): ValidatorDefinition[] => {
    const limit = readCount(context, keyword);
    if (limit === undefined) return [];
    const isMinimum = keyword === 'minProperties';
    const isValid = (object: unknown): boolean =>
      isMinimum ? getDefinedKeys(object).length >= limit : getDefinedKeys(object).length <= limit;
    const describeExpected = (): string => `at ${isMinimum ? 'least' : 'most'} ${limit} key${limit === 1 ? '' : 's'}`;
    return [{ keyword, pointer: context.pointer, limit, subschemas: [], isValid, describeExpected }];
  });
}

function createKeyNameValidators(context: KeywordContext): ValidatorDefinition[] {
  const names = readSubschema(context, 'propertyNames');
  if (names === undefined) return [];
  const findInvalidKey = (object: unknown, subschemas: readonly SubschemaMatcher[]): string | undefined =>
    getDefinedKeys(object).find((key) => !getAt(subschemas, 0).matches(key));
  const describeExpected: ValidatorDefinition['describeExpected'] = (object, subschemas) => {
    const key = findInvalidKey(object, subschemas) ?? '';
    return `the key ${quoteText(key)} to fit "propertyNames"${getAt(subschemas, 0).explainMismatch(key)}`;
  };
  const isValid: ValidatorDefinition['isValid'] = (object, subschemas) =>
    findInvalidKey(object, subschemas) === undefined;
  return [{ keyword: 'propertyNames', pointer: context.pointer, subschemas: [names], isValid, describeExpected }];
}

function createDependencyValidators(context: KeywordContext): ValidatorDefinition[] {
  const { builder, pointer, getSubschemaId } = context;
  return ['dependentRequired', 'dependentSchemas', 'dependencies'].flatMap((keyword) =>
    getKeywordEntries(context, keyword).flatMap(([key, value]): ValidatorDefinition[] => {
      const reason = `since the key ${quoteText(key)} is present`;
      if (keyword === 'dependentRequired' || (keyword === 'dependencies' && Array.isArray(value))) {
        return (value as string[]).map((requiredKey): ValidatorDefinition => ({
          keyword,
          pointer,
          subschemas: [],
          isValid: (object) => !hasDefinedKey(object, key) || hasDefinedKey(object, requiredKey),
          describeExpected: () => `the key ${quoteText(requiredKey)}, ${reason}`,
        }));
      }
      const unknownId = addIntersection([], builder);
      const present = builder.addNode({ ...JSON_OBJECT, properties: [{ key, optional: false, type: unknownId }] });
      const validator = createConditionalValidator(
        keyword,
        [present, getSubschemaId(keyword, key), unknownId],
        context,
      );
      return [
        {
          ...validator,
          describeExpected: (object, subschemas) =>
            `a value that matches "${keyword}", ${reason}${getAt(subschemas, 1).explainMismatch(object)}`,
        },
      ];
    }),
  );
}
