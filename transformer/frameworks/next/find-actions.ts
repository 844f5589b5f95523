// Finds a file's server actions: functions with a "use server" or "use cache" directive, and the exports of a file with one.
import { relative } from 'node:path';
import type ts from 'typescript';
import type { ActionDeclaration, ActionExports, ActionFunction, ExportedValue } from './action-sites.js';
import type { Span } from '../../typescript/port.js';
import {
  unwrapFunction,
  getFunctionText,
  findInlineActions,
  isFunctionWithBody,
  mayReadParameter,
  getFunctionName,
  listParameters,
  hasEndpointDirective,
  type FunctionNode,
} from './function-syntax.js';
import type { QueryContext } from '../../typescript/queries/signatures.js';
import { createInferredResult } from '../../typescript/queries/inferred-result.js';
import { findWrappedParameters, getExpandedSignatures } from './wrapped-functions.js';
import { getDeclarations } from '../../typescript/queries/symbols.js';
import { getSpan, hasModifier } from '../../typescript/queries/value-syntax.js';

const FUNCTION_MEMBER = /^(?:apply|call|bind|toString|prototype|length|arguments|caller|name|__@.*)$/;

/** `directory` is the directory of the tsconfig. */
export function findActions(
  queryContext: QueryContext,
  file: ts.SourceFile,
  directory: string,
): (ActionFunction | ActionExports)[] {
  const { ts, checker } = queryContext;
  /** Maps each function to the type that supplies its signatures, or to `undefined` for its own type. */
  const functions = new Map<FunctionNode, ts.Type | undefined>(
    findInlineActions(ts, file).map((node) => [node, undefined]),
  );

  const getSignatures = (type: ts.Type): ActionDeclaration['signatures'] => getExpandedSignatures(queryContext, type);

  function declareAction(type: ts.Type, sources: readonly ts.Node[], node?: FunctionNode): ActionDeclaration {
    const signatures = getSignatures(type);
    const isAnnotated = [node, ...sources].some((each) => (each as { type?: ts.Node } | undefined)?.type);
    return {
      signatures,
      inferredResult: isAnnotated || signatures.length > 1 ? undefined : createInferredResult(queryContext),
      wrappedParameters: findWrappedParameters(queryContext, sources),
      mayReadParameter: (index) => !node || mayReadParameter(ts, node, index),
    };
  }

  function hasSameParameters(one: ts.Type, other: ts.Type): boolean {
    const [left = [], right = []] = [one, other].map((type) =>
      getSignatures(type).flatMap(({ parameters }) => [null, ...parameters.map(({ declared }) => declared.type)]),
    );
    return left.length === right.length && left.every((type, index) => type === right[index]);
  }

  /** Registers `node` for an inline check. Returns true if that check also enforces the `exported` type. */
  function registerInlineCheck(node: FunctionNode, exported: ts.Type): boolean {
    const hasContextualTypes = listParameters(node).every(({ type, initializer }) => !type && !initializer);
    const isSufficient = hasContextualTypes
      ? getSignatures(exported).length > 0
      : hasSameParameters(checker.getTypeAtLocation(node), exported);
    functions.set(node, hasContextualTypes && isSufficient ? exported : undefined);
    return isSufficient;
  }

  function getDeclaredFunction(declaration: ts.Node): FunctionNode | undefined {
    if (isFunctionWithBody(ts, declaration)) return declaration;
    if (!ts.isVariableDeclaration(declaration) || !(declaration.parent.flags & ts.NodeFlags.Const)) return undefined;
    return declaration.initializer && unwrapFunction(ts, declaration.initializer);
  }

  /** A "use server" file of the same project checks its own exports. */
  function isActionFile(sourceFile: ts.SourceFile): boolean {
    const isOwn = !/^\.\.|^\w:|node_modules/.test(relative(directory, sourceFile.fileName));
    return isOwn && /\.[cm]?tsx?$/.test(sourceFile.fileName) && hasEndpointDirective(ts, sourceFile);
  }

  /** A cached page may export data, such as `metadata`. */
  function isNeverFunction(type: ts.Type): boolean {
    const { StringLike, NumberLike, BooleanLike, Object: ObjectType } = ts.TypeFlags;
    if (type.flags & (StringLike | NumberLike | BooleanLike)) return true;
    if (!(type.flags & ObjectType) || getSignatures(type).length > 0) return false;
    const properties = checker.getPropertiesOfType(type);
    // A function is assignable to `{}`, and to any subset of the members of `Function`.
    return properties.some(({ name }) => !FUNCTION_MEMBER.test(name));
  }

  function createDeclarationGetter(
    type: ts.Type,
    inlineFunction: FunctionNode | undefined,
    sources: readonly ts.Node[],
  ): ExportedValue['getDeclaration'] {
    if (isNeverFunction(type) || (inlineFunction && registerInlineCheck(inlineFunction, type))) return undefined;
    return () => declareAction(type, sources);
  }

  /** Returns an empty array if `symbol` is only a type. */
  function readExportedValue(
    symbol: ts.Symbol | undefined,
    names: Omit<ExportedValue, 'getDeclaration'>,
  ): ExportedValue[] {
    const target = symbol && symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
    const declarations = getDeclarations(ts, checker, target);
    if (!target || declarations.length === 0)
      return [{ ...names, getDeclaration: () => declareAction(checker.getAnyType(), []) }];
    if (!(target.flags & ts.SymbolFlags.Value)) return [];
    const declaringFiles = declarations.map((declaration) => declaration.getSourceFile());
    const isLocal = declaringFiles.includes(file);
    // A namespace import is declared by the other file, but is not one of its checked exports.
    if (!isLocal && !(target.flags & ts.SymbolFlags.ValueModule) && declaringFiles.every(isActionFile))
      return [{ ...names, getDeclaration: undefined }];
    const [inlineFunction] = isLocal
      ? declarations.flatMap((declaration) => getDeclaredFunction(declaration) ?? [])
      : [];
    return [
      {
        ...names,
        getDeclaration: createDeclarationGetter(checker.getTypeOfSymbol(target), inlineFunction, declarations),
      },
    ];
  }

  function listBoundNames({ name }: ts.VariableDeclaration | ts.BindingElement): ts.Identifier[] {
    if (!name || ts.isIdentifier(name)) return name ? [name] : [];
    return [...name.elements].flatMap((element) => (ts.isBindingElement(element) ? listBoundNames(element) : []));
  }

  function readVariableExports({ modifiers, declarationList }: ts.VariableStatement): Exports {
    return {
      exportSpans: modifiers?.map((modifier) => getSpan(modifier, file)) ?? [],
      values: declarationList.declarations
        .flatMap(listBoundNames)
        .flatMap((name) =>
          readExportedValue(checker.getSymbolAtLocation(name), { exportedAs: name.text, local: name.text }),
        ),
    };
  }

  function readDefaultExport(statement: ts.ExportAssignment): Exports {
    const { expression } = statement;
    const names = { exportedAs: 'default', local: undefined };
    return {
      exportSpans: [{ start: statement.getStart(file), end: expression.pos }],
      values: ts.isIdentifier(expression)
        ? readExportedValue(checker.getSymbolAtLocation(expression), names)
        : [
            {
              ...names,
              getDeclaration: createDeclarationGetter(
                checker.getTypeAtLocation(expression),
                unwrapFunction(ts, expression),
                [expression],
              ),
            },
          ],
    };
  }

  function readNamedExports({ elements }: ts.NamedExports, from: string | undefined): Exports {
    const all = elements.map((element, index) => {
      const names = { exportedAs: element.name.text, local: (element.propertyName ?? element.name).text, from };
      const values = element.isTypeOnly ? [] : readExportedValue(checker.getSymbolAtLocation(element.name), names);
      const withComma: Span = { start: element.getStart(file), end: elements[index + 1]?.pos ?? elements.end };
      return { values, exportSpans: values.map(() => withComma) };
    });
    return { exportSpans: all.flatMap(({ exportSpans }) => exportSpans), values: all.flatMap(({ values }) => values) };
  }

  /** The statement is kept, since a file's own exports shadow those of `export *`. */
  function readStarExport(specifier: ts.StringLiteral): Exports {
    const [fileSymbol, module] = [file, specifier].map((node) => checker.getSymbolAtLocation(node));
    const reexported = new Set(fileSymbol && checker.getExportsOfModule(fileSymbol));
    const values = module
      ? checker
          .getExportsOfModule(module)
          .filter((symbol) => reexported.has(symbol))
          .flatMap((symbol) =>
            readExportedValue(symbol, { exportedAs: symbol.name, local: symbol.name, from: specifier.text }),
          )
      : readExportedValue(undefined, { exportedAs: '*', local: '*' });
    return { exportSpans: [], values };
  }

  function readExports(statement: ts.Statement): Exports | undefined {
    if (ts.isExportAssignment(statement)) return statement.isExportEquals ? undefined : readDefaultExport(statement);
    if (ts.isExportDeclaration(statement)) {
      const { exportClause, isTypeOnly } = statement;
      const specifier = statement.moduleSpecifier as ts.StringLiteral | undefined;
      if (isTypeOnly) return undefined;
      if (!exportClause) return specifier && readStarExport(specifier);
      return ts.isNamedExports(exportClause) ? readNamedExports(exportClause, specifier?.text) : undefined;
    }
    if (!hasModifier(ts, statement, ts.SyntaxKind.ExportKeyword)) return undefined;
    if (isFunctionWithBody(ts, statement)) functions.set(statement, undefined);
    const isVariable = ts.isVariableStatement(statement) && !hasModifier(ts, statement, ts.SyntaxKind.DeclareKeyword);
    return isVariable ? readVariableExports(statement) : undefined;
  }

  const statements = (hasEndpointDirective(ts, file) ? [...file.statements] : []).flatMap(
    (statement): ActionExports[] => {
      const found = readExports(statement);
      if (!found?.values.some(({ getDeclaration }) => getDeclaration)) return [];
      return [{ kind: 'actionExports', span: getSpan(statement, file), ...found }];
    },
  );
  const inlineFunction = [...functions].map(([node, type]): ActionFunction => ({
    kind: 'actionFunction',
    span: getSpan(node, file),
    name: getFunctionName(ts, node),
    text: getFunctionText(ts, node),
    getDeclaration: () =>
      declareAction(
        type ?? checker.getTypeAtLocation(node),
        [ts.isVariableDeclaration(node.parent) ? node.parent : node],
        node,
      ),
  }));
  // Edits that end at the same offset are applied in this order, innermost first.
  return [...inlineFunction, ...statements].sort((a, b) => a.span.end - b.span.end || b.span.start - a.span.start);
}

type Exports = Pick<ActionExports, 'exportSpans' | 'values'>;
