// The compiler port: the version-independent interface through which the transformer queries TypeScript. An adapter
// implements it, and makes no decisions about guards.
import type { Casing, LiteralNode, PrimitiveName, Reference } from '../../runtime/graph/nodes.js';
import type { FileNames } from '../emit/naming.js';
import type { Comment, Package, Tracer } from './annotations.js';

declare const opaque: unique symbol;

/** An opaque compiler type. Identical types are the same object. */
export interface Type {
  readonly [opaque]: true;
}

export type TypeView =
  /** `any` or `unknown`. */
  | { readonly kind: 'anything' }
  /** The error type, which replaces a type that the compiler could not resolve. */
  | { readonly kind: 'unresolved' }
  /** A type parameter, or a type that depends on one. */
  | { readonly kind: 'generic' }
  /** The `undefined` that `?` adds under `exactOptionalPropertyTypes`. */
  | { readonly kind: 'missing' }
  /** The `object` keyword. */
  | { readonly kind: 'nonPrimitive' }
  | { readonly kind: 'primitive'; readonly type: PrimitiveName }
  | LiteralNode
  | { readonly kind: 'uniqueSymbol'; readonly symbol: UniqueSymbol }
  | { readonly kind: 'template'; readonly texts: readonly string[]; readonly holes: readonly Type[] }
  | { readonly kind: 'casing'; readonly casing: Casing; readonly of: Type }
  | { readonly kind: 'union' | 'intersection'; readonly members: readonly Type[] }
  | { readonly kind: 'array'; readonly element: Type }
  | { readonly kind: 'tuple'; readonly elements: readonly TupleElement[] }
  | { readonly kind: 'object' };

export interface TupleElement {
  readonly type: Type;
  readonly presence: 'required' | 'optional' | 'rest';
}

export interface UniqueSymbol {
  readonly name: string;
  /** It has only an ambient declaration, so the symbol may not exist at run time. */
  readonly isAmbient: boolean;
  /** `undefined` if it is not accessible from a top-level name. */
  readonly reference: Reference | undefined;
}

/** An interface or class that the default library or `@types/node` declares as a global, or a Temporal type. */
export interface GlobalType {
  /** Such as `['Intl', 'Locale']`. */
  readonly path: readonly string[];
  readonly declared: Type;
  readonly isGeneric: boolean;
  /** A constructor of the same name exists. */
  readonly isClass: boolean;
  /** The class of a Temporal type that a polyfill exports from its module. */
  readonly polyfillClass?: Reference | undefined;
}

/** A potential error that is visible only in the syntax of a type, or of the aliases and bases that it uses. */
export type SyntaxDiagnostic =
  /** A name that does not resolve. */
  | { readonly kind: 'unresolved'; readonly name: string }
  /** A marker argument `typeof name` whose type another value may share. */
  | { readonly kind: 'sharedType'; readonly name: string }
  /** A marker, called `name`, in an intersection with `any`, which the compiler reduces to `any`. */
  | { readonly kind: 'markerOnAny'; readonly name: string }
  /** `Omit` of the key `name` from a type whose index signature still allows it. */
  | { readonly kind: 'omittedFromDictionary'; readonly name: string }
  /** Tags inside a type, or after it on the same line. */
  | { readonly kind: 'strayTags'; readonly comments: readonly Comment[] }
  /** Tags on a builder object, such as a Drizzle column, from which a type is inferred. */
  | { readonly kind: 'taggedBuilder'; readonly name: string; readonly comments: readonly Comment[] }
  /** An alias with tags, which the aliased type does not retain. */
  | {
      readonly kind: 'taggedAlias';
      readonly name: string;
      readonly comments: readonly Comment[];
      readonly declaration: object;
    };

export interface Member {
  readonly key: string | UniqueSymbol;
  readonly optional: boolean;
  readonly access: 'public' | 'writeOnly' | 'hidden';
  /** The compiler's symbol, for the tracer. */
  readonly symbol: object;
  /** Identical for members that originate from the same declaration. */
  readonly declaration: object | undefined;
  /** The global type whose declaration contains this member. */
  readonly owner: GlobalType | undefined;
  /** It belongs to a mapped type, so its type may differ from that of its declaration. */
  readonly isMapped: boolean;
  readonly isAccessor: boolean;
  /** It was declared as a required property, even if a mapped type has made it optional. */
  readonly isDeclaredRequired: boolean;
  /**
   * Returns true if its declaration takes its type from another, as in `User['role']`, and does not itself
   * have the marker `markerName`, which defaults to `Default`.
   */
  hasIndirectType(markerName?: 'SerializedName'): boolean;
  getType(): Type;
  getComments(): readonly Comment[];
  getSyntaxDiagnostics(): readonly SyntaxDiagnostic[];
}

export interface IndexSignature {
  readonly key: Type;
  readonly type: Type;
  readonly declaration: object | undefined;
  getSyntaxDiagnostics(): readonly SyntaxDiagnostic[];
}

export interface ObjectShape {
  /** In declaration order, independent of the order of checking. */
  readonly members: readonly Member[];
  readonly indexes: readonly IndexSignature[];
  readonly signatures: 'none' | 'call' | 'construct';
  /** It is a class, an interface or a mapped type, so it may derive members from another type. */
  readonly canInherit: boolean;
  /** The diagnostics in the type's `extends` clauses. */
  readonly syntaxDiagnostics: readonly SyntaxDiagnostic[];
}

/** How a type derives the members that it does not declare. */
export interface Derivation {
  /** Its base types, the members of an intersection, or the source of a mapped type. */
  readonly sources: readonly Type[];
  readonly isMapped: boolean;
  /** It is a mapped type that makes every member optional. */
  readonly makesOptional: boolean;
  /** It is a mapped type that may omit keys of its source. */
  readonly selectsKeys: boolean;
  /** It is a mapped type whose property types do not depend on those of its source. */
  readonly replacesValues: boolean;
  /** A key of a mapped type that is a literal with a marker or a brand. The compiler creates no property for it. */
  readonly droppedKey: Type | undefined;
}

export interface ClassInfo {
  /** Only its declaration file is available. */
  readonly isDeclarationOnly: boolean;
  hasCustomCheck(): boolean;
  /** Returns the nearest base class that has `@CustomCheck`. */
  findCheckedBase(): ClassInfo | undefined;
  /** Returns the run-time reference to the class. */
  getReference(): Reference | undefined;
  needsArguments(): boolean;
}

/** Queries about the types of one program, with `strictNullChecks` enabled. */
export interface Types {
  getView(type: Type): TypeView;
  getShape(object: Type): ObjectShape;
  getDerivation(type: Type): Derivation;
  /** Returns the alias, class, interface or enum names of `type`, outermost alias first. */
  getNames(type: Type): readonly string[];
  /** Returns the files that declare the alias of `type` and then `type` itself, as far as it has declarations. */
  getDeclaringFiles(type: Type): readonly string[];
  /** Returns the file that declares `member`. */
  getMemberFile(member: Member | IndexSignature): string | undefined;
  /** Returns the doc comments on the alias of `type` or, if it has none, on its class, interface or enum. */
  getComments(type: Type): readonly Comment[];
  /** Returns the name of the package that declares the class or interface `type`. */
  getPackageName(type: Type): string | undefined;
  /** Returns true if the package that declares `source` also declares `type`, which is derived from it. */
  isDerivedInPackage(type: Type, source: Type): boolean;
  /** `isPackageTraced` selects the packages whose tags are traced. */
  createTracer(isPackageTraced: (owner: Package | undefined) => boolean): Tracer;
  getGlobal(type: Type): GlobalType | undefined;
  /** Returns the class of which `type` is an instance. */
  getClass(type: Type): ClassInfo | undefined;
  /** Returns the type arguments of an instance of a generic class or interface. */
  getTypeArguments(type: Type): readonly Type[];
  /** Returns the type arguments that belong to the first name in `getNames(type)`. */
  getNamedTypeArguments(type: Type): readonly Type[];
  /** Returns the reference to the top-level function or class that has the type `type`. */
  findDeclaredValue(type: Type): Reference | undefined;
  /** Returns true if the object, array or tuple `type` is an instantiation of a generic type. */
  isInstantiated(type: Type): boolean;
  /** Returns the base constraint of the type parameter `type`. */
  getConstraint(type: Type): Type | undefined;
  /** Returns the parameter types of the first call signature of `type`. */
  getParameterTypes(type: Type): readonly Type[] | undefined;
  /** Returns the return type of each call signature of `type`. */
  getReturnTypes(type: Type): readonly Type[];
  isAssignable(source: Type | Exclude<PrimitiveName, 'null' | 'undefined'>, target: Type): boolean;
  /** Formats `type` as source text, truncated for messages. */
  describe(type: Type): string;
  /** Finds a predicate that the `overrides` option names, or describes why it is unusable. */
  findPredicate(location: ExportLocation): Reference | { readonly problem: string };
  /** Finds a codec that the `codecs` option names, or describes why it is unusable. */
  findCodec(location: ExportLocation): FoundCodec | { readonly problem: string };
}

export interface ExportLocation {
  readonly specifier: string;
  readonly exportName: string;
  /** The directory of the package.json that names the export, unless that is the project's own. */
  readonly directory?: string | undefined;
}

export interface FoundCodec {
  readonly reference: Reference;
  /** The parameter type of its `decode` function. */
  readonly encodedType: Type;
  /** The queries for `encodedType`. They belong to another program if this one has not loaded the codec's file. */
  readonly types: Types;
}

/** A range of a file's text. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** A reference to one of guardsmith's functions as a value. */
export interface ApiCall {
  /** The declared name of the function, regardless of import aliases. */
  readonly name: string;
  /** The span of the call, or of the reference if it is not called. */
  readonly span: Span;
  /** `undefined` if the function is referenced but not called. */
  readonly syntax: CallSyntax | undefined;
}

export interface CallSyntax {
  /** The text before the type arguments. */
  readonly callee: Span;
  /** The part of the callee that must still be evaluated, such as `load()` in `load().isA`. */
  readonly owner: Span | undefined;
  /** The call starts a statement in a block or a file, where a leading `(` could continue the previous line. */
  readonly startsStatement: boolean;
  readonly typeArgument: TypeArgument | undefined;
  readonly arguments: readonly Argument[];
}

export interface TypeArgument {
  readonly type: Type;
  readonly text: string;
  readonly syntaxDiagnostics: readonly SyntaxDiagnostic[];
  /** Its `TypeOrigin`, for the tracer. */
  readonly origin?: object;
}

export interface Argument {
  readonly span: Span;
  readonly isSpread: boolean;
  /** It has no side effects, so its evaluation can be skipped. */
  readonly isPure: boolean;
  type(): Type;
}

/** The dependencies between the files of a program, excluding the default library. */
export interface FileGraph {
  readonly fileNames: readonly string[];
  /** Returns the files that `fileName` imports, re-exports, requires or augments. */
  getImports(fileName: string): readonly string[];
  /**
   * Returns true if `fileName` can change a type in a file that does not import it: it is a script, or contains
   * `declare global`, `declare module '…'`, `export as namespace` or a `Codec`.
   */
  isAmbient(fileName: string): boolean;
}

/** A call or a declaration that is instrumented rather than replaced. The planner defines the kinds. */
export interface CallSite {
  readonly kind: string;
  readonly span: Span;
}

/** One source file of a program. */
export interface SourceUnit {
  readonly fileName: string;
  readonly types: Types;
  readonly calls: readonly ApiCall[];
  readonly callSites: readonly CallSite[];
  /** Shared by all files of a program. */
  readonly files: FileGraph;
  /** Whether this file can import the package `name` at run time. */
  readonly canImportPackage: (name: string) => boolean;
  /** Resolves the first segment of `reference` to a local name of this file or to an import specifier. */
  readonly resolveReference: (
    reference: Reference & { readonly module: string },
  ) => { local: string } | { specifier: string };
}

export type ModuleFormat = 'commonjs' | 'module';

/** A source file with the data needed to rewrite it as text. */
export interface ProjectUnit extends SourceUnit {
  readonly names: FileNames;
  /** `commonjs` if `tsc` is certain to emit the file as CommonJS. */
  readonly format: ModuleFormat;
}
