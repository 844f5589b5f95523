import type ts from 'typescript';
import type { Import } from '../emit/scope.js';
import type { Plan } from '../planner/plan-file.js';
import { isCallReplacement, type CallReplacement as Replacement } from '../plan/replacements.js';
import type { FileIdentifiers } from '../typescript/queries/file-identifiers.js';
import { isEmittedAsCommonJs } from '../typescript/queries/module-specifiers.js';
import { findComputedReceiver } from '../discovery/api-calls.js';
import { createExportStatements } from './transform-actions.js';
import { createNodeEditor } from './transform-edits.js';
import { createStatementFactory } from './statement-factory.js';
import type { TypeScript } from '../typescript/adapters/ts6/load-typescript.js';

/** Applies a plan to `file`, which an earlier transformer may have changed since it was parsed. */
export function applyPlan(
  ts: TypeScript,
  context: ts.TransformationContext,
  file: ts.SourceFile,
  { replacements, guardMap }: Plan,
  { declarations }: FileIdentifiers,
): ts.SourceFile {
  if (replacements.length === 0) return file;
  const { factory } = context;
  // No two calls have the same end offset.
  const byEnd = new Map(
    replacements.filter(isCallReplacement).map((replacement) => [replacement.span.end, replacement]),
  );
  const edits = replacements.flatMap((replacement) => (isCallReplacement(replacement) ? [] : replacement));
  const editNode = createNodeEditor(ts, factory, ts.getOriginalNode(file, ts.isSourceFile), edits);

  function findReplacement(call: ts.CallExpression): Replacement | undefined {
    const [typeArgument] = call.typeArguments ?? [];
    const original = ts.getOriginalNode(call);
    // A transformer that recreated the call may have kept only its children.
    const parsed: ts.Node | undefined =
      original.pos >= 0 ? original : typeArgument && ts.getOriginalNode(typeArgument).parent;
    const candidate = parsed && ts.isCallExpression(parsed) ? byEnd.get(parsed.end) : undefined;
    return candidate && parsed && parsed.pos <= candidate.span.start ? candidate : undefined;
  }

  function replaceCall(call: ts.CallExpression, { guard, editKind, keptArguments }: Replacement): ts.Expression {
    const name = ts.setSourceMapRange(factory.createIdentifier(guard), call.expression);
    const kept = call.arguments.slice(0, keptArguments).map((argument) => visit(argument) as ts.Expression);
    const receiver = findComputedReceiver(ts, call.expression);
    const effects = receiver ? [visit(receiver) as ts.Expression] : [];
    const prependEffects = (all: readonly ts.Expression[]): ts.Expression =>
      all.reduceRight((rest, first) => factory.createComma(first, rest), name);
    if (editKind === 'call') return factory.updateCallExpression(call, prependEffects(effects), undefined, kept);
    return ts.setCommentRange(prependEffects([...effects, ...kept]), call);
  }

  function visit(node: ts.Node): ts.Node | undefined {
    const replacement = ts.isCallExpression(node) ? findReplacement(node) : undefined;
    if (replacement) return replaceCall(node as ts.CallExpression, replacement);
    if (!mayContainReplacement(node)) return node;
    const edited = editNode(ts.visitEachChild(node, visit, context));
    return edited && edited !== node ? copyParseInfo(node, edited) : edited;
  }

  /** An unmodified parsed node contains only the replacements within its range. */
  function mayContainReplacement(node: ts.Node): boolean {
    const isAsParsed = node.pos >= 0 && !(node.flags & ts.NodeFlags.Synthesized) && ts.getOriginalNode(node) === node;
    return !isAsParsed || replacements.some(({ span }) => node.pos <= span.start && span.end <= node.end);
  }

  function createImport({ name, specifier }: Import): ts.Statement {
    const module = factory.createStringLiteral(specifier);
    // A namespace import works in every format, but in CommonJS it brings helpers that are larger than most guards.
    if (isEmittedAsCommonJs(ts, file, context.getCompilerOptions())) {
      return factory.createImportEqualsDeclaration(
        undefined,
        false,
        name,
        factory.createExternalModuleReference(module),
      );
    }
    const bindings = factory.createNamespaceImport(factory.createIdentifier(name));
    return factory.createImportDeclaration(undefined, factory.createImportClause(false, undefined, bindings), module);
  }

  // CommonJS output refers to an exported constant as `exports.name`. The compiler rewrites the identifier if it has
  // the original node.
  const createUserIdentifier = (name: string): ts.Expression =>
    ts.setOriginalNode(factory.createIdentifier(name), declarations.get(name));
  const hoisted = [
    ...guardMap.imports.map(createImport),
    ...guardMap.statements.map(createStatementFactory(ts, factory, createUserIdentifier)),
  ];

  const { statements } = ts.visitEachChild(file, visit, context);
  const isDirective = (statement: ts.Statement): boolean =>
    ts.isExpressionStatement(statement) && ts.isStringLiteral(statement.expression);
  const start = statements.findIndex((statement) => !isDirective(statement));
  const exported = edits.flatMap((fileEdit) =>
    fileEdit.editKind === 'addExport' ? createExportStatements(ts, fileEdit, declarations) : [],
  );
  // The edits may have removed every statement except the directives.
  const [head, tail] = start < 0 ? [statements, []] : [statements.slice(0, start), statements.slice(start)];
  const all = factory.createNodeArray([...head, ...hoisted, ...tail, ...exported]);
  // The range keeps a licence or a pragma at the top of the file.
  return factory.updateSourceFile(file, ts.setTextRange(all, file.statements));
}

/**
 * Copies `parent` and `jsDoc` from `node` to `updated`, because a later plugin may assume that every node was parsed.
 * Swagger's plugin reads a method's comment through its parents, and silently omits the method if that fails. The
 * compiler has no public API to set either field.
 */
function copyParseInfo(node: ts.Node, updated: ts.Node): ts.Node {
  const { parent, jsDoc } = node as ts.Node & { jsDoc?: unknown };
  return Object.assign(updated, { parent }, jsDoc ? { jsDoc } : {});
}
