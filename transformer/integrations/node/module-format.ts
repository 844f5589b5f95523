import { basename, dirname, join } from 'node:path';
import type { ModuleFormat } from '../../typescript/port.js';
import { readText, listAncestors } from '../../project/paths.js';

/** Returns the format that the extension or `"type"` in package.json declares, or `undefined` if syntax decides. */
export function getDeclaredFormat(fileName: string): ModuleFormat | undefined {
  if (/\.[cm]ts$/.test(fileName)) return fileName.endsWith('.mts') ? 'module' : 'commonjs';
  for (const directory of listAncestors(dirname(fileName))) {
    // Node's lookup of the package scope ends here.
    if (basename(directory) === 'node_modules') break;
    const manifest = readText(join(directory, 'package.json'));
    if (manifest === undefined) continue;
    const { type } = JSON.parse(manifest) as { type?: unknown };
    return type === 'module' || type === 'commonjs' ? type : undefined;
  }
  return undefined;
}
