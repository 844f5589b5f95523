// The AST equivalent of `rewrite-actions.ts`.
import type ts from 'typescript';
import type { ActionEdit } from '../plan/replacements.js';
import type { TypeScript } from '../typescript/adapters/ts6/load-typescript.js';
import { forEachValueNode } from '../typescript/queries/value-syntax.js';

type ActionEditOfKind<Kind> = Extract<ActionEdit, { editKind: Kind }>;

function createParameter(ts: TypeScript, name: string, isRest: boolean): ts.ParameterDeclaration {
  const dots = isRest ? ts.factory.createToken(ts.SyntaxKind.DotDotDotToken) : undefined;
  return ts.factory.createParameterDeclaration(undefined, dots, name);
}

export function wrapActionFunction(
  ts: TypeScript,
  node: ts.Node,
  { text, parameters, guard }: ActionEditOfKind<'action'>,
): ts.Node {
  const { factory } = ts;
  const isArrow = ts.isArrowFunction(node);
  const isFunction = ts.isFunctionDeclaration(node) || ts.isFunctionExpression(node) || ts.isMethodDeclaration(node);
  if ((!isArrow && !isFunction) || !node.body) return node;

  const isMoved = (statement: ts.Node): boolean => text.directives.some(({ end }) => end === statement.end);
  const body = ts.isBlock(node.body)
    ? factory.updateBlock(
        node.body,
        node.body.statements.filter((statement) => !isMoved(statement)),
      )
    : node.body;
  const async = text.isAsync ? [factory.createModifier(ts.SyntaxKind.AsyncKeyword)] : undefined;
  const { asteriskToken: star, typeParameters, parameters: originalParameters } = node;
  const inner = isArrow
    ? factory.createArrowFunction(async, typeParameters, originalParameters, undefined, undefined, body)
    : factory.createFunctionExpression(
        async,
        star,
        undefined,
        typeParameters,
        originalParameters,
        undefined,
        body as ts.Block,
      );
  // The compiler stores facts such as the use of `arguments` on the original node.
  ts.setOriginalNode(inner, node);
  ts.setEmitFlags(inner, ts.EmitFlags.NoComments);

  const isRest = (index: number): boolean => text.hasRest && index === parameters.length - 1;
  const args = parameters.map((name, index) =>
    isRest(index) ? factory.createSpreadElement(factory.createIdentifier(name)) : factory.createIdentifier(name),
  );
  const call = factory.createCallExpression(factory.createIdentifier(guard), undefined, [
    factory.createArrayLiteralExpression(args),
    inner,
  ]);
  const block = factory.createBlock(
    [
      ...text.directives.map((directive) =>
        factory.createExpressionStatement(factory.createStringLiteral(directive.text)),
      ),
      factory.createReturnStatement(
        star ? factory.createYieldExpression(star, factory.createAwaitExpression(call)) : call,
      ),
    ],
    true,
  );
  const plainParameters = parameters.map((name, index) => createParameter(ts, name, isRest(index)));
  if (isArrow)
    return factory.updateArrowFunction(
      node,
      async,
      undefined,
      plainParameters,
      undefined,
      node.equalsGreaterThanToken,
      block,
    );
  if (ts.isFunctionExpression(node))
    return factory.updateFunctionExpression(node, async, star, node.name, undefined, plainParameters, undefined, block);
  return ts.isFunctionDeclaration(node)
    ? factory.updateFunctionDeclaration(
        node,
        node.modifiers,
        star,
        node.name,
        undefined,
        plainParameters,
        undefined,
        block,
      )
    : factory.updateMethodDeclaration(
        node,
        node.modifiers,
        star,
        node.name,
        undefined,
        undefined,
        plainParameters,
        undefined,
        block,
      );
}

/** Returns `node` without its export, or `undefined` if nothing remains. */
export function removeExport(
  ts: TypeScript,
  node: ts.Node,
  { constant }: ActionEditOfKind<'removeExport'>,
): ts.Node | undefined {
  const { factory } = ts;
  if (ts.isVariableStatement(node)) return factory.updateVariableStatement(node, undefined, node.declarationList);
  return ts.isExportAssignment(node) && constant !== undefined
    ? createConstStatement(ts, constant, node.expression)
    : undefined;
}

function createConstStatement({ factory, NodeFlags }: TypeScript, name: string, value: ts.Expression): ts.Statement {
  const declaration = factory.createVariableDeclaration(name, undefined, undefined, value);
  return factory.createVariableStatement(
    undefined,
    factory.createVariableDeclarationList([declaration], NodeFlags.Const),
  );
}

/** Creates the statements that export the value of `edit`. `declarations` has the file's top-level names. */
export function createExportStatements(
  ts: TypeScript,
  edit: ActionEditOfKind<'addExport'>,
  declarations: ReadonlyMap<string, ts.Identifier>,
): ts.Statement[] {
  const { factory } = ts;
  const { exportedAs, local, imported } = edit;
  const statements: ts.Statement[] = [];
  if (imported && !('guard' in edit)) return [createExportDeclaration(ts, imported.name, exportedAs, imported.from)];
  const declared = declarations.get(local);
  if (!('guard' in edit)) return [createExportDeclaration(ts, createLocalIdentifier(ts, local, declared), exportedAs)];

  // The compiler rewrites references to a named import only in nodes that it parsed.
  if (imported) {
    const clause = factory.createImportClause(
      false,
      undefined,
      factory.createNamespaceImport(factory.createIdentifier(local)),
    );
    statements.push(factory.createImportDeclaration(undefined, clause, factory.createStringLiteral(imported.from)));
  }
  const target = imported
    ? factory.createElementAccessExpression(factory.createIdentifier(local), factory.createStringLiteral(imported.name))
    : createLocalIdentifier(ts, local, declared);
  const { name, rest } = edit.forwarder;
  const args = [factory.createIdentifier(rest), target];
  const result = factory.createCallExpression(factory.createIdentifier(edit.guard), undefined, args);
  const forwarder = factory.createFunctionExpression(
    [factory.createModifier(ts.SyntaxKind.AsyncKeyword)],
    undefined,
    undefined,
    undefined,
    [createParameter(ts, rest, true)],
    undefined,
    factory.createBlock([factory.createReturnStatement(result)], true),
  );
  // CommonJS output would not export a synthesized function declaration.
  return [...statements, createConstStatement(ts, name, forwarder), createExportDeclaration(ts, name, exportedAs)];
}

function createLocalIdentifier(ts: TypeScript, name: string, declared: ts.Identifier | undefined): ts.Identifier {
  const identifier = ts.factory.createIdentifier(name);
  if (!declared) return identifier;
  if (!ts.isVariableDeclaration(declared.parent) && !ts.isBindingElement(declared.parent))
    return ts.setOriginalNode(identifier, declared);
  // CommonJS output would still refer to a formerly exported variable as `exports.name`, which is now assigned last or
  // is the forwarder.
  forEachValueNode(ts, declared.getSourceFile(), (node) => {
    if (ts.isIdentifier(node) && node.text === name) ts.setEmitFlags(node, ts.EmitFlags.LocalName);
  });
  return identifier;
}

function createExportDeclaration(
  { factory }: TypeScript,
  local: string | ts.Identifier,
  exportedAs: string,
  from?: string,
): ts.Statement {
  const namedExports = factory.createNamedExports([factory.createExportSpecifier(false, local, exportedAs)]);
  return factory.createExportDeclaration(
    undefined,
    false,
    namedExports,
    from === undefined ? from : factory.createStringLiteral(from),
  );
}
