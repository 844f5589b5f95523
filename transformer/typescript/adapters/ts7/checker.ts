import type { Checker } from '../../compiler-api.js';
import { createBatchedQuery } from './batched-query.js';
import { RemoteObjects, type SymbolObject, type TypeObject } from './remote-objects.js';
import type { ast, native, Session, ast as Ast } from './session.js';

interface SignatureObject {
  readonly remote: native.Signature;
  readonly parameters: readonly SymbolObject[];
  readonly declaration: ast.Node | undefined;
}

/** Adapts the TypeScript 7 checker to `Checker`. Query results are cached. */
export function createChecker(session: Session, checker: native.Checker): Checker {
  const { api, native } = session;
  const objects = new RemoteObjects(session, checker, prefetchContents);
  const { wrapType, wrapSymbol } = objects;
  const wrapOptionalType = (type: native.Type | undefined): TypeObject | undefined => type && wrapType(type);
  const wrapOptionalSymbol = (symbol: native.Symbol | undefined): SymbolObject | undefined =>
    symbol && wrapSymbol(symbol);

  // Each result queues prefetches for the next query, so one level of a type costs a few round trips regardless of its
  // width.
  const contents = createBatchedQuery(api, function* (type: native.Type) {
    const found = yield* native.all(
      type.getProperties.gen(),
      type.getIndexInfos.gen(),
      type.getCallSignatures.gen(),
      type.getConstructSignatures.gen(),
    );
    for (const member of found[0]) if (!(member.flags & native.SymbolFlags.Method)) symbolTypes.prefetch(member);
    return found;
  });
  const symbolTypes = createBatchedQuery(api, function* (symbol: native.Symbol) {
    return wrapType(yield* checker.getTypeOfSymbol.gen(symbol));
  });
  const aliases = createBatchedQuery(api, (symbol: native.Symbol) => checker.getAliasedSymbol.gen(symbol));
  const symbolsAtLocation = createBatchedQuery(
    api,
    function* (node: ast.Node) {
      const symbol = yield* checker.getSymbolAtLocation.gen(node);
      if (symbol && symbol.flags & native.SymbolFlags.Alias) aliases.prefetch(symbol);
      return symbol;
    },
    createNamePrefetcher(session),
  );
  const roots = createBatchedQuery(api, (symbol: native.Symbol) => checker.getRootSymbols.gen(symbol));
  const literalTypes = createBatchedQuery(api, function* (text: string) {
    return wrapType(yield* checker.getStringLiteralType.gen(text));
  });
  const arrayTargets = createBatchedQuery(api, (target: native.Type) => checker.isArrayType.gen(target));

  /**
   * Prefetches the members of type literals and plain interfaces. A class or a generic may be a built-in with many
   * members that are never read.
   */
  function prefetchContents(type: native.Type, symbol: native.Symbol | undefined): void {
    const { TypeLiteral, Interface } = native.SymbolFlags;
    const isPlain = symbol && (symbol.flags === TypeLiteral || (symbol.flags === Interface && !type.isTypeReference()));
    if (isPlain && !type.isMappedType()) contents.prefetch(type);
  }

  function wrapMember(container: native.Type, remote: native.Symbol): SymbolObject {
    const member = wrapSymbol(remote);
    member.container = container;
    return member;
  }

  const wrapSignature = (remote: native.Signature): SignatureObject => ({
    remote,
    get parameters() {
      return remote.getParameters().map(wrapSymbol);
    },
    get declaration() {
      return remote.declaration?.resolve();
    },
  });

  function getSignatures(type: native.Type, kind: native.SignatureKind): SignatureObject[] {
    return (kind === native.SignatureKind.Call ? type.getCallSignatures() : type.getConstructSignatures()).map(
      wrapSignature,
    );
  }

  const createIntrinsicGetter = (fetch: () => native.Type): (() => TypeObject) => {
    let type: TypeObject | undefined;
    return () => (type ??= wrapType(fetch()));
  };

  const adapter = {
    getAnyType: createIntrinsicGetter(checker.getAnyType),
    getBigIntType: createIntrinsicGetter(checker.getBigIntType),
    getBooleanType: createIntrinsicGetter(checker.getBooleanType),
    getESSymbolType: createIntrinsicGetter(checker.getESSymbolType),
    getNumberType: createIntrinsicGetter(checker.getNumberType),
    getStringType: createIntrinsicGetter(checker.getStringType),
    getTrueType: createIntrinsicGetter(checker.getTrueType),
    getUndefinedType: createIntrinsicGetter(checker.getUndefinedType),

    getStringLiteralType: (text: string) => literalTypes.get(text),
    getRootSymbols: ({ remote }: SymbolObject) => roots.get(remote).map(wrapSymbol),
    getSymbolAtLocation: (node: ast.Node) => wrapOptionalSymbol(symbolsAtLocation.get(node)),
    getShorthandAssignmentValueSymbol: (node: ast.Node) =>
      wrapOptionalSymbol(checker.getShorthandAssignmentValueSymbol(node)),
    getTypeAtLocation: (node: ast.Node) => wrapType(checker.getTypeAtLocation(node)),
    getTypeFromTypeNode: (node: ast.TypeNode) => wrapType(checker.getTypeFromTypeNode(node)),

    getAliasedSymbol: ({ remote }: SymbolObject) => wrapSymbol(aliases.get(remote)),
    getDeclaredTypeOfSymbol: ({ remote }: SymbolObject) => wrapType(checker.getDeclaredTypeOfSymbol(remote)),
    getExportsOfModule: ({ remote }: SymbolObject) => checker.getExportsOfModule(remote).map(wrapSymbol),
    getTypeOfSymbol: ({ remote }: SymbolObject) => symbolTypes.get(remote),
    symbolToString: ({ remote }: SymbolObject) => checker.symbolToString(remote),
    tryGetMemberInModuleExports: (name: string, { remote }: SymbolObject) =>
      wrapOptionalSymbol(checker.getMemberInModuleExports(remote, name)),

    getBaseConstraintOfType: ({ remote }: TypeObject) => wrapOptionalType(checker.getBaseConstraintOfType(remote)),
    getBaseTypes: ({ remote }: TypeObject) => (remote.getBaseTypes() ?? []).map(wrapType),
    getIndexInfosOfType: ({ remote }: TypeObject) =>
      contents.get(remote)[1].map(({ keyType, valueType, declaration }) => ({
        keyType: wrapType(keyType),
        type: wrapType(valueType),
        declaration: declaration?.resolve(),
      })),
    getPropertiesOfType: ({ remote }: TypeObject) =>
      contents.get(remote)[0].map((member) => wrapMember(remote, member)),
    getPropertyOfType: ({ remote }: TypeObject, name: string) =>
      wrapOptionalSymbol(checker.getPropertyOfType(remote, name)),
    getSignaturesOfType: ({ remote }: TypeObject, kind: native.SignatureKind) => getSignatures(remote, kind),
    getResolvedSignature: (call: ast.Node) => wrapSignature(checker.getResolvedSignature(call)),
    getReturnTypeOfSignature: ({ remote }: SignatureObject) => wrapType(remote.getReturnType()),
    getTypeArguments: ({ remote }: TypeObject) =>
      (objects.summaries.get(remote).elements ?? checker.getTypeArguments(remote as native.TypeReference)).map(
        wrapType,
      ),
    isArrayType({ remote }: TypeObject) {
      const { target, elements } = objects.summaries.get(remote);
      return elements !== undefined && !remote.isTupleType() && arrayTargets.get(target as native.Type);
    },
    isTupleType: ({ remote }: TypeObject) => remote.isTupleType(),
    isTypeAssignableTo: (source: TypeObject, target: TypeObject) =>
      source === target || checker.isTypeAssignableTo(source.remote, target.remote),
    typeToString: ({ remote }: TypeObject, location?: ast.Node, flags?: number) =>
      checker.typeToString(remote, location, flags),
    typeToTypeNode: ({ remote }: TypeObject, location?: ast.Node, flags?: number) =>
      checker.typeToTypeNode(remote, location, flags),
  } satisfies Record<keyof Checker, unknown>;
  // The remote objects implement only the TypeScript 6 fields that the queries read.
  return adapter as unknown as Checker;
}

/** A file of up to this many characters is prefetched in full. In a larger one, most names are never queried. */
const MAX_PREFETCH_FILE_LENGTH = 20_000;

/**
 * Creates the function that lists the names near a node whose symbols are likely to be queried: imports, type
 * references and callees with type arguments. Resolving these type-checks no expression.
 */
export function createNamePrefetcher({ ast }: Session): (node: Ast.Node) => Ast.Node[] {
  const searched = new Set<Ast.Node>();

  function getPrefetchedName(node: Ast.Node): Ast.Node | undefined {
    if (ast.isTypeReferenceNode(node)) return node.typeName;
    if (ast.isImportSpecifier(node) || ast.isNamespaceImport(node) || ast.isImportClause(node)) return node.name;
    const isGenericCall = ast.isCallExpression(node) && node.typeArguments && ast.isIdentifier(node.expression);
    return isGenericCall ? node.expression : undefined;
  }

  return (origin) => {
    const file = origin.getSourceFile();
    // A query for a module specifier comes from a traversal of the imports, which needs no types.
    if (ast.isStringLiteralLikeNode(origin)) return file.imports.filter(({ pos }) => pos >= 0);
    const scope =
      file.end <= MAX_PREFETCH_FILE_LENGTH ? file : ast.findAncestor(origin, ({ parent }) => parent === file);
    if (!scope || searched.has(scope)) return [];
    searched.add(scope);
    const names: Ast.Node[] = [];
    const pending = [scope];
    for (let node = pending.pop(); node; node = pending.pop()) {
      const name = getPrefetchedName(node);
      if (name) names.push(name);
      node.forEachChild((child) => void pending.push(child));
    }
    return names;
  };
}
