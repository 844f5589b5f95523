import type ts from 'typescript';
import type { FileNames } from '../../emit/naming.js';
import type { CompilerApi } from '../compiler-api.js';
import { forEachValueNode } from './value-syntax.js';

export interface FileIdentifiers extends FileNames {
  /** Maps each declared name to an identifier that declares it. */
  readonly declarations: ReadonlyMap<string, ts.Identifier>;
}

/** Collects the identifiers in `file`, including those that earlier transformers added. */
export function collectIdentifiers(ts: CompilerApi, file: ts.SourceFile): FileIdentifiers {
  const used = new Set<string>();
  forEachValueNode(ts, file, (node) => {
    if (ts.isIdentifier(node)) used.add(node.text);
  });

  const declarations = new Map<string, ts.Identifier>();
  // Blocks are searched too, since `var` is hoisted out of them. An extra name only makes a generated name longer.
  const pending: ts.Node[] = [...file.statements];
  for (const node of pending) {
    if (ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node) || ts.isExportDeclaration(node)) continue;
    if (ts.isExpression(node) || ts.isTypeNode(node)) continue;
    const { name } = node as { name?: ts.Node };
    if (name && ts.isIdentifier(name) && !declarations.has(name.text)) declarations.set(name.text, name);
    const opensScope =
      ts.isFunctionLike(node) || ts.isClassLike(node) || ts.isModuleDeclaration(node) || ts.isEnumDeclaration(node);
    if (!opensScope) ts.forEachChild(node, (child) => void pending.push(child));
  }
  return { used, declared: new Set(declarations.keys()), declarations };
}
