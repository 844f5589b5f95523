import { dirname } from 'node:path';
import type { Compilation, BuildResult, PlannedFile, Plans } from './builders/builder.js';
import { resolveSettings } from '../project/options.js';
import { planFile } from '../planner/plan-file.js';
import { getReader } from '../project/reader-cache.js';
import { CompilationError } from '../project/compilation-error.js';
import { API_NAMES } from '../plan/api-calls.js';

/** The build of one tsconfig, with the plans of its files. */
export interface ProjectBuild {
  /** `affected` contains the files whose plans may be stale. `undefined` means all files. */
  build(affected?: ReadonlySet<string>): Promise<BuildResult>;
}

export function createProjectBuild(configPath: string, compilation: Compilation): ProjectBuild {
  const settings = resolveSettings(undefined, dirname(configPath));
  const byFile = new Map<string, PlannedFile>();

  function planFiles(affected: ReadonlySet<string> | undefined): Plans {
    for (const name of compilation.getSourceNames()) {
      if (name.endsWith('.json') || affected?.has(name) === false) continue;
      byFile.delete(name);
      const unit = compilation.openFile(name, API_NAMES);
      if (!unit) continue;
      byFile.set(name, { plan: planFile(unit, getReader(unit.types, settings), unit.names), format: unit.format });
    }
    return { byFile, hasErrors: getFilesWithErrors().length > 0 };
  }

  const getFilesWithErrors = (): [string, PlannedFile][] =>
    [...byFile].filter(([, file]) => file.plan.diagnostics.length > 0);

  return {
    async build(changedFiles) {
      // The fix for a compile error may be in a file that nothing imports, such as the module of an override.
      const affected = changedFiles && new Set([...changedFiles, ...getFilesWithErrors().map(([name]) => name)]);
      const result = await compilation.build({ affected, plan: () => planFiles(affected) });
      let { report, errorCount } = result;
      for (const [name, file] of getFilesWithErrors()) {
        report += `${new CompilationError(name, compilation.getText(name) ?? '', file.plan.diagnostics).message}\n`;
        errorCount += file.plan.diagnostics.length;
      }
      return { ...result, report, errorCount };
    },
  };
}
