import type ts from 'typescript';
import type { ArgumentList, Callee, DeclaredClass } from '../../typescript/declarations.js';
import type { ApiCall, Span } from '../../typescript/port.js';
import {
  describeCallee,
  describeClass,
  isAsync,
  describeSignatures,
  type QueryContext,
} from '../../typescript/queries/signatures.js';
import type { CompilerApi } from '../../typescript/compiler-api.js';
import { describeArgumentList } from '../../discovery/generic-calls.js';
import { describeApiCall, findEnclosingCall, type ApiReference } from '../../discovery/api-calls.js';
import { forEachValueNode, getSpan } from '../../typescript/queries/value-syntax.js';

/** The location of a decorator. */
export interface Decoration {
  /** Includes the `@`. */
  readonly span: Span;
  readonly targetKind: 'class' | 'member' | 'parameter';
  /** The decorated class or member. For a parameter, its method, or the class of its constructor. */
  readonly ownerSpan: Span;
  /** The index of a decorated parameter. */
  readonly position: number;
  /**
   * Returns the owner's signatures, or `undefined` if it accepts no arguments or returns no result, as `direction`
   * selects.
   */
  getCallee(direction: 'arguments' | 'result'): Callee | undefined;
  getDeclaredClass(): DeclaredClass;
}

/** A reference to an export of `guardsmith/contracts`. */
export interface ContractCall extends ApiCall {
  readonly kind: 'contract';
  readonly list: ArgumentList | undefined;
  readonly decoration: Decoration | undefined;
  /** For `checked`: returns the signatures of the resulting function. */
  getCallee(): Callee;
}

/** An import of only contracts, each of which is used only as a callee. */
export interface ContractsImport {
  readonly kind: 'import';
  readonly span: Span;
}

export function readContractCall(queryContext: QueryContext, mention: ApiReference): ContractCall {
  const { ts, checker, types } = queryContext;
  const call = findEnclosingCall(ts, mention.expression);
  let outer: ts.Node | undefined = call?.parent;
  while (outer && ts.isParenthesizedExpression(outer)) outer = outer.parent;

  function getCallee(): Callee {
    const { arguments: args, parent } = call as ts.CallExpression;
    const signatures = describeSignatures(
      queryContext,
      checker.getTypeAtLocation(call as ts.Node),
      ts.SignatureKind.Call,
    );
    const name = (parent as { name?: Partial<ts.Identifier> }).name?.text ?? '';
    return { name, isAsync: args[0] !== undefined && isAsync(ts, args[0]), signatures };
  }

  return {
    ...describeApiCall(ts, checker, types, mention),
    kind: 'contract',
    list: call && describeArgumentList(ts, call),
    decoration: outer && ts.isDecorator(outer) ? readDecoration(queryContext, outer) : undefined,
    getCallee,
  };
}

function readDecoration(queryContext: QueryContext, decorator: ts.Decorator): Decoration {
  const { ts } = queryContext;
  const file = decorator.getSourceFile();
  const target: ts.Node = decorator.parent;
  const isParameter = target.kind === ts.SyntaxKind.Parameter;
  const member = isParameter ? target.parent : target;
  const owner = ts.isConstructorDeclaration(member) ? member.parent : member;
  // A `this` parameter has no corresponding argument.
  const parameters = isParameter ? (member as ts.MethodDeclaration).parameters : [];
  const position = parameters.filter(({ name }) => name.getText() !== 'this').findIndex((each) => each === target);
  return {
    span: getSpan(decorator, file),
    targetKind: isParameter ? 'parameter' : ts.isClassLike(target) ? 'class' : 'member',
    ownerSpan: getSpan(owner, file),
    position,
    getCallee: (direction) => describeCallee(queryContext, owner, direction),
    getDeclaredClass: () => describeClass(queryContext, owner as ts.ClassLikeDeclaration),
  };
}

/** Returns the imports that are unused once the contract calls in `mentions` are removed. */
export function findRemovableImports(
  ts: CompilerApi,
  file: ts.SourceFile,
  mentions: readonly ApiReference[],
): ContractsImport[] {
  // `requireCheckedRoutes` is not a contract, and is never removed.
  const contracts = mentions.filter(({ name }) => name !== 'requireCheckedRoutes');
  const called = new Set(contracts.flatMap(({ expression }) => (findEnclosingCall(ts, expression) ? expression : [])));
  if (called.size === 0) return [];
  const needed = new Set<string>();
  forEachValueNode(ts, file, (node) => {
    if (ts.isIdentifier(node) && !called.has(node) && !ts.isImportSpecifier(node.parent)) needed.add(node.text);
  });
  return file.statements.flatMap((statement) => {
    if (!ts.isImportDeclaration(statement)) return [];
    if ((statement.moduleSpecifier as ts.StringLiteral).text !== 'guardsmith/contracts') return [];
    const bindings = statement.importClause?.namedBindings;
    const isUnused =
      bindings && ts.isNamedImports(bindings) && bindings.elements.every(({ name }) => !needed.has(name.text));
    return isUnused ? { kind: 'import', span: getSpan(statement, file) } : [];
  });
}
