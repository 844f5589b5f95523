import { resolve } from 'node:path';
import type { BuildRequest, Compilation } from '../builder.js';
import { getFileGraph } from '../../../typescript/queries/file-graph.js';
import { createProjectUnit } from '../../../typescript/adapters/source-unit.js';
import { mayContainCall } from '../../../planner/find-call-sites.js';
import type { Ts7Config } from '../../../typescript/adapters/ts7/config.js';
import { isDeclarationFileName } from '../../../typescript/adapters/ts7/program.js';
import type { Session } from '../../../typescript/adapters/ts7/session.js';
import { Snapshot } from '../../../typescript/adapters/ts7/snapshot.js';

export interface BuildTarget {
  /** Returns the program, which is loaded on first use. */
  readonly getSnapshot: () => Snapshot;
  readonly getSourceNames: () => readonly string[];
}

export type Build = (target: BuildTarget, request: BuildRequest) => ReturnType<Compilation['build']>;

export function createCompilation(session: Session, config: Ts7Config, build: Build): Compilation {
  // By default the API reads a referenced project from its sources, and skips emit on the errors that it finds itself.
  const options = { ...config.options, disableSourceOfProjectReferenceRedirect: true, noEmitOnError: false };
  const hasStrictNulls = options.strictNullChecks ?? options.strict ?? true;
  const roots = new Set(config.fileNames);
  let userSnapshot: Snapshot | undefined;
  let strictSnapshot: Snapshot | undefined;

  const getSnapshot = (): Snapshot => (userSnapshot ??= Snapshot.load(session, { ...config, options }));

  function getStrictSnapshot(): Snapshot {
    if (hasStrictNulls) return getSnapshot();
    return (strictSnapshot ??= Snapshot.load(session, { ...config, options: { ...options, strictNullChecks: true } }));
  }

  function getSourceNames(): string[] {
    const { remote } = getSnapshot();
    const isProjectSource = (name: string): boolean =>
      !isDeclarationFileName(name) && (roots.has(name) || !remote.getSourceFileMetadata(name)?.isFromExternalLibrary);
    return getSnapshot()
      .getFileNames()
      .flatMap((name) => (isProjectSource(name) ? resolve(name) : []));
  }

  function updateSnapshot(before: Snapshot | undefined, paths: readonly string[]): Snapshot | undefined {
    const after = before?.applyEdits(paths);
    if (after !== before) before?.dispose();
    return after;
  }

  return {
    getSourceNames,
    getFileGraph: () => getFileGraph(getSnapshot()),
    getText: (fileName) => getSnapshot().program.getSourceFile(fileName)?.text,
    openFile(fileName, apiNames) {
      const { ts, program } = getSnapshot();
      const file = program.getSourceFile(fileName);
      if (!file || !mayContainCall(ts, file, apiNames)) return undefined;
      return createProjectUnit(getStrictSnapshot(), fileName, apiNames);
    },
    applyEdits(paths) {
      userSnapshot = updateSnapshot(userSnapshot, paths);
      strictSnapshot = updateSnapshot(strictSnapshot, paths);
    },
    build: (request) => build({ getSnapshot, getSourceNames }, request),
    close() {
      userSnapshot?.dispose();
      strictSnapshot?.dispose();
    },
  };
}
