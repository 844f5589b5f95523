import type ts from 'typescript';
import { hasValueTag } from '../../../runtime/graph/jsdoc/doc-comments.js';
import type { SyntaxDiagnostic } from '../port.js';
import type { CommentReader } from './doc-comments.js';
import type { CompilerApi, Program } from '../compiler-api.js';
import { declaresOwnType } from './declared-values.js';
import { createCollapsedTypeFinder } from './collapsed-types.js';
import { isObjectType } from './type-predicates.js';

/** The markers whose first argument is `typeof` a function or class. */
const NAMING_MARKERS = ['Satisfies', 'ParseWith', 'InstanceOf'];

/**
 * Creates the function that searches type syntax, and the aliases and bases that it uses, for problems that the checker
 * hides: `keyof Missing` is a valid union to it, and `extends Missing` adds no members. Members and signatures are
 * skipped; they are searched when they are read.
 */
export function createSyntaxDiagnosticFinder(
  ts: CompilerApi,
  program: Program,
  commentReader: CommentReader,
  onOmit: (reference: ts.Node) => void,
): (syntax: readonly ts.Node[]) => SyntaxDiagnostic[] {
  const checker = program.getTypeChecker();
  const cleanSymbols = new Set<ts.Symbol>();
  const findCollapsedTypes = createCollapsedTypeFinder(ts, program, commentReader);

  function resolveName(name: ts.Node): ts.Symbol | undefined {
    const symbol = checker.getSymbolAtLocation(name);
    return symbol && symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
  }

  function getReferencedName(node: ts.Node): ts.Node | undefined {
    if (ts.isTypeReferenceNode(node)) return node.typeName;
    if (ts.isImportTypeNode(node)) return node.qualifier;
    if (ts.isTypeQueryNode(node)) return getLeftmostName(node.exprName);
    return ts.isExpressionWithTypeArguments(node) ? node.expression : undefined;
  }

  /** Returns true if `node` is a base class expression that only the checker can resolve. */
  function isComputedBase(node: ts.Node): node is ts.ExpressionWithTypeArguments {
    if (!ts.isExpressionWithTypeArguments(node) || !ts.isClassLike(node.parent.parent)) return false;
    const isName = ts.isIdentifier(node.expression) || ts.isPropertyAccessExpression(node.expression);
    return !isName || !resolveName(node.expression)?.declarations?.length;
  }

  function getLeftmostName(name: ts.EntityName): ts.Identifier | undefined {
    if (ts.isQualifiedName(name)) return getLeftmostName(name.left);
    // These names resolve without a declaration.
    return ['globalThis', 'undefined', 'this'].includes(name.text) ? undefined : name;
  }

  /**
   * Reports a marker argument whose type may be shared: `const isOdd = negate(isEven)` may have the same type as
   * `isEven`, so a guard could call the wrong function.
   */
  function findSharedType(marker: ts.Symbol, [argument]: readonly ts.TypeNode[]): SyntaxDiagnostic[] {
    if (!argument || !ts.isTypeQueryNode(argument) || !NAMING_MARKERS.includes(marker.name)) return [];
    if (!marker.declarations?.[0]?.getSourceFile().text.includes('guardsmithMarker')) return [];
    const declaration = resolveName(argument.exprName)?.valueDeclaration;
    const isUnambiguous =
      !declaration || declaration.getSourceFile().isDeclarationFile || declaresOwnType(ts, declaration);
    return isUnambiguous ? [] : [{ kind: 'sharedType', name: argument.exprName.getText() }];
  }

  /**
   * Reports tags on builder objects. In `pgTable('users', { name: text() })`, only the library's types relate `name` to
   * the inferred string.
   */
  function findTaggedBuilders(declaration: ts.Declaration): SyntaxDiagnostic[] {
    const call = ts.isVariableDeclaration(declaration) ? declaration.initializer : undefined;
    const callArguments = call && (ts.isCallExpression(call) || ts.isNewExpression(call)) ? (call.arguments ?? []) : [];
    const properties = callArguments.flatMap((each) =>
      ts.isObjectLiteralExpression(each) ? [...each.properties] : [],
    );
    return properties.flatMap((property): SyntaxDiagnostic[] => {
      const comments = commentReader.getComments([property]).filter(hasValueTag);
      if (comments.length === 0 || !ts.isPropertyAssignment(property)) return [];
      const type = checker.getTypeAtLocation(property.initializer);
      const isBuilder = isObjectType(ts, type) && !checker.isArrayType(type) && !checker.isTupleType(type);
      return isBuilder ? [{ kind: 'taggedBuilder', name: property.name.getText(), comments }] : [];
    });
  }

  return (syntax) => {
    const diagnostics: SyntaxDiagnostic[] = [];
    const pending = [...syntax];
    const seen = new Set<ts.Symbol>();
    for (let node = pending.pop(); node; node = pending.pop()) {
      const stray = ts.isTypeNode(node) ? commentReader.findStrayComments(node) : [];
      if (stray.length > 0) diagnostics.push({ kind: 'strayTags', comments: stray });
      if (ts.isFunctionLike(node) || ts.isTypeLiteralNode(node) || ts.isJSDocTypeLiteral(node)) continue;
      diagnostics.push(...findCollapsedTypes(node));
      if (isComputedBase(node)) {
        const base = checker.getTypeAtLocation(node.expression);
        if (base.flags & ts.TypeFlags.Any && base !== checker.getAnyType())
          return [{ kind: 'unresolved', name: node.expression.getText() }];
        pending.push(
          ...(node.typeArguments ?? []),
          ...((node.expression as Partial<ts.CallExpression>).typeArguments ?? []),
        );
        continue;
      }
      const name = getReferencedName(node);
      if (!name) {
        ts.forEachChild(node, (child) => void pending.push(child));
        continue;
      }
      const symbol = resolveName(name);
      const declarations = symbol?.declarations ?? [];
      if (!symbol || declarations.length === 0) {
        // In JSDoc, names such as `Object` and `function` act as keywords.
        if (node.flags & ts.NodeFlags.JSDoc) continue;
        return [{ kind: 'unresolved', name: name.getText() }];
      }
      const typeArguments = (node as ts.NodeWithTypeArguments).typeArguments ?? [];
      if (symbol.name === 'Omit') onOmit(node);
      diagnostics.push(...findSharedType(symbol, typeArguments));
      // An unresolved argument of an interface, as in `Promise<Missing>`, is reported only if it is read.
      const passesArgumentsOn = !(symbol.flags & ts.SymbolFlags.TypeAlias);
      for (const argument of typeArguments) {
        if (!(passesArgumentsOn && ts.isTypeReferenceNode(argument) && !resolveName(argument.typeName)?.declarations)) {
          pending.push(argument);
        }
      }
      if (cleanSymbols.has(symbol) || seen.has(symbol)) continue;
      seen.add(symbol);
      for (const declaration of declarations) {
        if (program.isSourceFileDefaultLibrary(declaration.getSourceFile())) continue;
        pending.push(...getBaseSyntax(ts, declaration));
        diagnostics.push(...findTaggedBuilders(declaration));
        if (!ts.isTypeAliasDeclaration(declaration)) continue;
        pending.push(declaration.type);
        const comments = commentReader.getComments([declaration]).filter(hasValueTag);
        if (comments.length > 0) diagnostics.push({ kind: 'taggedAlias', name: symbol.name, comments, declaration });
      }
    }
    if (diagnostics.length === 0) seen.forEach((symbol) => cleanSymbols.add(symbol));
    return diagnostics;
  };
}

/** Returns the `extends` clause types of the class or interface `declaration`. */
export function getBaseSyntax(ts: CompilerApi, declaration: ts.Declaration): ts.Node[] {
  if (!ts.isInterfaceDeclaration(declaration) && !ts.isClassLike(declaration)) return [];
  return (declaration.heritageClauses ?? []).flatMap(({ token, types }) =>
    token === ts.SyntaxKind.ExtendsKeyword ? types : [],
  );
}
