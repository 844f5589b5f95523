import type ts from 'typescript';
import {
  getTrailingDocComment,
  getLeadingDocComments,
  getAllDocComments,
  hasValueTag,
} from '../../../runtime/graph/jsdoc/doc-comments.js';
import type { Comment, Package } from '../annotations.js';
import type { CompilerApi, ProgramContext } from '../compiler-api.js';
import { memoize } from '../memoize.js';
import { createPackageFinder } from './packages.js';
import { createSourceDeclarationFinder } from './project-references.js';

export interface CommentReader {
  readonly getComments: (declarations: readonly ts.Node[] | undefined) => Comment[];
  /** Returns the tagged comments inside `type`, or after it on the same line, which belong to no declaration. */
  readonly findStrayComments: (type: ts.Node) => Comment[];
  readonly getPackage: (file: ts.SourceFile) => Package | undefined;
}

/** Creates the reader of the doc comments in a program. */
export function createCommentReader(programContext: ProgramContext): CommentReader {
  const getPackage = createPackageFinder(programContext);
  const findSourceDeclaration = createSourceDeclarationFinder(programContext);
  const readComments = memoize((declaration: ts.Node): Comment[] => {
    const [file, source] = [declaration.getSourceFile(), findSourceDeclaration(declaration)];
    const found = getCommentPositions(programContext.ts, source).flatMap((position) =>
      getLeadingDocComments(source.getSourceFile().text, position),
    );
    return found.map((comment) => ({ ...comment, package: getPackage(file) }));
  });

  function findStrayComments(type: ts.Node): Comment[] {
    const { ts } = programContext;
    if (type.pos < 0 || ts.isNamedTupleMember(type)) return [];
    const file = type.getSourceFile();
    const starts = [type.pos, ...(ts.isUnionTypeNode(type) ? type.types.slice(0, -1).map(({ end }) => end) : [])];
    const found = [
      ...starts.flatMap((start) => getAllDocComments(file.text, start)),
      ...getTrailingDocComment(file.text, type.end),
    ];
    return found.filter(hasValueTag).map((comment) => ({ ...comment, package: getPackage(file) }));
  }

  return { getComments: (declarations = []) => declarations.flatMap(readComments), findStrayComments, getPackage };
}

/** Returns the offsets at which a comment of `declaration` may start: before, between and after its decorators. */
function getCommentPositions(ts: CompilerApi, declaration: ts.Node): number[] {
  // The comment of a mapped type's property is inside the brace, and that of a variable precedes its statement.
  if (ts.isMappedTypeNode(declaration)) return [declaration.getStart() + 1];
  if (ts.isVariableDeclaration(declaration)) return [declaration.parent.parent.pos];
  const { modifiers = [] } = declaration as { modifiers?: readonly ts.Node[] };
  return [declaration.pos, ...Array.from(modifiers, ({ end }) => end)];
}
