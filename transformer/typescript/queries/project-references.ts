// A referenced project is read from its declaration files, from which `removeComments` strips the tags.
import { dirname, join, relative, resolve } from 'node:path';
import type ts from 'typescript';
import type { CompilerApi, ReferencedProject, ProgramContext } from '../compiler-api.js';
import { createPackageSourceFinder } from './packages.js';
import { memoize } from '../memoize.js';

interface ReferencedSource {
  readonly path: string;
  readonly removesComments: boolean;
}

const sourcesByProgram = new WeakMap<ProgramContext, ReadonlyMap<string, ReferencedSource>>();

/** Returns the source of `fileName`, if that is a declaration file emitted by a referenced project. */
export function findReferencedSource(programContext: ProgramContext, fileName: string): ReferencedSource | undefined {
  const sources =
    sourcesByProgram.get(programContext) ?? new Map(programContext.getReferences().flatMap(listDeclarationOutputs));
  sourcesByProgram.set(programContext, sources);
  return sources.size > 0 ? sources.get(resolve(fileName)) : undefined;
}

const packageSourceFinders = new WeakMap<ProgramContext, (fileName: string) => string | undefined>();

/**
 * Returns the source of `fileName`, if a referenced project or a package emitted that declaration file without
 * comments.
 */
export function findCommentedSource(programContext: ProgramContext, fileName: string): string | undefined {
  const source = findReferencedSource(programContext, fileName);
  if (source) return source.removesComments ? source.path : undefined;
  const findInPackage = packageSourceFinders.get(programContext) ?? createPackageSourceFinder(programContext.directory);
  packageSourceFinders.set(programContext, findInPackage);
  return findInPackage(fileName);
}

function listDeclarationOutputs({ path, options, fileNames }: ReferencedProject): [output: string, ReferencedSource][] {
  // A referenced project is composite, so `rootDir` defaults to the directory of its tsconfig.
  const { removeComments = false, rootDir = dirname(path), outDir, declarationDir = outDir ?? rootDir } = options;
  return fileNames.map((source) => [
    resolve(join(declarationDir, relative(rootDir, source)).replace(/\.([cm]?)[jt]sx?$/, '.d.$1ts')),
    { path: source, removesComments: removeComments },
  ]);
}

/**
 * Creates the function that maps a declaration in a comment-stripped declaration file to its counterpart in the source.
 */
export function createSourceDeclarationFinder(programContext: ProgramContext): (declaration: ts.Node) => ts.Node {
  const mapToSourceDeclarations = memoize(
    (file: ts.SourceFile): ReadonlyMap<ts.Node, ts.Node | undefined> | undefined => {
      const source = file.isDeclarationFile ? findCommentedSource(programContext, file.fileName) : undefined;
      if (source === undefined) return undefined;
      const sourceDeclarations = groupDeclarationsByPath(programContext.ts, programContext.parse(source));
      return new Map(
        [...groupDeclarationsByPath(programContext.ts, file)].flatMap(([path, nodes]) =>
          nodes.map((node, index) => [node, sourceDeclarations.get(path)?.[index]] as const),
        ),
      );
    },
  );
  return (declaration) => mapToSourceDeclarations(declaration.getSourceFile())?.get(declaration) ?? declaration;
}

/** Groups the declarations in `file` by the path of their enclosing names, in source order. */
function groupDeclarationsByPath(ts: CompilerApi, file: ts.SourceFile): Map<string, ts.Node[]> {
  const found = new Map<string, ts.Node[]>();
  const addDeclaration = (path: string, node: ts.Node): void =>
    void found.set(path, [...(found.get(path) ?? []), node]);

  function visit(node: ts.Node, parentPath: string): void {
    if (ts.isBlock(node) || ts.isDecorator(node) || ts.isImportDeclaration(node)) return;
    const isField = ts.isPropertyDeclaration(node) || node.kind === ts.SyntaxKind.Parameter;
    const { name, modifiers, initializer } = node as Partial<ts.ParameterDeclaration>;
    const label =
      ts.isIndexSignatureDeclaration(node) || ts.isMappedTypeNode(node)
        ? '[]'
        : (name as Partial<ts.Identifier> | undefined)?.text;
    const paths =
      label === undefined
        ? [parentPath]
        : [`${parentPath}/${node.kind === ts.SyntaxKind.Parameter ? '()' : ''}${label}`];
    // For a parameter property, the declaration file has both a parameter and a property.
    const isProperty = ts.isConstructorDeclaration(node.parent) && modifiers?.some((each) => !ts.isDecorator(each));
    if (isProperty) paths.push(`${parentPath}/${label}`);
    for (const path of paths) {
      if (label !== undefined) addDeclaration(path, node);
      ts.forEachChild(node, (child) => (isField && child === initializer ? undefined : visit(child, path)));
    }
  }

  for (const statement of file.statements) visit(statement, '');
  return found;
}
