import { resolve } from 'node:path';
import type ts from 'typescript';
import { toForwardSlashes } from '../../forward-slashes.js';
import { isRealOrVirtualFile } from '../../../sfc/virtual-files.js';
import { READING_OPTIONS, type LiveProgram } from '../compiler.js';
import { getFileGraph } from '../../queries/file-graph.js';
import { createProjectUnit } from '../source-unit.js';
import { getJsDocParsingOptions, type TypeScript } from './load-typescript.js';
import type { ProgramContext } from '../../compiler-api.js';
import type { Ts6Config } from './config.js';
import { getProgramContext } from './program-context.js';
import { addVirtualFiles } from './components.js';

/** Creates a program that tracks edits, and parses only changed files again. */
export function createLiveProgram(ts: TypeScript, readConfig: () => Ts6Config): LiveProgram {
  const texts = new Map<string, string>();
  const sourceFiles = new Map<string, ts.SourceFile>();
  const extraRoots = new Set<string>();
  let setup: { config: Ts6Config; options: ts.CompilerOptions; host: ts.CompilerHost } | undefined;
  let serializedOptions = '';
  let program: ts.Program | undefined;
  let isCurrent = false;

  function createHost(options: ts.CompilerOptions): ts.CompilerHost {
    const baseHost = addVirtualFiles(ts.createCompilerHost(options));
    const host: ts.CompilerHost & Pick<ts.WatchCompilerHost<ts.BuilderProgram>, 'useSourceOfProjectReferenceRedirect'> =
      {
        ...baseHost,
        ...getJsDocParsingOptions(ts, 'ParseForTypeInfo'),
        fileExists: (name) => texts.has(resolve(name)) || baseHost.fileExists(name),
        // The output of a referenced project may be missing or stale.
        useSourceOfProjectReferenceRedirect: () => true,
        getSourceFile(name, parseOptions) {
          const path = resolve(name);
          const cached = sourceFiles.get(path);
          const format = typeof parseOptions === 'object' ? parseOptions.impliedNodeFormat : undefined;
          if (cached && cached.impliedNodeFormat === format) return cached;
          const text = texts.get(path) ?? baseHost.readFile(name);
          if (text === undefined) return undefined;
          // The checker sets parent pointers when it binds the file, so `setParentNodes` is unnecessary.
          const file = ts.createSourceFile(name, text, parseOptions);
          sourceFiles.set(path, file);
          return file;
        },
      };
    return host;
  }

  function getProgram(): ts.Program {
    if (program && isCurrent) return program;
    if (!setup) {
      const config = readConfig();
      const options = { ...config.options, ...READING_OPTIONS };
      if (serializedOptions !== JSON.stringify(options)) sourceFiles.clear();
      serializedOptions = JSON.stringify(options);
      setup = { config, options, host: createHost(options) };
      // An `oldProgram` would reuse its module resolutions.
      program = undefined;
    }
    const { config, options, host } = setup;
    program = ts.createProgram({
      rootNames: [
        ...config.fileNames,
        ...[...(config.extraRoots ?? []), ...extraRoots].filter((name) => host.fileExists(name)),
      ].map(toForwardSlashes),
      options,
      projectReferences: config.projectReferences,
      host,
      oldProgram: program,
    });
    isCurrent = true;
    return program;
  }

  const getContext = (): ProgramContext => getProgramContext(ts, getProgram(), setup?.config.path);

  return {
    setText(fileName, text) {
      const path = resolve(fileName);
      const sourceFile = getProgram().getSourceFile(path);
      if (sourceFile?.text === text) return;
      if (!sourceFile) extraRoots.add(path);
      texts.set(path, text);
      sourceFiles.delete(path);
      isCurrent = false;
    },
    invalidate(paths) {
      for (const path of paths.map((name) => resolve(name))) {
        const isEdit = program?.getSourceFile(path) && isRealOrVirtualFile(path) && !path.endsWith('.json');
        if (!isEdit) setup = undefined;
        texts.delete(path);
        sourceFiles.delete(path);
        isCurrent = false;
      }
    },
    openFile: (fileName, apiNames) => createProjectUnit(getContext(), resolve(fileName), apiNames),
    getFileGraph: () => getFileGraph(getContext()),
    close() {
      texts.clear();
      sourceFiles.clear();
      setup = program = undefined;
    },
  };
}
