import { dirname, resolve } from 'node:path';
import type ts from 'typescript';
import { createHostTransformer } from '../../transformer/integrations/transformer/host-transformer.js';
import type { Options } from '../../transformer/project/options.js';
import { getProgramIfCurrent } from '../../transformer/project/stale-program.js';
import { createChangeTracker } from '../../transformer/project/change-tracker.js';
import { invalidateCachedGuards } from '../../transformer/integrations/patches/ts-jest-cache.js';
import { patchJestMemoryCache } from '../../transformer/integrations/patches/jest-memory-cache.js';

/** The subset of ts-jest's compiler that is used here. */
interface Compiler {
  readonly configSet: {
    readonly compilerModule: typeof ts;
    /** Three levels below Jest's `cacheDirectory`. It is absent when the cache is off. */
    readonly tsCacheDir?: string | undefined;
  };
}

// ts-jest loads this module when it computes its first cache key.
const cachedGuards = invalidateCachedGuards();

const changeTracker = createChangeTracker();
let editCount = 0;

// In watch mode, Jest runs small test sets in its own long-lived process, and large ones in workers.
patchJestMemoryCache(() => {
  const isEdited = changeTracker.consumeChanges().length > 0;
  if (cachedGuards.consumeForeignWrites() || isEdited) cachedGuards.invalidate();
  if (isEdited) editCount++;
  return String(editCount);
});

/** With `version`, part of ts-jest's cache key. */
export const name: string = 'guardsmith';

export const version: number = cachedGuards.indexId;

export function factory(compiler: Compiler, options?: Options): ts.TransformerFactory<ts.SourceFile> {
  const { compilerModule, tsCacheDir } = compiler.configSet;
  // `compiler.program` is stale, and only this private field exposes the current program. Without it, the transformer
  // creates its own.
  const getCurrentProgram = (): ts.Program | undefined =>
    getProgramIfCurrent((compiler as { _languageService?: ts.LanguageService })._languageService?.getProgram());
  const readAt = Date.now();
  return createHostTransformer(getCurrentProgram, options, { ts: compilerModule }, ({ file, getInputs }) => {
    if (tsCacheDir !== undefined) cachedGuards.add(resolve(tsCacheDir, '../../..'), file.fileName);
    const files = getInputs();
    changeTracker.track([...files, ...new Set(files.map((path) => dirname(path)))], readAt);
  });
}
