import { existsSync, readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import type { Program, ReferencedProject, ProgramContext } from '../../compiler-api.js';
import type { Ts7Config } from './config.js';
import { getCompilerApi } from './compiler-api.js';
import { createProgram } from './program.js';
import { toForwardSlashes } from '../../forward-slashes.js';
import type { native, Session } from './session.js';

type Setup = Pick<Ts7Config, 'path' | 'fileNames' | 'options' | 'projectReferences'>;

/**
 * An immutable program. A change creates a new snapshot that shares the parsed files. Each snapshot must be disposed.
 */
export class Snapshot implements ProgramContext {
  readonly ts: ProgramContext['ts'];
  readonly program: Program;
  readonly directory: string;
  readonly remote: native.Program<native.SyntheticProjectId>;
  private readonly ownedResources: { dispose(): void }[] = [];
  private names: readonly string[] | undefined;

  /** Reads every file from disk. */
  static load(session: Session, setup: Setup): Snapshot {
    const state = session.api.createSnapshot({ createPrograms: [createProgramRequest(setup)] });
    return new Snapshot(session, setup, state, state.operation.createdPrograms[0].id);
  }

  private constructor(
    private readonly session: Session,
    private readonly setup: Setup,
    private readonly state: native.Snapshot,
    id: native.SyntheticProjectId,
  ) {
    this.remote = state.getProgram(id) as native.Program<native.SyntheticProjectId>;
    this.ts = getCompilerApi(session);
    this.program = createProgram(session, this.remote, () => this.getFileNames());
    this.directory = dirname(setup.path);
  }

  /** Returns a snapshot in which the `changed` program files are reloaded from disk. */
  applyEdits(changed: readonly string[]): Snapshot {
    return this.applyChanges({ fileNotifications: { changed: changed.map(toForwardSlashes) } });
  }

  /** Returns a snapshot in which `texts` replace the files on disk, with `roots` as additional root files. */
  overrideTexts(texts: ReadonlyMap<string, string>, roots: readonly string[] = []): Snapshot {
    const files = Object.fromEntries([...texts].map(([path, text]) => [toForwardSlashes(path), text]));
    const fileNames = [...new Set([...this.setup.fileNames, ...roots.map(toForwardSlashes)])];
    const request = createProgramRequest({ ...this.setup, fileNames });
    const reconfigurePrograms =
      fileNames.length > this.setup.fileNames.length ? [{ ...request, id: this.remote.id }] : undefined;
    return this.applyChanges({ fileSystem: { kind: 'layer', files }, reconfigurePrograms });
  }

  private applyChanges(changes: native.CreateSnapshotParams): Snapshot {
    const state = this.state.update({ ...changes, ensurePrograms: true });
    return state === this.state ? this : new Snapshot(this.session, this.setup, state, this.remote.id);
  }

  dispose(): void {
    this.ownedResources.forEach((resource) => resource.dispose());
    this.state.dispose();
  }

  getFileNames(): readonly string[] {
    return (this.names ??= this.remote
      .getSourceFileNames()
      .filter((name) => !(LIBRARY_NAME.test(name) && this.remote.getSourceFileMetadata(name)?.isDefaultLibrary)));
  }

  resolve(specifier: string, mode?: number): ReturnType<ProgramContext['resolve']> {
    const resolver = this.session.api.createModuleResolver(this.setup.options);
    const { resolvedModule } = resolver.resolveModuleName(specifier, toForwardSlashes(this.directory), mode);
    resolver.dispose();
    return resolvedModule;
  }

  includes(fileName: string): boolean {
    return this.setup.fileNames.includes(toForwardSlashes(fileName));
  }

  getReferences(): ReturnType<ProgramContext['getReferences']> {
    const getConfigPath = ({ path }: { path: string }): string =>
      path.endsWith('.json') ? path : `${path}/tsconfig.json`;
    const paths = new Set(this.setup.projectReferences?.map(getConfigPath));
    const projects: ReferencedProject[] = [];
    for (const path of paths) {
      if (!existsSync(path)) continue;
      const { fileNames, options, projectReferences = [] } = this.session.api.parseConfigFile(path);
      projects.push({ path, fileNames, options });
      for (const reference of projectReferences) paths.add(getConfigPath(reference));
    }
    return projects;
  }

  parse(fileName: string): ReturnType<ProgramContext['parse']> {
    const parsed = this.session.api.createSourceFile(fileName, readFileSync(fileName, 'utf8'));
    this.ownedResources.push(parsed);
    // The nodes have the fields of TypeScript 6's, though their declarations are unrelated.
    return parsed.sourceFile as unknown as ReturnType<ProgramContext['parse']>;
  }

  createProgramFor(fileName: string): Program {
    const options = { ...this.setup.options, allowJs: true };
    const resource = Snapshot.load(this.session, { ...this.setup, fileNames: [fileName], options });
    this.ownedResources.push(resource);
    return resource.program;
  }
}

const LIBRARY_NAME = /\/lib(\.[^/]+)?\.d\.ts$/;

function createProgramRequest({ fileNames, options, projectReferences }: Setup): native.CreateSnapshotProgramParams {
  return { rootFiles: fileNames.map(toForwardSlashes), compilerOptions: options, options: { projectReferences } };
}
