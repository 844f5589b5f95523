// Node's syntax detection (https://nodejs.org/api/packages.html#syntax-detection), applied to TypeScript source.
import type ts from 'typescript';
import type { CompilerApi } from '../compiler-api.js';

const COMMONJS_WRAPPER_PARAMETERS = new Set(['require', 'module', 'exports', '__filename', '__dirname']);

/** Whether `file`, with its types erased, is valid only as an ES module. */
export function hasModuleSyntax(ts: CompilerApi, file: ts.SourceFile): boolean {
  const { SyntaxKind, NodeFlags } = ts;
  const hasModifier = (node: ts.Node, kind: ts.SyntaxKind): boolean =>
    ts.canHaveModifiers(node) && (ts.getModifiers(node)?.some((modifier) => modifier.kind === kind) ?? false);

  /** Node rejects `export =` and `import x = require()`. TypeScript defines them as CommonJS. */
  function isCommonJsStatement(node: ts.Statement): boolean {
    if (ts.isExportAssignment(node)) return node.isExportEquals === true;
    return ts.isImportEqualsDeclaration(node) && !node.isTypeOnly && ts.isExternalModuleReference(node.moduleReference);
  }

  function bindsWrapperParameter(name: ts.BindingName | undefined): boolean {
    if (name === undefined) return false;
    if (ts.isIdentifier(name)) return COMMONJS_WRAPPER_PARAMETERS.has(name.text);
    return name.elements.some((element) => ts.isBindingElement(element) && bindsWrapperParameter(element.name));
  }

  function isModuleStatement(node: ts.Statement): boolean {
    if (ts.isImportDeclaration(node)) return !node.importClause || !ts.isTypeOnlyImportDeclaration(node.importClause);
    if (ts.isExportDeclaration(node)) return !node.isTypeOnly;
    if (ts.isExportAssignment(node)) return true;
    if (ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node)) return false;
    if (hasModifier(node, SyntaxKind.DeclareKeyword)) return false;
    if (hasModifier(node, SyntaxKind.ExportKeyword)) return true;
    if (ts.isClassDeclaration(node)) return bindsWrapperParameter(node.name);
    if (!ts.isVariableStatement(node)) return false;
    const { flags, declarations } = node.declarationList;
    return (flags & NodeFlags.BlockScoped) !== 0 && declarations.some(({ name }) => bindsWrapperParameter(name));
  }

  function isAwait(node: ts.Node): boolean {
    if (ts.isForOfStatement(node)) return node.awaitModifier !== undefined;
    if (!ts.isVariableDeclarationList(node)) return ts.isAwaitExpression(node);
    const blockScopeFlags: ts.NodeFlags = node.flags & NodeFlags.BlockScoped;
    return blockScopeFlags === NodeFlags.AwaitUsing;
  }

  /** Looks for `import.meta` at any depth and for top-level `await`. */
  function containsModuleExpression(): boolean {
    const pending: [node: ts.Node, isTopLevel: boolean][] = [[file, true]];
    for (const [node, isTopLevel] of pending) {
      if (ts.isMetaProperty(node) && node.keywordToken === SyntaxKind.ImportKeyword && node.name.text === 'meta')
        return true;
      if (isTopLevel && isAwait(node)) return true;
      const areChildrenTopLevel = isTopLevel && !ts.isFunctionLike(node);
      ts.forEachChild(node, (child) => void pending.push([child, areChildrenTopLevel]));
    }
    return false;
  }

  if (file.statements.some(isCommonJsStatement)) return false;
  return file.statements.some(isModuleStatement) || containsModuleExpression();
}
