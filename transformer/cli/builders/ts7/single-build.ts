import type { BuildResult } from '../builder.js';
import type { Build } from './compilation.js';
import type { Session } from '../../../typescript/adapters/ts7/session.js';
import { toForwardSlashes } from '../../../typescript/forward-slashes.js';
import { readText, stripByteOrderMark } from '../../../project/paths.js';
import type { Ts7Config } from '../../../typescript/adapters/ts7/config.js';
import type { Snapshot } from '../../../typescript/adapters/ts7/snapshot.js';
import { createIncrementalBuild } from './incremental-build.js';
import { emitDeclarations, emitJavaScript, writeOutput, type Output } from './emit-files.js';
import { runTsc } from './run-tsc.js';

/** Matches a possible declaration of a name that the emitted code reserves. */
const RESERVED_NAME =
  /(?<=\b(?:function\*?|class)\s+)(?:require|exports|Promise|WeakMap|WeakSet|Reflect)\b|\b(?:require|exports|__esModule|Promise|WeakMap|WeakSet|Reflect)\b(?!\s*[.(<])/;
/** The errors for declaring a reserved name, which `--noEmit` suppresses. */
const RESERVED_NAME_ERRORS = [1216, 2441, 2529, 2818, 18027];

/**
 * Type-checks with the `tsc` process, which uses every core and supports `incremental`; the API does neither. `tsc`
 * runs with `--noEmit`, because its JavaScript has no guards and its writes are not atomic. The API emits concurrently.
 */
export function createSingleBuild(packageDirectory: string, session: Session, config: Ts7Config): Build {
  const { noEmit, noEmitOnError, emitDeclarationOnly, declaration, composite, incremental } = config.options;

  return async (target, { plan }): Promise<BuildResult> => {
    const { getSnapshot, getSourceNames } = target;
    const run = runTsc(packageDirectory, ['-p', toForwardSlashes(config.path), '--pretty', 'false', '--noEmit']);
    try {
      const plans = plan();
      const isRejected = Boolean(noEmitOnError) && plans.hasErrors;
      if (noEmit) return { ...(await run.result), ...(isRejected && { emitSkipped: true }) };
      if (mayHaveEmitErrors(getSnapshot(), getSourceNames())) {
        await run.result;
        return await createIncrementalBuild(session, config)(target, { affected: undefined, plan: () => plans });
      }
      const emittedNames = isRejected ? [] : getSourceNames();
      const declarations = emitDeclarations(getSnapshot(), declaration || composite ? emittedNames : []);
      const javaScript = emitJavaScript(getSnapshot(), emitDeclarationOnly ? [] : emittedNames, plans);
      const outcome = await run.result;
      if (isRejected || (noEmitOnError && outcome.errorCount > 0)) return { ...outcome, emitSkipped: true };
      const output = new Map([...javaScript, ...declarations.output]);
      writeOutput(getSnapshot(), incremental || composite ? selectChangedFiles(output) : output);
      return { ...outcome, emitSkipped: declarations.emitSkipped };
    } finally {
      run.stop();
    }
  };
}

/**
 * Whether there may be errors that `tsc` reports only when it emits, such as output that would overwrite a source file.
 */
function mayHaveEmitErrors({ remote, program }: Snapshot, sources: readonly string[]): boolean {
  if (remote.getProgramDiagnostics().length > 0) return true;
  const candidates = sources.filter((name) => RESERVED_NAME.test(program.getSourceFile(name)?.text ?? ''));
  const diagnostics = candidates.length > 0 ? remote.getSemanticDiagnostics(candidates.map(toForwardSlashes)) : [];
  return diagnostics.some(({ code }) => RESERVED_NAME_ERRORS.includes(code));
}

function selectChangedFiles(output: Output): Output {
  return new Map([...output].filter(([path, text]) => readText(path) !== stripByteOrderMark(text)));
}
