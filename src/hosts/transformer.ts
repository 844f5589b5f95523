import type ts from 'typescript';
import { hasBuilder } from '../../transformer/integrations/patches/builder-program.js';
import type { Extras, ProgramSource } from '../../transformer/project/create-transformer.js';
import { createHostTransformer } from '../../transformer/integrations/transformer/host-transformer.js';
import type { Options } from '../../transformer/project/options.js';
import { isUnderTsLoader } from '../../transformer/integrations/patches/webpack-modules.js';
import { createRollupTransformer } from '../../transformer/integrations/transformer/rollup-typescript.js';
import { patchTsLoaderReferences } from '../../transformer/integrations/transformer/ts-loader.js';
import { toTsNodeProgramSource } from '../../transformer/integrations/transformer/ts-node.js';
import { createTsPatchTransformer, type TsPatchExtras } from '../../transformer/integrations/transformer/ts-patch.js';
import {
  registerTypeScript7Hint,
  TYPESCRIPT_7_HINT,
} from '../../transformer/integrations/transformer/typescript-7-hint.js';

const unregisterHint = registerTypeScript7Hint();

/**
 * Creates the transformer, for ts-patch, ts-loader, ts-node, `@rollup/plugin-typescript` and the compiler API.
 *
 * @param source - The `ts.Program`, or a function that returns the latest. By default one is created from the
 *   tsconfig.
 * @param options - Overrides the `"guardsmith"` options in `package.json`.
 * @param extras - The TypeScript module that is compiling, and a receiver for compile errors.
 * @returns A `before` transformer.
 * @throws `Error` if `options` is invalid.
 * @example
 * ```js
 * const guardsmith = require('guardsmith/transformer');
 *
 * program.emit(undefined, undefined, undefined, false, { before: [guardsmith(program)] });
 * ```
 */
function transformer(
  source?: ProgramSource,
  options?: Options,
  extras: Extras = {},
): ts.TransformerFactory<ts.SourceFile> {
  unregisterHint();
  if (typeof source !== 'object' || source === null) {
    patchTsLoaderReferences(source);
    return createHostTransformer(source ?? undefined, options, extras);
  }
  if (typeof source.getTypeChecker !== 'function') {
    throw new TypeError(`${TYPESCRIPT_7_HINT}\nOn 5 or 6, pass the ts.Program first: transformer(program, options).`);
  }
  if ('library' in extras) return createTsPatchTransformer(source, options, extras as TsPatchExtras);
  patchTsLoaderReferences(() => source);
  if (!hasBuilder(source)) return createHostTransformer(toTsNodeProgramSource(source), options, extras);
  if (extras.addDiagnostic || isUnderTsLoader()) return createHostTransformer(source, options, extras);
  // As the `factory` of @rollup/plugin-typescript, this function receives a program getter as `options`.
  return typeof options === 'function'
    ? createRollupTransformer(options, undefined, extras)
    : createRollupTransformer(() => source, options, extras);
}

transformer.default = transformer;

export = transformer;
