import type ts from 'typescript';
import { createTransformer } from '../../project/create-transformer.js';
import { hasBuilder, markForNextBuild } from '../patches/builder-program.js';
import { addWebpackDependencies, isUnderTsLoader } from '../patches/webpack-modules.js';

/**
 * Like `createTransformer`, but also stops TypeScript's builder and webpack from reusing the output of a file with
 * calls. Either may run the transformer on behalf of any host, such as ts-patch or the Nest CLI.
 */
export function createHostTransformer(
  ...[source, hostOptions, extras, onPlanned]: Parameters<typeof createTransformer>
): ts.TransformerFactory<ts.SourceFile> {
  return createTransformer(source, hostOptions, extras, (planned) => {
    const { program, file, getInputs } = planned;
    if (hasBuilder(program)) markForNextBuild(program, file);
    if (isUnderTsLoader()) addWebpackDependencies(file.fileName, getInputs());
    onPlanned?.(planned);
  });
}
