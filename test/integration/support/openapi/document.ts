// Validates an OpenAPI document and its schemas with third-party tools only.
import Ajv04 from 'ajv-draft-04';
import addFormats from 'ajv-formats';
import Ajv2020 from 'ajv/dist/2020.js';
import type { Project } from '../project.js';

/** `any`, because tests read arbitrary properties of a document. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export type Json = any;

export const DOCUMENT_TOOLS = { '@apidevtools/swagger-parser': '^13.1.1' };

/** Writes `document` to `openapi.json` and validates it. `project` must have `DOCUMENT_TOOLS` installed. */
export async function expectValidDocument(project: Project, document: Json) {
  project.writeFile('openapi.json', document);
  await project.runCommand(
    `node -e "require('@apidevtools/swagger-parser').validate('openapi.json', { resolve: { external: false } })"`,
  );
}

export interface SchemaRegistry {
  matchesSchema(schema: Json, value: unknown): boolean;
  /** Returns `schema` and the schemas that it references or combines, without descending into properties or items. */
  flattenSchema(schema: Json): Json[];
  resolveReference(reference: string): Json;
}

export function createSchemaRegistry({ openapi, components }: Json): SchemaRegistry {
  const options = { strict: false, logger: false, code: { optimize: false } } as const;
  const ajv = addFormats(openapi.startsWith('3.0') ? new Ajv04(options) : new Ajv2020(options));
  const validators = new Map<Json, (value: unknown) => unknown>();
  const resolveReference = (reference: string) => components.schemas[reference.replace('#/components/schemas/', '')];
  const flattenSchema = (schema: Json): Json[] => [
    schema,
    ...[schema.$ref ? resolveReference(schema.$ref) : [], schema.allOf ?? [], schema.anyOf ?? [], schema.oneOf ?? []]
      .flat()
      .flatMap(flattenSchema),
  ];
  return {
    resolveReference,
    flattenSchema,
    matchesSchema(schema, value) {
      if (!validators.has(schema)) validators.set(schema, ajv.compile({ allOf: [schema], components }));
      return validators.get(schema)!(value) === true;
    },
  };
}
