import type ts from 'typescript';
import type { AddedArgument, Edit } from '../plan/replacements.js';
import type { TypeScript } from '../typescript/adapters/ts6/load-typescript.js';
import { wrapActionFunction, removeExport } from './transform-actions.js';

/**
 * Returns a function that applies `edits` to a node whose children are already edited. It returns `undefined` for a
 * removed node.
 */
export function createNodeEditor(
  ts: TypeScript,
  factory: ts.NodeFactory,
  file: ts.SourceFile,
  edits: readonly Edit[],
): (node: ts.Node) => ts.Node | undefined {
  const byEnd = new Map<number, Edit[]>();
  for (const edit of edits) byEnd.set(edit.span.end, [...(byEnd.get(edit.span.end) ?? []), edit]);
  const createCall = (name: string, ...args: ts.Expression[]): ts.Expression =>
    factory.createCallExpression(factory.createIdentifier(name), undefined, args);

  function createArgument(added: AddedArgument): ts.Expression {
    if ('guard' in added)
      return added.kind === 'result' ? createCall(added.guard) : factory.createIdentifier(added.guard);
    if (!('name' in added)) return added.kind === 'true' ? factory.createTrue() : factory.createVoidZero();
    if (added.kind === 'property') return factory.createPropertyAccessExpression(factory.createThis(), added.name);
    return factory.createIdentifier(added.name);
  }

  function addDecorator(node: ts.Node, guard: string): ts.Node {
    if (!ts.canHaveDecorators(node)) return node;
    const modifiers = [factory.createDecorator(createCall(guard)), ...(node.modifiers ?? [])];
    if (ts.isClassDeclaration(node)) {
      const { name, typeParameters, heritageClauses, members } = node;
      return factory.updateClassDeclaration(node, modifiers, name, typeParameters, heritageClauses, members);
    }
    if (ts.isSetAccessorDeclaration(node))
      return factory.updateSetAccessorDeclaration(node, modifiers, node.name, node.parameters, node.body);
    if (!ts.isMethodDeclaration(node)) return node;
    const { asteriskToken: star, name, questionToken: mark, typeParameters, parameters, type, body } = node;
    return factory.updateMethodDeclaration(node, modifiers, star, name, mark, typeParameters, parameters, type, body);
  }

  function applyEdit(node: ts.Node, edit: Edit): ts.Node | undefined {
    switch (edit.editKind) {
      case 'addArguments': {
        if (!ts.isCallExpression(node) && !ts.isNewExpression(node)) return node;
        const args = [...(node.arguments ?? []), ...edit.added.map(createArgument)];
        return ts.isNewExpression(node)
          ? factory.updateNewExpression(node, node.expression, node.typeArguments, args)
          : factory.updateCallExpression(node, node.expression, node.typeArguments, args);
      }
      case 'wrapCallee':
        if (!ts.isCallExpression(node)) return node;
        return factory.updateCallExpression(node, createCall(edit.guard, node.expression), undefined, node.arguments);
      case 'addDecorator':
        return addDecorator(node, edit.guard);
      case 'removeDecorator':
        return ts.isDecorator(node) ? undefined : node;
      case 'removeImport':
        return ts.isImportDeclaration(node) ? undefined : node;
      case 'action':
        return wrapActionFunction(ts, node, edit);
      case 'removeExport':
        return removeExport(ts, node, edit);
      case 'addExport':
        // `applyPlan` appends the export to the file.
        return node;
    }
  }

  return (node) => {
    const parsed = ts.getOriginalNode(node);
    const candidates = parsed.pos < 0 ? undefined : byEnd.get(parsed.end);
    const nodeEdits = candidates?.filter(({ span }) => parsed.getStart(file) === span.start) ?? [];
    return nodeEdits.reduce((edited: ts.Node | undefined, edit) => edited && applyEdit(edited, edit), node);
  };
}
