import { existsSync, statSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import type { BuildConfig, Builder, Compilation, BuildResult } from './builders/builder.js';
import { getDependencies } from '../project/dependencies.js';
import { isInstalled, readText, listAncestors } from '../project/paths.js';
import { createChangeTracker } from '../project/change-tracker.js';
import { createAffectedFileFinder } from './affected-files.js';
import { listDirectories } from './list-directories.js';
import { createProjectBuild } from './project-build.js';

/** The watch-mode build of one tsconfig. It is valid until the program's options or file set change. */
export interface WatchedProject {
  readonly config: BuildConfig;
  readonly result: BuildResult;
  /** Returns the directories to watch. */
  getDirectories(): Iterable<string>;
  /** Returns the source files edited on disk since the last call, or `'outdated'` if the project must be reopened. */
  consumeChanges(): readonly string[] | 'outdated';
  /** Returns `false` if the edits changed the program's file set, so that the project must be reopened. */
  rebuild(edited: readonly string[]): Promise<boolean>;
  close(): void;
}

export interface WatchContext {
  readonly builder: Builder;
  /** The paths that any project has written in this process. */
  readonly outputs: Set<string>;
  /** A timestamp from before the tsconfig was read. */
  readonly readAt: number;
}

/** Opens a project and builds it. */
export async function openWatchedProject(
  path: string,
  config: BuildConfig,
  context: WatchContext,
): Promise<WatchedProject> {
  const compilation = config.createCompilation(true);
  try {
    return await trackProject(path, config, compilation, context);
  } catch (error) {
    compilation.close();
    throw error;
  }
}

async function trackProject(
  path: string,
  config: BuildConfig,
  compilation: Compilation,
  { builder, outputs, readAt }: WatchContext,
): Promise<WatchedProject> {
  const roots = new Set([path, ...config.fileNames].map((name) => dirname(resolve(name))));
  let listing = listDirectories(roots);
  /** Initially empty, so that the first check finds any file created since the tsconfig was read. */
  let directoryTimes = '';

  const project = createProjectBuild(path, compilation);
  async function build(affected?: ReadonlySet<string>): Promise<BuildResult> {
    const buildResult = await project.build(affected);
    for (const output of buildResult.writtenPaths) outputs.add(output);
    return buildResult;
  }

  let result = await build();
  const graph = compilation.getFileGraph();
  const sources = new Set(graph.fileNames.map((name) => resolve(name)));
  const findAffectedFiles = createAffectedFileFinder(graph);
  const manifests = listAncestors(dirname(path)).map((ancestor) => join(ancestor, 'package.json'));
  const moduleDirectories = listAncestors(dirname(path)).map((ancestor) => join(ancestor, 'node_modules'));
  const inputs = [
    ...getDependencies(graph, graph.fileNames),
    ...[...config.sources, ...config.references].map((name) => resolve(name)),
  ];
  const changeTracker = createChangeTracker();
  changeTracker.track([...inputs, ...manifests, ...moduleDirectories], readAt);

  function hasFileSetChanged(): boolean {
    const times = [...listing.directories].map((name) => statSync(name, { throwIfNoEntry: false })?.ctimeMs).join();
    if (times === directoryTimes) return false;
    directoryTimes = times;
    const [before, after] = [listing.files, (listing = listDirectories(roots)).files];
    const isAddedOrRemoved = (name: string): boolean => before.has(name) !== after.has(name) && !outputs.has(name);
    return (
      [...before, ...after].some(isAddedOrRemoved) ||
      !areArraysEqual(builder.readConfig(path).fileNames, config.fileNames)
    );
  }

  const isUnchanged = (name: string): boolean =>
    sources.has(name) && existsSync(name) && readText(name) === compilation.getText(name);
  const isSource = (name: string): boolean => sources.has(name) && !name.endsWith('.json') && existsSync(name);

  return {
    config,
    get result() {
      return result;
    },
    getDirectories: () => [
      ...listing.directories,
      ...new Set(inputs.map((name) => dirname(name))),
      ...moduleDirectories,
    ],
    consumeChanges() {
      const changed = changeTracker.consumeChanges().filter((name) => !isUnchanged(name));
      return changed.every((name) => isSource(name) && !isInstalled(name)) && !hasFileSetChanged()
        ? changed
        : 'outdated';
    },
    async rebuild(edited) {
      compilation.applyEdits(edited);
      const updatedGraph = compilation.getFileGraph();
      if (
        updatedGraph.fileNames.length !== sources.size ||
        !updatedGraph.fileNames.every((name) => sources.has(resolve(name)))
      )
        return false;
      result = await build(findAffectedFiles(updatedGraph, edited));
      return true;
    },
    close: () => compilation.close(),
  };
}

function areArraysEqual(a: readonly string[], b: readonly string[]): boolean {
  return a.length === b.length && a.every((item, index) => item === b[index]);
}
