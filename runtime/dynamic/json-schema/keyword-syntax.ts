// The valid values of each keyword. A keyword is checked even where it has no effect, since an invalid value there is
// still a mistake.
import { isDictionary } from '../../checks/objects.js';
import { getPatternFlags } from '../../checks/pattern-flags.js';
import { KEYWORDS, type Keyword } from '../../graph/keywords.js';
import { mapSubschemas } from '../../json-schema/subschemas.js';
import { throwSchemaError, type SchemaDocument, type Keywords, type SchemaLocation } from './schema-document.js';

interface KeywordSyntax {
  /** Completes "must be …". */
  readonly expected: string;
  readonly accepts: (value: unknown, siblings: Keywords, dialect: string | undefined) => boolean;
}

const TYPES: readonly unknown[] = ['null', 'boolean', 'number', 'string', 'array', 'object', 'integer'];

function getLimitSyntax(name: Keyword): KeywordSyntax {
  const syntax = KEYWORDS[name].limit as KeywordSyntax;
  // The graph also stores a large limit as a string of digits, but in JSON Schema a limit is always a number.
  return KEYWORDS[name].targetTypes.includes('bigint') ? { ...syntax, accepts: Number.isFinite } : syntax;
}
const isString = (value: unknown): boolean => typeof value === 'string';
const isNonEmptyArray = (value: unknown): value is unknown[] => Array.isArray(value) && value.length > 0;
const isStringArray = (value: unknown): boolean => Array.isArray(value) && Array.from(value).every(isString);
const isDictionaryWith = (value: unknown, accepts: (entry: unknown, key: string) => boolean): boolean =>
  isDictionary(value) && Object.entries(value as Keywords).every(([key, entry]) => accepts(entry, key));

function createExclusiveLimitSyntax(bound: Keyword): KeywordSyntax {
  return {
    expected: `a finite number or, in draft-04 and OpenAPI 3.0, a boolean next to "${bound}"`,
    accepts: (value, siblings, dialect = 'draft-04') =>
      Number.isFinite(value) ||
      (dialect === 'draft-04' && (value === false || (value === true && siblings[bound] !== undefined))),
  };
}

const SYNTAX_BY_KEYWORD_GROUP: Readonly<Record<string, KeywordSyntax>> = {
  type: {
    expected: `one or more of ${TYPES.join(', ')}`,
    accepts: (value) => Array.from(isNonEmptyArray(value) ? value : [value]).every((name) => TYPES.includes(name)),
  },
  '$ref $id $anchor $dynamicAnchor $comment title description format contentEncoding contentMediaType': {
    expected: 'a string',
    accepts: isString,
  },
  'uniqueItems nullable deprecated readOnly writeOnly': {
    expected: 'true or false',
    accepts: (value) => typeof value === 'boolean',
  },
  'minLength maxLength minItems maxItems minContains maxContains minProperties maxProperties': {
    expected: 'a non-negative integer',
    accepts: (value) => Number.isInteger(value) && (value as number) >= 0,
  },
  'minimum maximum': getLimitSyntax('minimum'),
  exclusiveMinimum: createExclusiveLimitSyntax('minimum'),
  exclusiveMaximum: createExclusiveLimitSyntax('maximum'),
  multipleOf: getLimitSyntax('multipleOf'),
  pattern: getLimitSyntax('pattern'),
  'enum examples': { expected: 'an array', accepts: Array.isArray },
  required: { expected: "an array of keys, in the object's own schema", accepts: isStringArray },
  'allOf anyOf oneOf prefixItems': { expected: 'an array of one or more schemas', accepts: isNonEmptyArray },
  'not if then else additionalItems contains additionalProperties propertyNames contentSchema': {
    expected: 'one schema',
    accepts: (value) => !Array.isArray(value),
  },
  items: {
    expected: 'one schema, in draft 2020-12 and next to "prefixItems"',
    accepts: (value, { prefixItems }, dialect) =>
      !Array.isArray(value) || (prefixItems === undefined && dialect !== 'draft/2020-12'),
  },
  'properties dependentSchemas $defs definitions': {
    expected: 'an object of schemas',
    accepts: (value) => isDictionaryWith(value, (entry) => !Array.isArray(entry)),
  },
  patternProperties: {
    expected: 'an object of schemas, keyed by valid regular expressions',
    accepts: (value) =>
      isDictionaryWith(value, (entry, key) => !Array.isArray(entry) && getPatternFlags(key) !== undefined),
  },
  dependentRequired: {
    expected: 'an object of arrays of keys',
    accepts: (value) => isDictionaryWith(value, isStringArray),
  },
  dependencies: {
    expected: 'an object of schemas and arrays of keys',
    accepts: (value) => isDictionaryWith(value, (entry) => !Array.isArray(entry) || isStringArray(entry)),
  },
};

const SYNTAX_BY_KEYWORD: ReadonlyMap<string, KeywordSyntax> = new Map(
  Object.entries(SYNTAX_BY_KEYWORD_GROUP).flatMap(([keywords, syntax]) =>
    keywords.split(' ').map((keyword) => [keyword, syntax] as const),
  ),
);

/**
 * Returns a function that throws if a schema or any of its subschemas is malformed. Each schema object is checked once.
 */
export function createSyntaxChecker({
  getChild,
  getDialectKeywords,
  dialect,
}: SchemaDocument): (location: SchemaLocation) => void {
  const seen = new Set<unknown>();
  return (first) => {
    const locations = [first];
    // The loop also visits the locations that are appended while it runs.
    for (const location of locations) {
      if (typeof location.schema === 'boolean' || seen.has(location.schema)) continue;
      if (!isDictionary(location.schema))
        throwSchemaError(location.pointer, undefined, 'must be an object, true or false');
      seen.add(location.schema);
      const keywords = getDialectKeywords(location);
      for (const [keyword, value] of Object.entries(keywords)) {
        const syntax = SYNTAX_BY_KEYWORD.get(keyword);
        if (syntax && value !== undefined && !syntax.accepts(value, keywords, dialect))
          throwSchemaError(location.pointer, keyword, `must be ${syntax.expected}`);
      }
      mapSubschemas(keywords, (_, ...segments) => locations.push(getChild(location, ...segments)));
      for (const definitionsPath of [['$defs'], ['definitions'], ['components', 'schemas']]) {
        const value = definitionsPath.reduce<unknown>(
          (parent, segment) => (parent as Keywords | undefined)?.[segment],
          keywords,
        );
        if (isDictionary(value))
          for (const name of Object.keys(value as Keywords))
            locations.push(getChild(location, ...definitionsPath, name));
      }
    }
  };
}
