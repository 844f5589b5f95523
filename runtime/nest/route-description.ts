// The JSON-safe description of a route that the compiler emits, for an OpenAPI 3.0 document.
import type { Definitions } from '../http/openapi-components.js';
import type { JsonSchema } from '../json-schema/types.js';

export interface RouteDescription {
  readonly operation?: {
    readonly summary?: string | undefined;
    readonly description?: string | undefined;
    readonly deprecated?: true | undefined;
  };
  /** Keyed by parameter index. */
  readonly inputs: Readonly<Record<number, InputDescription>>;
  /** The fields of a multipart body that are files. */
  readonly uploads?: Readonly<Record<string, JsonSchema>> | undefined;
  readonly output?: OutputDescription;
  /** The descriptions of error responses, by status. */
  readonly errors?: Readonly<Record<string, string>>;
  /** Inputs are parsed, so an invalid request gets a 400 response. */
  readonly isParsed?: boolean;
}

export interface InputDescription {
  readonly parameters: readonly ParameterDescription[];
  readonly definitions: Definitions;
}

/** OpenAPI's Parameter Object. As in `@nestjs/swagger`, the body is one too. */
export interface ParameterDescription {
  readonly in: 'body' | 'query' | 'path' | 'header';
  readonly name?: string;
  readonly required: boolean;
  readonly schema: JsonSchema;
  readonly description?: unknown;
  readonly deprecated?: unknown;
  readonly style?: string;
  readonly explode?: boolean;
}

export interface OutputDescription {
  readonly description?: string | undefined;
  /** Keyed by media type. */
  readonly content: Readonly<Record<string, JsonSchema>>;
  readonly definitions: Definitions;
}
