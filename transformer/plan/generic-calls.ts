import { isDeepStrictEqual } from 'node:util';
import type { GenericCall } from '../discovery/generic-calls.js';
import type { Type } from '../typescript/port.js';
import type { Operation } from '../emit/operations.js';
import { errors, isCompileError, isTypeParameterError, type CompileError } from '../diagnostics/catalog.js';
import type { CallContext, CallPlan } from './call-context.js';
import { readOperation } from './read-operation.js';
import { readGraphOptions, type GraphOptions } from './read-options.js';
import { addArguments, type AddedArgument } from './replacements.js';

/**
 * Passes a schema for each omitted `SchemaOf` parameter: a generated one or, for a type parameter, one that is in
 * scope.
 */
export function planGenericCall(call: GenericCall, context: CallContext): CallPlan {
  const { list } = call;
  if (list.isSpread) return errors.spreadBeforeSchema();
  const readOptions = (options: Type): GraphOptions | CompileError =>
    readGraphOptions({ type: () => options }, context.types);

  const added = new Map<number, AddedArgument<Operation>>();
  for (const { position, typeArgument, options } of call.missingSchemas) {
    const graphOptions = readOptions(options);
    if (isCompileError(graphOptions)) return graphOptions;
    const schema = readOperation('schema', typeArgument, graphOptions, context);
    if (!isCompileError(schema)) {
      added.set(position, { kind: 'result', guard: schema });
      continue;
    }
    if (!isTypeParameterError(schema)) return schema;
    const inScope = call
      .listSchemasInScope()
      .find(
        (candidate) =>
          candidate.type === typeArgument.type && isDeepStrictEqual(readOptions(candidate.options), graphOptions),
      );
    if (!inScope)
      return errors.missingSchemaInScope(`SchemaOf<${typeArgument.text}${formatOptionsArgument(graphOptions)}>`);
    added.set(position, { kind: inScope.isProperty ? 'property' : 'name', name: inScope.name });
  }
  return [addArguments(list, added)];
}

/** Returns the second type argument of `SchemaOf` with its leading comma, or `''` for the default options. */
function formatOptionsArgument({ exact, keyCase }: GraphOptions): string {
  const fields = [exact && 'exact: true', keyCase && `keyCase: '${keyCase}'`].filter(Boolean);
  return fields.length > 0 ? `, { ${fields.join('; ')} }` : '';
}
