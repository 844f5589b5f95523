// Astro extracts each client `<script>` of a component into a module of its own, and may read it from disk again at any
// time. So the script is transformed after the extraction, as an unsaved TypeScript file beside the component.
import type { Code } from '../../output/rewrite.js';
import { CompilationError } from '../../project/compilation-error.js';
import { readText } from '../../project/paths.js';
import type { Service } from '../../project/service.js';
import { findClientScript } from '../../sfc/astro.js';
import type { FileTracker } from './dev-server.js';

const SCRIPT_ID = /^(.+\.astro)\?astro&type=script&index=(\d+)\b/;

export interface AstroScript {
  readonly component: string;
  /** The name of the script in the program. */
  readonly fileName: string;
}

/** Returns `undefined` if the module `id` is not an extracted script. */
export function parseAstroScriptId(id: string): AstroScript | undefined {
  const [, component, index] = SCRIPT_ID.exec(id) ?? [];
  return component === undefined ? undefined : { component, fileName: `${component}.script-${index}.ts` };
}

/** Rewrites the source of `extractedCode`, because Astro drops some JSDoc tags when it prints that code. */
export function rewriteAstroScript(
  service: Service,
  { component, fileName }: AstroScript,
  extractedCode: string,
  trackFile: FileTracker | undefined,
): Code | undefined {
  const text = readText(component) ?? '';
  const span = findClientScript(text, extractedCode);
  if (!span) {
    if (!service.rewrite(fileName, extractedCode)) return undefined;
    throw new Error(
      `guardsmith: a <script> of ${component} has calls, but does not match exactly one element of that file. ` +
        'Move its code into a .ts file, and import that from the script.',
    );
  }
  const source = text.slice(span.start, span.end);
  trackFile?.(fileName, source, component);
  try {
    return service.rewrite(fileName, source);
  } catch (error) {
    if (!(error instanceof CompilationError)) throw error;
    const diagnostics = error.diagnostics.map(({ span: { start, end }, ...diagnostic }) => ({
      ...diagnostic,
      span: { start: span.start + start, end: span.start + end },
    }));
    throw new CompilationError(component, text, diagnostics);
  }
}
