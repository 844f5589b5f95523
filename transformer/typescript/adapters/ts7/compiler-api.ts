import type { RenamedApiName, CompilerApi, SharedApiName } from '../../compiler-api.js';
import type { ast as Ast, Session } from './session.js';

const compilerApis = new WeakMap<object, CompilerApi>();

/** Returns the syntax functions and flags of TypeScript 7 under their TypeScript 6 names. */
export function getCompilerApi({ ast, native }: Session): CompilerApi {
  const cached = compilerApis.get(ast);
  if (cached) return cached;
  const adapter = {
    ...native,
    ...ast,
    forEachChild: (node: Ast.Node, visit: (child: Ast.Node) => unknown) => node.forEachChild(visit),
    getModifiers: (node: { modifiers?: readonly Ast.Node[] }) => node.modifiers?.filter(ast.isModifier),
    isClassLike: ast.isClassLikeDeclaration,
    isMethodSignature: ast.isMethodSignatureDeclaration,
    isPropertySignature: ast.isPropertySignatureDeclaration,
    isTypeNode: (node: Ast.Node) => ast.isTypeNode(node) || ast.isExpressionWithTypeArguments(node),
    isStringLiteralLike: ast.isStringLiteralLikeNode,
  } satisfies Record<SharedApiName | RenamedApiName, unknown>;
  // The nodes have the TypeScript 6 fields, although their declared types are unrelated.
  compilerApis.set(ast, adapter as unknown as CompilerApi);
  return adapter as unknown as CompilerApi;
}
