import { resolve } from 'node:path';
import { remap } from '../../../libraries/source-maps.js';
import { rewriteSource, type Code } from '../../../output/rewrite.js';
import { writeFileAtomically } from '../atomic-write.js';
import type { Plans } from '../builder.js';
import { toForwardSlashes } from '../../../typescript/forward-slashes.js';
import type { native } from '../../../typescript/adapters/ts7/session.js';
import type { Snapshot } from '../../../typescript/adapters/ts7/snapshot.js';

/** File contents by output path. */
export type Output = ReadonlyMap<string, string>;

const INLINE_MAP = /(?<=\/\/# sourceMappingURL=data:application\/json;base64,)[\w+/=]+(?=\s*$)/;

/**
 * Returns the JavaScript and source maps of `fileNames`, with guards. TypeScript 7 has no transformer hook, so the
 * source text is rewritten first.
 */
export function emitJavaScript(snapshot: Snapshot, fileNames: readonly string[], { byFile }: Plans): Output {
  const rewritten = new Map<string, Code>();
  for (const name of fileNames) {
    const planned = byFile.get(name);
    if (!planned?.plan.replacements.length) continue;
    const text = snapshot.program.getSourceFile(name)?.text ?? '';
    rewritten.set(name, rewriteSource(name, text, planned.plan, { format: planned.format, keepsTypes: false }));
  }
  if (fileNames.length === 0) return new Map();

  const texts = new Map([...rewritten].map(([name, { code }]) => [name, code]));
  // A file that only an `import()` type argument references would leave the program when that argument is removed.
  const guarded = texts.size > 0 ? snapshot.overrideTexts(texts, fileNames) : snapshot;
  const { outputFiles } = guarded.remote.getJavaScriptEmit(fileNames.map(toForwardSlashes));
  if (guarded !== snapshot) guarded.dispose();

  const { inlineSourceMap } = snapshot.remote.getCompilerOptions();
  const remapOutputFile = (path: string, { text, sourceFileName }: native.EmitOutputFile): string => {
    const source = sourceFileName && rewritten.get(resolve(sourceFileName));
    if (!source) return text;
    if (path.endsWith('.map')) return composeSourceMaps(text, source);
    if (!inlineSourceMap) return text;
    return text.replace(INLINE_MAP, (map) =>
      Buffer.from(composeSourceMaps(Buffer.from(map, 'base64').toString(), source)).toString('base64'),
    );
  };
  return new Map([...outputFiles].map(([path, file]) => [resolve(path), remapOutputFile(path, file)]));
}

/** Returns the declarations and declaration maps of `fileNames`. `emitSkipped` is true if an error suppressed any. */
export function emitDeclarations(
  snapshot: Snapshot,
  fileNames: readonly string[],
): { output: Output; emitSkipped: boolean } {
  const declaredNames = fileNames.filter((name) => !name.endsWith('.json')).map(toForwardSlashes);
  if (declaredNames.length === 0) return { output: new Map(), emitSkipped: false };
  const { outputFiles, diagnostics } = snapshot.remote.getDeclarationEmit(declaredNames);
  // `tsc` writes no declaration for a file that has a declaration error. The API returns an inaccurate one.
  const invalidNames = new Set<string | undefined>(diagnostics.map(({ fileName }) => fileName));
  const validFiles = [...outputFiles].filter(([, { sourceFileName }]) => !invalidNames.has(sourceFileName));
  return {
    output: new Map(validFiles.map(([path, { text }]) => [resolve(path), text])),
    emitSkipped: invalidNames.size > 0,
  };
}

/** Composes the source map `json`, which refers to the rewritten text, with `map`, which refers to the original. */
function composeSourceMaps(json: string, { map }: Code): string {
  const emitted = JSON.parse(json) as { sourcesContent?: unknown };
  const { names, mappings } = remap([json, JSON.stringify(map)], () => null);
  return JSON.stringify({ ...emitted, names, mappings, sourcesContent: emitted.sourcesContent && map.sourcesContent });
}

/** Writes `output`, and returns the written paths. */
export function writeOutput(snapshot: Snapshot, output: Output): string[] {
  // `tsc` reports and skips an output that would overwrite a source file. The API only reports it.
  const toCanonicalPath = (path: string): string => snapshot.remote.getCanonicalFileName(toForwardSlashes(path));
  const inputs = new Set(snapshot.getFileNames().map(toCanonicalPath));
  const allowed = [...output].filter(([path]) => !inputs.has(toCanonicalPath(path)));
  for (const [path, text] of allowed) writeFileAtomically(path, text);
  return allowed.map(([path]) => path);
}
