// Computes the files that a guard may depend on. Recording only the declarations that the reader visits would be
// unsound: an alias of `string`, a re-export or the test of a conditional type leaves no trace in the resulting type.
import { existsSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { getComponentForVirtualFile } from '../sfc/virtual-files.js';
import type { FileGraph } from '../typescript/port.js';

interface GraphCache {
  /** Maps the platform path of each program file to the compiler's name for it. */
  readonly names: ReadonlyMap<string, string>;
  readonly manifests: Map<string, readonly string[]>;
  shared?: ReadonlySet<string>;
}

const graphCaches = new WeakMap<FileGraph, GraphCache>();

/**
 * Returns `roots`, the files that declare globals, their transitive imports, and the package.json files above all of
 * those. The paths are absolute and use the platform's separator.
 */
export function getDependencies(graph: FileGraph, roots: readonly string[]): string[] {
  const shared = getGlobalDependencies(graph);
  return [...shared, ...collectDependencies(graph, roots, shared)];
}

/** Returns the dependencies that all files of `graph` share. */
export function getGlobalDependencies(graph: FileGraph): ReadonlySet<string> {
  const cache = getGraphCache(graph);
  cache.shared ??= collectDependencies(
    graph,
    graph.fileNames.filter((name) => graph.isAmbient(name)),
    new Set(),
  );
  return cache.shared;
}

/** Returns `roots`, their transitive imports and their package.json files, except for `excluded`. */
export function collectDependencies(
  graph: FileGraph,
  roots: readonly string[],
  excluded: ReadonlySet<string>,
): Set<string> {
  const cache = getGraphCache(graph);
  const reached = new Set<string>();
  const pending = new Set(roots.flatMap((root) => cache.names.get(resolve(root)) ?? []));
  for (const name of pending) {
    const path = resolve(name);
    if (excluded.has(path)) continue;
    reached.add(getComponentForVirtualFile(path) ?? path);
    for (const manifest of findAncestorManifests(dirname(path), cache))
      if (!excluded.has(manifest)) reached.add(manifest);
    for (const imported of graph.getImports(name)) pending.add(imported);
  }
  return reached;
}

function getGraphCache(graph: FileGraph): GraphCache {
  const cache = graphCaches.get(graph) ?? {
    names: new Map(graph.fileNames.map((name) => [resolve(name), name])),
    manifests: new Map(),
  };
  graphCaches.set(graph, cache);
  return cache;
}

/** Includes every ancestor, because a package may have a package.json in `dist` below the one with its `exports`. */
function findAncestorManifests(directory: string, cache: GraphCache): readonly string[] {
  let manifests = cache.manifests.get(directory);
  if (!manifests) {
    const path = join(directory, 'package.json');
    const ancestorManifests = dirname(directory) === directory ? [] : findAncestorManifests(dirname(directory), cache);
    manifests = existsSync(path) ? [path, ...ancestorManifests] : ancestorManifests;
    cache.manifests.set(directory, manifests);
  }
  return manifests;
}

/**
 * The inverse of `getDependencies`. It persists across programs, so that a rebuild traverses only the affected files.
 */
export interface DependentIndex {
  /** Indexes `fileName` and its transitive imports. */
  addFile(graph: FileGraph, fileName: string): void;
  /** Returns `paths` and their transitive importers, which must then be added again. */
  removeAffected(paths: readonly string[]): ReadonlySet<string>;
}

export function createDependentIndex(): DependentIndex {
  const indexedPaths = new Set<string>();
  // A removed import stays in this map, which at worst causes an unnecessary rewrite.
  const importers = new Map<string, Set<string>>();
  return {
    addFile(graph, fileName) {
      const pending = new Set([fileName]);
      for (const name of pending) {
        const path = resolve(name);
        if (indexedPaths.has(path)) continue;
        indexedPaths.add(path);
        for (const imported of graph.getImports(name)) {
          importers.set(resolve(imported), (importers.get(resolve(imported)) ?? new Set<string>()).add(path));
          pending.add(imported);
        }
      }
    },
    removeAffected(paths) {
      const affected = new Set(paths);
      for (const path of affected) {
        indexedPaths.delete(path);
        for (const importer of importers.get(path) ?? []) affected.add(importer);
      }
      return affected;
    },
  };
}
