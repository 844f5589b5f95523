// `node --watch` and `tsx watch` restart only for loaded files, so type-only files must be reported to them.
import { isInstalled } from '../../project/paths.js';
import type { ReportDependencies } from './compiler.js';
import { extensionHandlers } from './require-extensions.js';

/** Returns a reporter for the watcher that runs this process, if any. Call it before `registerExtensions`. */
export function createDependencyReporter(): ReportDependencies | undefined {
  if (process.env.WATCH_REPORT_DEPENDENCIES !== undefined) return (files) => process.send?.({ 'watch:require': files });
  const isInTsx = process.execArgv.some((argument) => /[\\/]tsx[\\/]dist[\\/]/.test(argument));
  const loadWithTsx = extensionHandlers['.ts'];
  if (!isInTsx || !loadWithTsx) return undefined;

  // tsx has no API for this, but it watches each file that it loads. So it loads each file into a module that executes
  // nothing.
  return (files) => {
    for (const file of files.filter((path) => !isInstalled(path))) {
      try {
        loadWithTsx({ _compile: () => undefined }, file);
      } catch {
        // tsx registers the file before it fails to compile it.
      }
    }
  };
}
