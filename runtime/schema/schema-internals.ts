// The non-public members of a schema that framework integrations use. Other installed copies of guardsmith read them
// through the symbol key, so their names are part of that key's version.
import type { LinkedGraph } from '../interpreter/linked-graph.js';
import type { IssueFormatter } from '../issues/create-issues.js';
import type { Result } from '../issues/issue.js';
import { createIssuesForOptions } from '../issues/localize.js';
import type { ParseOptions } from '../coercion/parse-options.js';

export interface SchemaInternals {
  readonly modelOf: () => LinkedGraph;
  readonly bound: ParseOptions | undefined;
  /** Like `tryParse`, but ignores `bound` and quotes no input in issues. Returns a promise if the type has an async refinement. */
  readonly receive: (value: unknown, options: ParseOptions) => Result<unknown> | Promise<Result<unknown>>;
}

/** A registered symbol, so that the CommonJS and ES module copies of this file recognize each other's schemas. */
const getInternalsKey = (): symbol => Symbol.for('guardsmith.insides.v2');

export const formatRemoteIssues: IssueFormatter = (failure, options) =>
  createIssuesForOptions(failure, options, { hidesInput: true });

/**
 * A JSON Schema validator treats an object with no keywords as accepting every value. Validators read `$id` first, so
 * that getter throws. It is inherited, since Fastify copies the own keys of a plain object.
 */
class GuardsmithSchema {
  get $id(): never {
    throw new TypeError(
      'guardsmith: a schema was read as JSON Schema, which would validate nothing. In Fastify, call ' +
        "`await app.register(guardsmith)`, from 'guardsmith/fastify', before the route, and pass the schema as the " +
        'entire body, params, querystring, headers or response. Elsewhere, pass schema.jsonSchema().',
    );
  }
}

export function attachSchemaInternals<Methods extends object>(internals: SchemaInternals, methods: Methods): Methods {
  // A spread copy loses the inherited `$id` but keeps `allOf`. A deep copy keeps only the `$ref`, which cannot be resolved.
  const allOf = [Object.assign(new GuardsmithSchema(), { $ref: 'guardsmith:pass-schema.jsonSchema()-instead' })];
  return Object.assign(new GuardsmithSchema(), methods, { allOf, [getInternalsKey()]: internals });
}

export function getSchemaInternals(value: unknown): SchemaInternals | undefined {
  return (value as Record<symbol, SchemaInternals | undefined> | null | undefined)?.[getInternalsKey()];
}
