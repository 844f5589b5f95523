import type ts from 'typescript';
import { hasBuilder, createDiagnosticReporter } from '../../transformer/integrations/patches/builder-program.js';
import { createHostTransformer } from '../../transformer/integrations/transformer/host-transformer.js';
import type { Options } from '../../transformer/project/options.js';

/** The hook that the Nest CLI calls for a plugin. */
export function before(
  options: Options | undefined,
  program: ts.Program | undefined,
): ts.TransformerFactory<ts.SourceFile> {
  return createHostTransformer(
    program,
    options,
    hasBuilder(program) ? { addDiagnostic: createDiagnosticReporter(program) } : {},
  );
}
