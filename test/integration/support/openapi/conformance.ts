// Tests a running server against its own OpenAPI document, independently of the framework.
import * as fc from 'fast-check';
import { createSchemaRegistry, type Json, type SchemaRegistry } from './document.js';
import { createArbitrary, createVariants, type Encoding } from './arbitraries.js';

export interface ConformanceOptions {
  /** Operations to skip, such as `GET /events`. */
  readonly except?: readonly string[];
  /** The number of valid requests for each operation. */
  readonly requests?: number;
  readonly nearMisses?: number;
}

/** A parameter or the request body. */
interface RequestInput {
  readonly in: 'path' | 'query' | 'header' | 'body';
  readonly name: string;
  readonly required?: boolean;
  readonly schema: Json;
  readonly style?: string;
}

const getEncoding = (input: RequestInput): Encoding => (input.in === 'body' ? 'json' : 'text');

/**
 * Sends valid requests and near misses to each operation of `document`. The status must be 400 exactly when the
 * document forbids the request, and each response must match the document. Returns the operation and request counts.
 */
export async function expectServerToConform(document: Json, url: string, options: ConformanceOptions = {}) {
  const { except = [], requests = 8, nearMisses = 40 } = options;
  const schemas = createSchemaRegistry(document);
  const counts = { operations: 0, allowed: 0, forbidden: 0 };
  const violations: string[] = [];

  for (const [path, methods] of Object.entries<Json>(document.paths)) {
    for (const [name, operation] of Object.entries<Json>(methods)) {
      const method = name.toUpperCase();
      if (except.includes(`${method} ${path}`)) continue;
      counts.operations++;
      const inputs = listInputs(operation);
      const samples = await fc.sample(fc.tuple(...inputs.map((input) => createInputArbitrary(input, schemas))), {
        seed: 1,
        numRuns: inputs.length > 0 ? requests : 1,
      });
      const largestSample = samples.reduce((a, b) => (JSON.stringify(b).length > JSON.stringify(a).length ? b : a));
      const misses = createNearMisses(largestSample, inputs, schemas);
      const stride = Math.ceil(misses.length / nearMisses);
      for (const values of [...samples, ...misses.filter((_, index) => index % stride === 0)]) {
        const isAllowed = inputs.every((input, index) =>
          values[index] === undefined ? !input.required : schemas.matchesSchema(input.schema, values[index]),
        );
        counts[isAllowed ? 'allowed' : 'forbidden']++;
        const { target, ...request } = createRequest(path, inputs, values);
        const response = await fetch(url + target, { ...request, method, redirect: 'manual' });
        const text = await response.text();
        const violation = findViolation(response, text, isAllowed, operation.responses, schemas);
        if (violation)
          violations.push(`${method} ${target} ${JSON.stringify(request)}: ${violation}: ${response.status} ${text}`);
      }
    }
  }
  expect(violations.slice(0, 10)).toEqual([]);
  return counts;
}

function listInputs({ parameters = [], requestBody }: Json): RequestInput[] {
  const schema = requestBody?.content['application/json']?.schema;
  return [...parameters, ...(schema ? [{ in: 'body', name: '', required: requestBody.required, schema }] : [])];
}

function createInputArbitrary(input: RequestInput, schemas: SchemaRegistry) {
  const values = createArbitrary(input.schema, getEncoding(input), schemas);
  return input.required ? values : fc.option(values, { nil: undefined, freq: 3 });
}

function createNearMisses(values: unknown[], inputs: RequestInput[], schemas: SchemaRegistry): unknown[][] {
  return inputs.flatMap((input, index) => {
    const variants =
      values[index] === undefined ? [] : createVariants(values[index], input.schema, getEncoding(input), schemas);
    // Omitting a path parameter would address another route.
    return [...(input.in === 'path' ? [] : [undefined]), ...variants].map((variant) =>
      values.map((value, valueIndex) => (valueIndex === index ? variant : value)),
    );
  });
}

function createRequest(path: string, inputs: RequestInput[], values: unknown[]) {
  const query = new URLSearchParams();
  const headers: Record<string, string> = {};
  let body: string | undefined;
  const addToQuery = (name: string, value: unknown, isDeep: boolean): void => {
    if (Array.isArray(value)) for (const item of value) addToQuery(name, item, isDeep);
    else if (typeof value !== 'object' || value === null) query.append(name, String(value));
    else for (const [key, child] of Object.entries(value)) addToQuery(isDeep ? `${name}[${key}]` : key, child, true);
  };
  inputs.forEach(({ in: location, name, style }, index) => {
    const value = values[index];
    if (value === undefined) return;
    if (location === 'path') path = path.replace(`{${name}}`, encodeURIComponent(String(value)));
    else if (location === 'query') addToQuery(name, value, style === 'deepObject');
    else if (location === 'header') headers[name] = String(value);
    else [body, headers['content-type']] = [JSON.stringify(value), 'application/json'];
  });
  return { target: query.size > 0 ? `${path}?${query}` : path, headers, body };
}

/**
 * Returns how `response` violates the document, if it does. A `default` response is ignored, since it allows any
 * status.
 */
function findViolation(response: Response, text: string, isAllowed: boolean, responses: Json, schemas: SchemaRegistry) {
  const { status, headers } = response;
  if (isAllowed === (status === 400)) return `the document ${isAllowed ? 'allows' : 'forbids'} it`;
  const responseObject = responses[status] ?? responses[`${String(status)[0]}XX`];
  if (!responseObject) return 'the status is not in the document';
  if (!responseObject.content) return undefined;
  const type = headers.get('content-type')?.replace(/;.*/, '') ?? '';
  const media =
    responseObject.content[type] ?? responseObject.content[type.replace(/\/.*/, '/*')] ?? responseObject.content['*/*'];
  if (!media) return `the media type "${type}" is not in the document`;
  const isValid = schemas.matchesSchema(media.schema ?? {}, type === 'application/json' ? JSON.parse(text) : text);
  return isValid ? undefined : 'the response does not match its schema';
}
