import type ts from 'typescript';
import { patchEmitForUnmarkedFiles, hasBuilder, addIndirectReferences } from '../patches/builder-program.js';
import { isUnderTsLoader } from '../patches/webpack-modules.js';

/** ts-loader builds `projectReferences` as `tsc --build --watch` does, so it needs the same builder patches. */
export function patchTsLoaderReferences(getProgram: (() => ts.Program | undefined) | undefined): void {
  const program = isUnderTsLoader() ? getProgram?.() : undefined;
  if (!hasBuilder(program)) return;
  addIndirectReferences(program);
  patchEmitForUnmarkedFiles(program);
}
