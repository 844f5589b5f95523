import type ts from 'typescript';
import type { GlobalType, Member, ObjectShape, UniqueSymbol } from '../port.js';
import { isIndirectType } from './indirect-types.js';
import type { CommentReader } from './doc-comments.js';
import type { Checker, CompilerApi } from '../compiler-api.js';
import { getBaseSyntax, type createSyntaxDiagnosticFinder } from './syntax-diagnostics.js';
import { getDerivation, normalizeKeyName } from './type-derivation.js';
import { unwrapType, wrapType } from './type-views.js';
import { memoize } from '../memoize.js';

export interface ShapeSources {
  readonly getUniqueSymbol: (symbol: ts.Symbol) => UniqueSymbol;
  readonly getGlobal: (symbol: ts.Symbol) => GlobalType | undefined;
  readonly comments: CommentReader;
  readonly findSyntaxDiagnostics: ReturnType<typeof createSyntaxDiagnosticFinder>;
}

/** Creates the function that lists the members, index signatures and call signatures of an object type. */
export function createShapeReader(
  ts: CompilerApi,
  checker: Checker,
  { getUniqueSymbol, getGlobal, comments, findSyntaxDiagnostics }: ShapeSources,
): (type: ts.Type) => ObjectShape {
  function getShape(type: ts.Type): ObjectShape {
    const indexes = checker.getIndexInfosOfType(type);
    const hasSignature = (kind: ts.SignatureKind): boolean => checker.getSignaturesOfType(type, kind).length > 0;
    const objectFlags = type.flags & ts.TypeFlags.Object ? (type as ts.ObjectType).objectFlags : 0;
    const declarations = (type.symbol as ts.Symbol | undefined)?.declarations ?? [];
    const { ClassOrInterface, Reference, Mapped } = ts.ObjectFlags;
    return {
      members: sortProperties(type).map((symbol) => describeMember(symbol, (objectFlags & Mapped) !== 0)),
      indexes: indexes.map(({ keyType, type: valueType, declaration }) => ({
        key: wrapType(keyType),
        type: wrapType(valueType),
        declaration,
        getSyntaxDiagnostics: () => findSyntaxDiagnostics(declaration ? [declaration.type] : []),
      })),
      signatures: hasSignature(ts.SignatureKind.Construct)
        ? 'construct'
        : hasSignature(ts.SignatureKind.Call)
          ? 'call'
          : 'none',
      canInherit: (objectFlags & (ClassOrInterface | Reference | Mapped)) !== 0,
      syntaxDiagnostics: findSyntaxDiagnostics(declarations.flatMap((declaration) => getBaseSyntax(ts, declaration))),
    };
  }

  function sortProperties(type: ts.Type): ts.Symbol[] {
    return checker
      .getPropertiesOfType(type)
      .map((symbol) => ({ symbol, declaration: symbol.declarations?.[0] ?? findSourceDeclaration(type, symbol) }))
      .sort(compareByDeclaration)
      .map(({ symbol }) => symbol);
  }

  /** Returns the declaration of the property that a mapped type renamed to `symbol`, which has no declaration itself. */
  function findSourceDeclaration(container: ts.Type, symbol: ts.Symbol): ts.Declaration | undefined {
    if (symbol.declarations?.[0]) return symbol.declarations[0];
    const sources = getMappedSources(container);
    if (sources.length === 0) return undefined;
    const [root] = checker.getRootSymbols(symbol);
    if (root?.declarations?.[0]) return root.declarations[0];
    // A mapped type over a union of keys has no link to its source, so use the longest source key that the name
    // contains.
    const letters = normalizeKeyName(symbol.name);
    const [match] = sources
      .filter((source) => letters.includes(source.letters))
      .sort((a, b) => b.letters.length - a.letters.length || (a.symbol.name < b.symbol.name ? -1 : 1));
    return match && findSourceDeclaration(match.type, match.symbol);
  }

  const getMappedSources = memoize((container: ts.Type) =>
    getDerivation(ts, checker, container)
      .sources.map(unwrapType)
      .flatMap((type) =>
        checker.getPropertiesOfType(type).map((symbol) => ({ type, symbol, letters: normalizeKeyName(symbol.name) })),
      ),
  );

  function describeMember(symbol: ts.Symbol, isMapped: boolean): Member {
    const declaration = symbol.valueDeclaration ?? symbol.declarations?.[0];
    const parent = declaration?.parent;
    const ownerName = parent && ts.isInterfaceDeclaration(parent) ? parent.name : undefined;
    const property =
      declaration && (ts.isPropertySignature(declaration) || ts.isPropertyDeclaration(declaration))
        ? declaration
        : undefined;
    const isMethod = declaration && (ts.isMethodSignature(declaration) || ts.isMethodDeclaration(declaration));
    const syntax = isMethod ? undefined : (declaration as { type?: ts.TypeNode } | undefined)?.type;
    return {
      key: getKey(symbol, declaration),
      optional: (symbol.flags & ts.SymbolFlags.Optional) !== 0,
      access: getAccess(symbol, declaration),
      symbol,
      declaration,
      owner: ownerName && getOwner(ownerName),
      getType: () => wrapType(checker.getTypeOfSymbol(symbol)),
      isMapped,
      isAccessor: (symbol.flags & ts.SymbolFlags.Accessor) !== 0,
      isDeclaredRequired: property !== undefined && !hasQuestionMark(property),
      hasIndirectType: (markerName) => isIndirectType(ts, checker, syntax, markerName),
      getComments: () => comments.getComments(symbol.declarations),
      getSyntaxDiagnostics: () => (syntax ? findSyntaxDiagnostics([syntax]) : []),
    };
  }

  function hasQuestionMark(property: ts.PropertySignature | ts.PropertyDeclaration): boolean {
    // TypeScript 7 stores `?` and `!` in `postfixToken`.
    const token = property.questionToken ?? (property as { postfixToken?: ts.Node }).postfixToken;
    return token?.kind === ts.SyntaxKind.QuestionToken;
  }

  const owners = new Map<ts.Node, GlobalType | undefined>();
  function getOwner(name: ts.Identifier): GlobalType | undefined {
    if (!owners.has(name)) {
      const symbol = checker.getSymbolAtLocation(name);
      owners.set(name, symbol && getGlobal(symbol));
    }
    return owners.get(name);
  }

  function getKey(symbol: ts.Symbol, declaration: ts.Declaration | undefined): Member['key'] {
    // The compiler escapes a user's key that starts with two underscores with a third, so this prefix means a symbol
    // key.
    if (!(symbol.escapedName as string).startsWith('__@')) return symbol.name;
    const name = declaration && ts.getNameOfDeclaration(declaration);
    // A mapped type's member may have no declaration, in which case only this internal field has its key type.
    const keyType =
      (symbol as { links?: { nameType?: ts.Type } }).links?.nameType ??
      (name && ts.isComputedPropertyName(name) ? checker.getTypeAtLocation(name.expression) : undefined);
    return keyType && keyType.flags & ts.TypeFlags.UniqueESSymbol
      ? getUniqueSymbol(keyType.symbol)
      : { name: checker.symbolToString(symbol), isAmbient: false, reference: undefined };
  }

  function getAccess(symbol: ts.Symbol, declaration: ts.Declaration | undefined): Member['access'] {
    const isHidden =
      (symbol.escapedName as string).startsWith('__#') ||
      (declaration &&
        ts.getCombinedModifierFlags(findGetter(symbol) ?? declaration) &
          ts.ModifierFlags.NonPublicAccessibilityModifier);
    if (isHidden) return 'hidden';
    return symbol.declarations?.length && symbol.declarations.every(ts.isSetAccessorDeclaration)
      ? 'writeOnly'
      : 'public';
  }

  function findGetter(symbol: ts.Symbol): ts.Declaration | undefined {
    return symbol.declarations?.find(ts.isGetAccessorDeclaration);
  }

  return getShape;
}

interface SortedProperty {
  readonly symbol: ts.Symbol;
  readonly declaration: ts.Node | undefined;
}

/**
 * Sorts by declaration position. The checker lists a mapped type's members in union order, which depends on the order
 * of checking.
 */
function compareByDeclaration(a: SortedProperty, b: SortedProperty): number {
  const compare = <T>(left: T, right: T): number => (left < right ? -1 : left > right ? 1 : 0);
  const [first, second] = [a.declaration, b.declaration];
  return (
    compare(getFileSortKey(first), getFileSortKey(second)) ||
    compare(first?.pos ?? 0, second?.pos ?? 0) ||
    compare(a.symbol.name, b.symbol.name)
  );
}

/** Sorts the default library last, since its install path differs between versions. */
function getFileSortKey(declaration: ts.Node | undefined): string {
  const fileName = declaration?.getSourceFile().fileName ?? '';
  const library = fileName.endsWith('.d.ts') && /\/lib\.[^/]+$/.exec(fileName);
  return library ? `\uffff${library[0]}` : fileName;
}
