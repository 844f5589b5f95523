import type ts from 'typescript';
import type { FileGraph } from '../port.js';
import type { ProgramContext } from '../compiler-api.js';
import { findCommentedSource } from './project-references.js';

/**
 * The module specifiers that the compiler collects from a file while it builds a program. These fields are internal,
 * but exist in every version from 5.0. The public alternative is to traverse every library file again.
 */
interface CollectedNames {
  readonly imports: readonly ts.StringLiteralLike[];
  readonly moduleAugmentations: readonly (ts.StringLiteral | ts.Identifier)[];
}

const graphs = new WeakMap<ProgramContext, FileGraph>();

export function getFileGraph(programContext: ProgramContext): FileGraph {
  const graph = graphs.get(programContext) ?? createFileGraph(programContext);
  graphs.set(programContext, graph);
  return graph;
}

function createFileGraph(programContext: ProgramContext): FileGraph {
  const { ts, program } = programContext;
  const imports = new Map<string, readonly string[]>();
  const getFile = (name: string): (ts.SourceFile & CollectedNames) | undefined =>
    program.getSourceFile(name) as (ts.SourceFile & CollectedNames) | undefined;

  function findImports(file: ts.SourceFile & CollectedNames): string[] {
    const checker = program.getTypeChecker();
    const targets = [...file.imports, ...file.moduleAugmentations].flatMap((name) => {
      // A synthesized import, such as the JSX runtime, cannot affect a type.
      if (name.pos < 0 || ts.isIdentifier(name)) return [];
      return checker.getSymbolAtLocation(name)?.declarations ?? [];
    });
    return [...new Set(targets.map((target) => target.getSourceFile().fileName)), ...getCommentSources(file.fileName)];
  }

  /**
   * Returns the source file that contains the tags of the declaration file `fileName`, which counts as one of its
   * imports.
   */
  function getCommentSources(fileName: string): string[] {
    const source = findCommentedSource(programContext, fileName);
    return source === undefined || source === fileName ? [] : [source];
  }

  return {
    fileNames: [...new Set(programContext.getFileNames().flatMap((name) => [name, ...getCommentSources(name)]))],
    getImports(fileName) {
      const file = getFile(fileName);
      const found = imports.get(fileName) ?? (file ? findImports(file) : []);
      imports.set(fileName, found);
      return found;
    },
    isAmbient(fileName) {
      const file = getFile(fileName);
      if (!file || fileName.endsWith('.json')) return false;
      return (
        !ts.isExternalModule(file) ||
        file.moduleAugmentations.length > 0 ||
        file.statements.some(ts.isNamespaceExportDeclaration) ||
        // A codec's encoded type is read wherever its decoded type is checked, without an import of this file.
        (file.imports.some(({ text }) => text === 'guardsmith') && /\bCodec\b/.test(file.text))
      );
    },
  };
}
