import type ts from 'typescript';
import type { ApiCall, Argument } from '../typescript/port.js';
import { containsApiName, findNameOffsets } from './api-names.js';
import type { Checker, CompilerApi } from '../typescript/compiler-api.js';
import { getDeclarations } from '../typescript/queries/symbols.js';
import type { ProgramTypes } from '../typescript/queries/program-types.js';
import { wrapType } from '../typescript/queries/type-views.js';
import {
  containsAnyPosition,
  forEachValueNode,
  getRootName,
  getSpan,
  isDeclaredByGuardsmith,
} from '../typescript/queries/value-syntax.js';

/** An expression that refers to one of guardsmith's functions. */
export interface ApiReference {
  readonly name: string;
  readonly expression: ts.Node;
}

type Candidate = ts.Identifier | ts.PropertyAccessExpression | ts.ElementAccessExpression;

/**
 * Returns the references in `file` to guardsmith's functions, identified by declaration. Only candidate names are
 * resolved (`apiNames`, their import aliases and members of imported namespaces), so no expression is type-checked.
 */
export function findApiReferences(
  ts: CompilerApi,
  checker: Checker,
  file: ts.SourceFile,
  apiNames: ReadonlySet<string>,
): ApiReference[] {
  function getApiName(symbol: ts.Symbol | undefined): string | undefined {
    let [declaration] = getDeclarations(ts, checker, symbol);
    // `const { isA } = await import('guardsmith')`, or an auto-import.
    if (declaration && (ts.isBindingElement(declaration) || isAmbientVariable(ts, declaration))) {
      declaration = checker.getTypeAtLocation(declaration).getSymbol()?.declarations?.[0];
    }
    if (!declaration || !ts.isFunctionDeclaration(declaration) || !apiNames.has(declaration.name?.text ?? '')) {
      return undefined;
    }
    return isDeclaredByGuardsmith(ts, declaration) ? declaration.name?.text : undefined;
  }

  // The local names that may refer to an API function, in addition to `apiNames`.
  const aliases = new Set<string>();
  const namespaces = new Set<string>();
  for (const name of listImportedValueNames(ts, file.statements)) {
    const symbol = checker.getSymbolAtLocation(name);
    const target = symbol && symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
    if (getApiName(target)) aliases.add(name.text);
    else if (target && target.flags & ts.SymbolFlags.Module) namespaces.add(name.text);
  }
  if (aliases.size + namespaces.size === 0 && !containsApiName(file.text, apiNames)) return [];

  function findCandidates(): Candidate[] {
    const candidates: Candidate[] = [];
    const aliasCount = aliases.size;
    function collectCandidate(node: ts.Node): void {
      if (ts.isBindingElement(node) && node.propertyName && ts.isIdentifier(node.propertyName)) {
        if (apiNames.has(node.propertyName.text) && ts.isIdentifier(node.name)) aliases.add(node.name.text);
      } else if (ts.isIdentifier(node) || ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node)) {
        candidates.push(node);
      }
    }
    const offsets = findNameOffsets(file.text, [...apiNames, ...aliases, ...namespaces]);
    forEachValueNode(ts, file, collectCandidate, (node) => containsAnyPosition(node, offsets));
    // Destructuring, as in `const { isA: check } = tools`, adds a name to search for.
    return aliases.size > aliasCount ? findCandidates() : candidates;
  }

  function resolveCandidate(node: Candidate): ts.Symbol | undefined {
    if (ts.isIdentifier(node)) {
      if (!(apiNames.has(node.text) || aliases.has(node.text)) || !isValueRead(ts, node)) return undefined;
      const isShorthand = ts.isShorthandPropertyAssignment(node.parent);
      return isShorthand ? checker.getShorthandAssignmentValueSymbol(node.parent) : checker.getSymbolAtLocation(node);
    }
    const key = ts.isPropertyAccessExpression(node) ? node.name : node.argumentExpression;
    if (!ts.isIdentifier(key) && !ts.isStringLiteralLike(key)) return undefined;
    if (ts.isElementAccessExpression(node) && ts.isIdentifier(key)) return undefined;
    const isInNamespace = namespaces.size > 0 && namespaces.has(getRootName(ts, node) ?? '');
    return apiNames.has(key.text) || isInNamespace ? checker.getSymbolAtLocation(key) : undefined;
  }

  return findCandidates().flatMap((expression) => {
    const name = getApiName(resolveCandidate(expression));
    return name === undefined ? [] : { name, expression };
  });
}

/** Nuxt declares each auto-import in a `.d.ts` file, as in `const isA: typeof import('guardsmith').isA`. */
function isAmbientVariable(ts: CompilerApi, declaration: ts.Node): boolean {
  return ts.isVariableDeclaration(declaration) && declaration.getSourceFile().isDeclarationFile;
}

/** Returns the local names that `statements`, and the namespaces among them, import as values. */
function listImportedValueNames(ts: CompilerApi, statements: readonly ts.Node[]): ts.Identifier[] {
  return statements.flatMap((statement): ts.Identifier[] => {
    if (ts.isImportEqualsDeclaration(statement)) return [statement.name];
    if (ts.isModuleBlock(statement)) return listImportedValueNames(ts, statement.statements);
    if (ts.isModuleDeclaration(statement)) return statement.body ? listImportedValueNames(ts, [statement.body]) : [];
    const clause = ts.isImportDeclaration(statement) ? statement.importClause : undefined;
    if (!clause || ts.isTypeOnlyImportDeclaration(clause)) return [];
    const { name, namedBindings } = clause;
    const bindings: ArrayLike<{ name: ts.Identifier }> = !namedBindings
      ? []
      : ts.isNamedImports(namedBindings)
        ? namedBindings.elements
        : [namedBindings];
    return [...(name ? [name] : []), ...Array.from(bindings, (binding) => binding.name)];
  });
}

/** Returns true if `identifier` is read as a value, and not declared, imported, exported or used as a key. */
function isValueRead(ts: CompilerApi, identifier: ts.Identifier): boolean {
  const { parent } = identifier;
  if (ts.isShorthandPropertyAssignment(parent)) return true;
  if (ts.isExportAssignment(parent) || ts.isQualifiedName(parent) || ts.isImportEqualsDeclaration(parent)) return false;
  const { name, propertyName } = parent as { name?: ts.Node; propertyName?: ts.Node };
  return name !== identifier && propertyName !== identifier;
}

/** Returns the call whose callee is `expression`, unless the call is in an optional chain. */
export function findEnclosingCall(ts: CompilerApi, expression: ts.Node): ts.CallExpression | undefined {
  let callee = expression;
  while (ts.isParenthesizedExpression(callee.parent) || ts.isNonNullExpression(callee.parent)) callee = callee.parent;
  const call = callee.parent;
  return ts.isCallExpression(call) && call.expression === callee && !ts.isOptionalChain(call) ? call : undefined;
}

/** Converts an `ApiReference` to the port's `ApiCall`. */
export function describeApiCall(
  ts: CompilerApi,
  checker: Checker,
  types: ProgramTypes,
  { name, expression }: ApiReference,
): ApiCall {
  const file = expression.getSourceFile();
  const call = findEnclosingCall(ts, expression);
  if (!call) return { name, span: getSpan(expression, file), syntax: undefined };
  const [typeNode] = call.typeArguments ?? [];
  const receiver = findComputedReceiver(ts, call.expression);
  const describeArgument = (argument: ts.Expression): Argument => ({
    span: getSpan(argument, file),
    isSpread: ts.isSpreadElement(argument),
    isPure: isPure(ts, argument),
    type: () => wrapType(checker.getTypeAtLocation(argument)),
  });
  return {
    name,
    span: getSpan(call, file),
    syntax: {
      callee: getSpan(call.expression, file),
      owner: receiver && getSpan(receiver, file),
      startsStatement: isStatementStart(ts, call),
      typeArgument: typeNode && types.describeTypeArgument(typeNode),
      arguments: call.arguments.map(describeArgument),
    },
  };
}

/** Returns the part of `callee` that must still be evaluated, such as `load()` in `load().tools.isA`. */
export function findComputedReceiver(ts: CompilerApi, callee: ts.Expression): ts.Expression | undefined {
  const isStaticAccess =
    ts.isPropertyAccessExpression(callee) ||
    ts.isParenthesizedExpression(callee) ||
    ts.isNonNullExpression(callee) ||
    (ts.isElementAccessExpression(callee) && ts.isStringLiteralLike(callee.argumentExpression));
  if (isStaticAccess) return findComputedReceiver(ts, callee.expression);
  return ts.isIdentifier(callee) || callee.kind === ts.SyntaxKind.ThisKeyword ? undefined : callee;
}

function isStatementStart(ts: CompilerApi, call: ts.CallExpression): boolean {
  let node: ts.Node = call;
  while (!ts.isExpressionStatement(node) && node.parent?.pos === call.pos) node = node.parent;
  return ts.isExpressionStatement(node) && 'statements' in node.parent;
}

function isPure(ts: CompilerApi, node: ts.Node): boolean {
  if (ts.isObjectLiteralExpression(node)) {
    return node.properties.every(
      (property) =>
        ts.isShorthandPropertyAssignment(property) ||
        (ts.isPropertyAssignment(property) &&
          !ts.isComputedPropertyName(property.name) &&
          isPure(ts, property.initializer)),
    );
  }
  return ts.isIdentifier(node) || node.kind === ts.SyntaxKind.TrueKeyword || node.kind === ts.SyntaxKind.FalseKeyword;
}
