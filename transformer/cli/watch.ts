import { basename, dirname } from 'node:path';
import { createChangeWaiter } from '../project/directory-watcher.js';
import type { Builder } from './builders/builder.js';
import { TEMPORARY_FILE_NAME } from './builders/atomic-write.js';
import { listDirectories } from './list-directories.js';
import { findConfig, sortProjects } from './build.js';
import { openWatchedProject, type WatchedProject } from './watched-project.js';

/** Builds the tsconfig `root`, and rebuilds after each change until the process is stopped. */
export async function watchSolution(builder: Builder, root: string): Promise<never> {
  const projects = new Map<string, WatchedProject>();
  const outputs = new Set<string>();
  // Output is ignored, or a build that fails after writing some files would trigger itself forever.
  const waitForChange = createChangeWaiter((path) => outputs.has(path) || basename(path) === TEMPORARY_FILE_NAME);
  /** The error that prevented the last build from running. */
  let failure: string | undefined;
  let hasStarted = false;

  function reportStart(): void {
    if (!hasStarted && failure === undefined) printStatus('File change detected. Starting incremental compilation...');
    hasStarted = true;
  }

  /** Reopens every project. A change to the file set is rare, and can change module resolution in any project. */
  async function openAll(): Promise<void> {
    const previousProjects = [...projects.values()];
    projects.clear();
    try {
      const readAt = Date.now();
      for (const [path, config] of sortProjects(findConfig(root), (next) => builder.readConfig(next))) {
        projects.set(path, await openWatchedProject(path, config, { builder, outputs, readAt }));
      }
    } finally {
      previousProjects.forEach((project) => project.close());
    }
  }

  /**
   * Returns `false` if the projects must be reopened. Each project checks the disk after its references have emitted.
   */
  async function rebuildEdited(): Promise<boolean> {
    for (const project of projects.values()) {
      const changes = project.consumeChanges();
      if (changes !== 'outdated' && changes.length === 0) continue;
      reportStart();
      if (changes === 'outdated' || !(await project.rebuild(changes))) return false;
    }
    return true;
  }

  async function runBuild(): Promise<void> {
    if (failure !== undefined || projects.size === 0 || !(await rebuildEdited())) await openAll();
    else if (!hasStarted) return;
    failure = undefined;
    const results = [...projects.values()].map(({ result }) => result);
    reportResult(
      results.map(({ report }) => report).join(''),
      results.reduce((sum, { errorCount }) => sum + errorCount, 0),
    );
  }

  printStatus('Starting compilation in watch mode...');
  const directories = new Set<string>();
  for (;;) {
    try {
      await runBuild();
      directories.clear();
    } catch (error) {
      const message = error instanceof Error ? error.message : String(error);
      if (message !== failure) reportResult(`${message}\n`, 1);
      failure = message;
      // The fix may be in a project that was never opened.
      for (const directory of listDirectories([dirname(root)]).directories) directories.add(directory);
    }
    hasStarted = false;
    for (const project of projects.values())
      for (const directory of project.getDirectories()) directories.add(directory);
    await waitForChange(directories);
  }
}

// The text matches that of `tsc`, because editors and tools such as tsc-watch parse it.
function reportResult(report: string, errorCount: number): void {
  process.stdout.write(report);
  printStatus(`Found ${errorCount} error${errorCount === 1 ? '' : 's'}. Watching for file changes.`);
}

function printStatus(text: string): void {
  process.stdout.write(`${new Date().toLocaleTimeString()} - ${text}\n`);
}
