import { resolve } from 'node:path';
import type { FileGraph } from '../typescript/port.js';
import { createDependentIndex } from '../project/dependencies.js';

/**
 * Tracks a program through edits that keep its file set. The returned function takes the graph after an edit, and
 * returns the files whose types may have changed, or `undefined` if that may be any file.
 */
export function createAffectedFileFinder(
  initialGraph: FileGraph,
): (graph: FileGraph, edited: readonly string[]) => Set<string> | undefined {
  const dependents = createDependentIndex();
  const ambient = new Set<string>();

  function addFiles(graph: FileGraph, paths: Iterable<string>): void {
    for (const path of paths) {
      dependents.addFile(graph, path);
      if (graph.isAmbient(path)) ambient.add(path);
      else ambient.delete(path);
    }
  }

  addFiles(
    initialGraph,
    initialGraph.fileNames.map((name) => resolve(name)),
  );
  return (graph, edited) => {
    const affected = new Set(dependents.removeAffected(edited));
    const affectsAmbientFile = (): boolean => [...ambient].some((path) => affected.has(path));
    const affectedAmbientBefore = affectsAmbientFile();
    addFiles(graph, affected);
    return affectedAmbientBefore || affectsAmbientFile() ? undefined : affected;
  };
}
