// Flattens the schema of a query, a path or headers into one property for each OpenAPI parameter.
import type { Definitions } from './openapi-components.js';
import { createIntersectionSchema, createUnionSchema } from '../json-schema/combinators.js';
import { getReferenceName, type JsonSchema } from '../json-schema/types.js';

/** The maximum depth of nested objects that is flattened, since a type may be recursive. */
const MAX_LEVELS = 3;

interface Field {
  readonly schema: JsonSchema;
  readonly isRequired: boolean;
}

type FieldsByName = ReadonlyMap<string, Field>;

/** With `allowsNesting`, the fields of a nested object get names such as `price[min]`. */
export function flattenParameters(root: JsonSchema, definitions: Definitions, allowsNesting: boolean): JsonSchema {
  /** Returns `undefined` unless `schema` accepts only objects with named fields. */
  function getFields(schema: JsonSchema): FieldsByName | undefined {
    if (typeof schema.$ref === 'string') return getFields(definitions[getReferenceName(schema.$ref)] as JsonSchema);
    const members = (schema.allOf ?? schema.anyOf) as JsonSchema[] | undefined;
    if (members) {
      const memberFields = members.map(getFields);
      return memberFields.every((member) => member !== undefined)
        ? mergeFields(memberFields, members === schema.allOf)
        : undefined;
    }
    if (schema.type !== 'object' || (!schema.properties && schema.additionalProperties)) return undefined;
    const { properties = {}, required = [] } = schema as { properties?: Definitions; required?: string[] };
    return new Map(
      Object.entries(properties).map(([key, propertySchema]) => [
        key,
        { schema: propertySchema, isRequired: required.includes(key) },
      ]),
    );
  }

  function flattenField([name, field]: readonly [string, Field], level: number): (readonly [string, Field])[] {
    const inner = allowsNesting ? getFields(field.schema) : undefined;
    if (!inner) return [[name, field]];
    return [...(level < MAX_LEVELS ? inner : [])].flatMap(([key, { schema, isRequired }]) =>
      flattenField([`${name}[${key}]`, { schema, isRequired: isRequired && field.isRequired }], level + 1),
    );
  }

  const fields = [...(getFields(root) ?? [])].flatMap((entry) => flattenField(entry, 0));
  return {
    type: 'object',
    properties: Object.fromEntries(fields.map(([name, { schema }]) => [name, schema])),
    required: fields.flatMap(([name, { isRequired }]) => (isRequired ? name : [])),
  };
}

/** Merges the fields of the `members` of an intersection or a union. */
function mergeFields(members: readonly FieldsByName[], isIntersection: boolean): FieldsByName {
  const names = new Set(members.flatMap((member) => [...member.keys()]));
  return new Map(
    Array.from(names, (name) => {
      const schemas = members.flatMap((member) => member.get(name) ?? []).map(({ schema }) => schema);
      const isRequired = members[isIntersection ? 'some' : 'every']((member) => member.get(name)?.isRequired);
      return [name, { schema: (isIntersection ? createIntersectionSchema : createUnionSchema)(schemas), isRequired }];
    }),
  );
}
