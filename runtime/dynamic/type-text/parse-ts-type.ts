import type { ErrorOptions } from '../../issues/issue.js';
import { quoteText } from '../../issues/message-text.js';
import type { Schema } from '../../schema/schema.js';
import { createGraphBuilder } from '../graph-builder.js';
import { buildSchema, runWithinBudget } from '../interpreted-schema.js';
import { addAssignableStrings, assignPropertyMarkers } from './finalize-nodes.js';
import { parseText } from './parser.js';
import { createResolver } from './resolver.js';
import { throwSyntaxError, type Declaration } from './syntax.js';
import type { KeyCaseOptions } from '../../graph/key-case.js';

/**
 * Options for {@link parseTsType} and {@link checkTsType}.
 *
 * @example
 * ```ts
 * import { parseTsType, type TsTypeOptions } from 'guardsmith/dynamic';
 *
 * const options: TsTypeOptions = { types: { Point: '{ x: number; y: number }' } };
 * parseTsType('Point[]', options).is([{ x: 1, y: 2 }]); // => true
 * ```
 */
export interface TsTypeOptions extends KeyCaseOptions {
  /** The source texts of named types that the text may reference. They may reference each other and themselves. */
  readonly types?: Readonly<Record<string, string>> | undefined;
  /** Predicates that the text may use as markers. `Between<0, 5>` calls `Between(value, 0, 5)`, as `Satisfies` does. */
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- only the type text determines the arguments of a check
  readonly checks?: Readonly<Record<string, (value: any, ...args: any[]) => unknown>> | undefined;
  /** Rejects undeclared keys, at any depth. */
  readonly exact?: boolean | undefined;
}

/**
 * Creates a schema at run time from a type in TypeScript syntax.
 *
 * @param text - The type, optionally preceded by `type` and `interface` declarations.
 * @param options - Named types and refinements, `exact` and `keyCase`.
 * @returns An interpreted schema.
 * @throws `SyntaxError` with `line` and `column` if `text` is not a supported type.
 * @example
 * ```ts
 * import { parseTsType } from 'guardsmith/dynamic';
 *
 * parseTsType('{ x: number; label?: string }').is({ x: 1 }); // => true
 * ```
 */
export function parseTsType(text: string, options?: TsTypeOptions): Schema<unknown> {
  const { types, checks, exact, keyCase } = options ?? {};
  if (typeof text !== 'string') throw new TypeError("guardsmith: expected the type as a string, such as 'string[]'.");
  const main = parseText({ text });
  const declarations = new Map<string, Declaration>();
  for (const declaration of [
    ...getOptionEntries('types', types, 'string').flatMap(parseDeclarations),
    ...main.declarations,
  ]) {
    if (declarations.has(declaration.name))
      throwSyntaxError(declaration.location, `${quoteText(declaration.name)} is declared twice.`);
    declarations.set(declaration.name, declaration);
  }

  const throwError = (problem: string): never => throwSyntaxError(main.type.location, `the type ${problem}.`);
  return runWithinBudget(() => {
    const builder = createGraphBuilder(throwError);
    const id = createResolver(builder, declarations, new Map(getOptionEntries('checks', checks, 'function'))).getNodeId(
      main.type,
    );
    builder.resolveDeferredNodes();
    assignPropertyMarkers(builder);
    addAssignableStrings(builder);
    return buildSchema(builder, { id, exact: exact === true, keyCase }, throwError);
  }, throwError);
}

function parseDeclarations([name, text]: [string, string]): Declaration[] {
  const { declarations, type } = parseText({ text, name });
  return [...declarations, { location: type.location, name, parameters: [], type, comments: [] }];
}

function getOptionEntries<Value>(
  option: string,
  record: Record<string, Value> | undefined,
  kind: string,
): [string, Value][] {
  const entries = Object.entries(record ?? {});
  const invalidEntry = entries.find(([, value]) => typeof value !== kind);
  if (invalidEntry)
    throw new TypeError(`guardsmith: ${quoteText(invalidEntry[0])} in the "${option}" option must be a ${kind}.`);
  return entries;
}

const MAX_CACHE_SIZE = 500;

/** The schemas of the latest texts that `checkTsType` received, each with the options that it was created with. */
const schemaCache = /* @__PURE__ */ new Map<string, { inputs: unknown[]; schema: Schema<unknown> }>();

/**
 * Validates `value` against a type in TypeScript syntax. It is for requests, so it defaults to `exact: true` and
 * `status: 400`.
 *
 * @param text - The type.
 * @param value - The value to validate.
 * @param options - Named types and refinements, and options for the error.
 * @throws `TypeCheckError` if `value` is invalid.
 * @throws `SyntaxError` with `line` and `column` if `text` is not a supported type.
 * @example
 * ```ts
 * import { checkTsType } from 'guardsmith/dynamic';
 *
 * checkTsType('{ name: string }', { name: 'Ada', isAdmin: true }); // throws isAdmin: unknown key
 * ```
 */
export function checkTsType(
  text: string,
  value: unknown,
  options?: Omit<TsTypeOptions, 'keyCase'> & ErrorOptions,
): void {
  const { types, checks, exact = true } = options ?? {};
  const inputs = [exact, ...Object.entries(types ?? {}).flat(), null, ...Object.entries(checks ?? {}).flat()];
  let cached = schemaCache.get(text);
  if (cached?.inputs.length !== inputs.length || cached.inputs.some((input, index) => input !== inputs[index])) {
    cached = { inputs, schema: parseTsType(text, { types, checks, exact: exact !== false }) };
    if (schemaCache.size >= MAX_CACHE_SIZE) schemaCache.delete(schemaCache.keys().next().value as string);
    schemaCache.set(text, cached);
  }
  cached.schema.assert(value, { status: 400, ...options });
}
