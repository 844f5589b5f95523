import type ts from 'typescript';
import { emitUnmarkedFiles, hasBuilder, addIndirectReferences } from '../patches/builder-program.js';
import type { Extras } from '../../project/create-transformer.js';
import { createHostTransformer } from './host-transformer.js';
import { toTsNodeProgramSource } from './ts-node.js';

export interface TsPatchExtras extends Extras {
  /** The patched TypeScript library: `tsc`, or `typescript` when another tool calls the compiler. */
  readonly library: string;
  readonly diagnostics?: readonly ts.Diagnostic[];
  readonly removeDiagnostic?: (index: number) => void;
}

/** The keys of ts-patch's own that remain in a tsconfig plugin entry when it is passed as the options. */
const TS_PATCH_KEYS = ['transform', 'import', 'isEsm', 'tsConfig', 'resolvePathAliases', 'type', 'after', 'name'];

const reportedDiagnostics = new WeakSet<ts.Diagnostic>();

/** ts-patch calls this at the start of each emit, which is once per file in a watch or incremental build. */
export function createTsPatchTransformer(
  program: ts.Program,
  entry: object | undefined,
  extras: TsPatchExtras,
): ts.TransformerFactory<ts.SourceFile> {
  const options = Object.fromEntries(Object.entries(entry ?? {}).filter(([key]) => !TS_PATCH_KEYS.includes(key)));
  // ts-patch adds diagnostics to the emit result, which only `tsc` prints. ts-node would discard them.
  if (extras.library !== 'tsc')
    return createHostTransformer(toTsNodeProgramSource(program), options, { ts: extras.ts });

  if (hasBuilder(program)) {
    addIndirectReferences(program);
    emitUnmarkedFiles(program, (file) => program.emit(file));
  }
  removeReportedDiagnostics(extras);
  return createHostTransformer(program, options, {
    ts: extras.ts,
    addDiagnostic(diagnostic) {
      reportedDiagnostics.add(diagnostic);
      extras.addDiagnostic?.(diagnostic);
    },
  });
}

/** ts-patch would repeat the diagnostics for each later file, and the builder would keep the copies after a fix. */
function removeReportedDiagnostics({ diagnostics = [], removeDiagnostic }: TsPatchExtras): void {
  for (const [index, diagnostic] of [...diagnostics.entries()].reverse()) {
    if (reportedDiagnostics.has(diagnostic)) removeDiagnostic?.(index);
  }
}
