import type ts from 'typescript';
import { TEMPORAL_NAMES } from '../../../runtime/checks/temporal.js';
import type { Reference } from '../../../runtime/graph/nodes.js';
import type { GlobalType, Type, TypeArgument, Types } from '../port.js';
import { getClassInfo } from './classes.js';
import { createCustomCheckTest } from './custom-checks.js';
import { createCommentReader, type CommentReader } from './doc-comments.js';
import type { CompilerApi, Program, ProgramContext } from '../compiler-api.js';
import { findDeclaredValue } from './declared-values.js';
import { getDerivation } from './type-derivation.js';
import { createSyntaxDiagnosticFinder } from './syntax-diagnostics.js';
import { getGlobalPath, isPlatformFile, describeUniqueSymbol } from './symbols.js';
import { memoize } from '../memoize.js';
import { findCodec, findPredicate } from './option-exports.js';
import { createShapeReader } from './object-shapes.js';
import { createTypeViewer, unwrapType, wrapType } from './type-views.js';
import type { Package, Tracer } from '../annotations.js';

/** Creates the JSDoc evaluator of `program`. It is injected, since `read/jsdoc` depends on these queries. */
export type TracerFactory = (
  ts: CompilerApi,
  program: Program,
  comments: CommentReader,
  isPackageTraced: (owner: Package | undefined) => boolean,
) => Tracer;

export interface ProgramTypes extends Types {
  describeTypeArgument(syntax: ts.TypeNode): TypeArgument;
  getDeclarationComments(declaration: ts.Node): ReturnType<Types['getComments']>;
  /**
   * Describes a `type` that is not a type argument of a call, given its `syntax` and the `declarations` whose tags
   * apply to it.
   */
  describeDeclaredType(type: Type, syntax: readonly ts.TypeNode[], declarations?: readonly ts.Node[]): TypeArgument;
}

/** Implements the port's `Types` for a program. */
export function createProgramTypes(programContext: ProgramContext, createTracer: TracerFactory): ProgramTypes {
  const { ts, program } = programContext;
  const checker = program.getTypeChecker();
  const comments = createCommentReader(programContext);
  const hasCustomCheck = createCustomCheckTest(programContext);
  const omitsInPackages = new Set<ts.Node>();
  const findSyntaxDiagnostics = createSyntaxDiagnosticFinder(ts, program, comments, (reference) => {
    if (comments.getPackage(reference.getSourceFile())) omitsInPackages.add(reference);
  });
  const getUniqueSymbol = memoize((symbol: ts.Symbol) => describeUniqueSymbol(ts, checker, symbol));
  const getGlobal = memoize(describeGlobal);
  const getView = memoize(createTypeViewer(ts, checker, getUniqueSymbol));
  const getShape = memoize(
    createShapeReader(ts, checker, { getUniqueSymbol, getGlobal, comments, findSyntaxDiagnostics }),
  );
  const getObjectFlags = (type: ts.Type): number =>
    type.flags & ts.TypeFlags.Object ? (type as ts.ObjectType).objectFlags : 0;
  const primitives = {
    string: checker.getStringType(),
    number: checker.getNumberType(),
    bigint: checker.getBigIntType(),
    boolean: checker.getBooleanType(),
    symbol: checker.getESSymbolType(),
  };

  function describeGlobal(symbol: ts.Symbol): GlobalType | undefined {
    const declaration = symbol.declarations?.find((found) => isPlatformFile(program, found.getSourceFile()));
    const isPolyfill = !declaration && (symbol.declarations?.some(isTemporalDeclaration) ?? false);
    const path = isPolyfill ? ['Temporal', symbol.name] : declaration && getGlobalPath(ts, declaration, symbol.name);
    if (!path) return undefined;
    const declared = checker.getDeclaredTypeOfSymbol(symbol) as ts.InterfaceType;
    const value = symbol.flags & ts.SymbolFlags.Value ? checker.getTypeOfSymbol(symbol) : undefined;
    return {
      path,
      declared: wrapType(declared),
      isGeneric: (declared.typeParameters?.length ?? 0) > 0,
      isClass:
        value !== undefined &&
        (checker.getSignaturesOfType(value, ts.SignatureKind.Construct).length > 0 ||
          checker.getPropertyOfType(value, 'prototype') !== undefined),
      polyfillClass: isPolyfill && value ? findPolyfillClass(value) : undefined,
    };
  }

  /** Whether `declaration` is one of the eight Temporal types, in the declaration file of any implementation. */
  function isTemporalDeclaration(declaration: ts.Declaration): boolean {
    if (!ts.isInterfaceDeclaration(declaration) && !ts.isClassDeclaration(declaration)) return false;
    const { name, parent } = declaration;
    return (
      ts.isModuleBlock(parent) &&
      TEMPORAL_NAMES.some((typeName) => typeName === `${parent.parent.name.text}.${name?.text}`) &&
      declaration.getSourceFile().isDeclarationFile
    );
  }

  /** Returns `undefined` for a polyfill that declares a global, and for `temporal-spec`, which contains only types. */
  function findPolyfillClass(classType: ts.Type): Reference | undefined {
    const reference = findDeclaredValue(ts, program, classType);
    return reference?.module === undefined || reference.module === 'temporal-spec' ? undefined : reference;
  }

  /**
   * Returns the class or interface of which `type` is an instance. `typeof SomeClass` has the same symbol, but is not
   * an instance.
   */
  function getInstanceSymbol(type: ts.Type): ts.Symbol | undefined {
    const isInstance = getObjectFlags(type) & (ts.ObjectFlags.ClassOrInterface | ts.ObjectFlags.Reference);
    return isInstance ? type.symbol : undefined;
  }

  function getNames(type: ts.Type): string[] {
    const isCollection = checker.isArrayType(type);
    const symbol =
      type.flags & ts.TypeFlags.EnumLike ? type.symbol : isCollection ? undefined : getInstanceSymbol(type);
    const declaration = symbol?.declarations?.[0];
    // The symbol of a default export is named `default`.
    const declaredName = declaration && ts.getNameOfDeclaration(declaration);
    // An alias of a generic alias replaces `aliasSymbol`, so the inner name remains only on the declaration.
    const container = (type.symbol as ts.Symbol | undefined)?.declarations?.[0]?.parent;
    const names = [declaredName, container && ts.isTypeAliasDeclaration(container) ? container.name : undefined];
    return [
      type.aliasSymbol?.name ?? [],
      names.flatMap((name) => (name && ts.isIdentifier(name) ? name.text : [])),
    ].flat();
  }

  const types: ProgramTypes = {
    getView: (type) => getView(unwrapType(type)),
    getShape: (type) => getShape(unwrapType(type)),
    getDerivation: memoize((type: Type) => getDerivation(ts, checker, unwrapType(type))),
    getNames: memoize((type: Type) => getNames(unwrapType(type))),
    getDeclaringFiles(type) {
      const { aliasSymbol, symbol } = unwrapType(type);
      return [aliasSymbol, symbol].flatMap((each) => each?.declarations?.[0]?.getSourceFile().fileName ?? []);
    },
    getMemberFile: ({ declaration }) => (declaration as ts.Node | undefined)?.getSourceFile().fileName,
    getGlobal(type) {
      const symbol = getInstanceSymbol(unwrapType(type));
      return symbol && getGlobal(symbol);
    },
    getClass(type) {
      const symbol = getInstanceSymbol(unwrapType(type));
      return symbol && getClassInfo(ts, program, unwrapType(type), symbol, hasCustomCheck);
    },
    getComments(type) {
      const { aliasSymbol, symbol, flags } = unwrapType(type);
      const own = flags & ts.TypeFlags.EnumLike ? symbol : getInstanceSymbol(unwrapType(type));
      const isOwn = (declaration: ts.Declaration): boolean =>
        !isPlatformFile(program, declaration.getSourceFile()) && !isTemporalDeclaration(declaration);
      return comments.getComments((aliasSymbol ?? own)?.declarations?.filter(isOwn));
    },
    getPackageName(type) {
      const declaration = getInstanceSymbol(unwrapType(type))?.declarations?.[0];
      return declaration && comments.getPackage(declaration.getSourceFile())?.name;
    },
    isDerivedInPackage(type, source) {
      const getPackageName = (node: ts.Node | undefined): string | undefined =>
        node && comments.getPackage(node.getSourceFile())?.name;
      const { aliasSymbol, symbol } = unwrapType(type);
      const name = getPackageName(checker.getPropertiesOfType(unwrapType(source))[0]?.declarations?.[0]);
      if (name === undefined) return false;
      // An `Omit` without an alias of its own can be attributed only by the location of its syntax.
      const isWrittenAt = (node: ts.Node): boolean =>
        checker.getTypeFromTypeNode(node as ts.TypeNode) === unwrapType(type);
      return (
        getPackageName((aliasSymbol ?? symbol).declarations?.[0]) === name || [...omitsInPackages].some(isWrittenAt)
      );
    },
    getDeclarationComments: (declaration) => comments.getComments([declaration]),
    createTracer: (isPackageTraced) => createTracer(ts, program, comments, isPackageTraced),
    getTypeArguments(type) {
      const isReference = getObjectFlags(unwrapType(type)) & ts.ObjectFlags.Reference;
      return isReference ? checker.getTypeArguments(unwrapType(type) as ts.TypeReference).map(wrapType) : [];
    },
    getNamedTypeArguments: memoize((type: Type): readonly Type[] =>
      unwrapType(type).aliasSymbol
        ? (unwrapType(type).aliasTypeArguments ?? []).map(wrapType)
        : types.isInstantiated(type)
          ? types.getTypeArguments(type)
          : [],
    ),
    findDeclaredValue: memoize((type: Type) => findDeclaredValue(ts, program, unwrapType(type))),
    isInstantiated(type) {
      const flags = getObjectFlags(unwrapType(type));
      const isReference = (flags & ts.ObjectFlags.Reference) !== 0;
      return isReference
        ? (flags & ts.ObjectFlags.ClassOrInterface) === 0
        : (flags & ts.ObjectFlags.Instantiated) !== 0;
    },
    getConstraint(type) {
      const constraint = checker.getBaseConstraintOfType(unwrapType(type));
      return constraint && wrapType(constraint);
    },
    getParameterTypes: (type) =>
      checker
        .getSignaturesOfType(unwrapType(type), ts.SignatureKind.Call)[0]
        ?.parameters.map((parameter) => wrapType(checker.getTypeOfSymbol(parameter))),
    getReturnTypes: (type) =>
      checker
        .getSignaturesOfType(unwrapType(type), ts.SignatureKind.Call)
        .map((signature) => wrapType(checker.getReturnTypeOfSignature(signature))),
    isAssignable: (source, target) =>
      checker.isTypeAssignableTo(
        typeof source === 'string' ? primitives[source] : unwrapType(source),
        unwrapType(target),
      ),
    describe: (type) => checker.typeToString(unwrapType(type)),
    findPredicate: (location) => findPredicate(programContext, location),
    findCodec: (location) =>
      findCodec(programContext, location, (container) =>
        container === program
          ? types
          : createProgramTypes(
              Object.create(programContext, { program: { value: container } }) as ProgramContext,
              createTracer,
            ),
      ),
    describeDeclaredType: (type, syntax, declarations = []) => ({
      type,
      text: checker.typeToString(unwrapType(type)),
      syntaxDiagnostics: findSyntaxDiagnostics(syntax),
      origin: { syntax: syntax[0], declarations } satisfies TypeOrigin,
    }),
    describeTypeArgument: (syntax) => ({
      type: wrapType(checker.getTypeFromTypeNode(syntax)),
      text: syntax.getText(),
      syntaxDiagnostics: findSyntaxDiagnostics([syntax]),
      origin: { syntax, declarations: [] } satisfies TypeOrigin,
    }),
  };
  return types;
}

/** The syntax from which a `TypeArgument` was created. */
export interface TypeOrigin {
  readonly syntax: ts.TypeNode | undefined;
  /** The parameters or accessors whose tags apply to it. */
  readonly declarations: readonly ts.Node[];
}
