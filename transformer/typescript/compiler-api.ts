// The subset of the TypeScript 5 and 6 API that the type queries use. `adapters/ts7` implements it for TypeScript 7,
// and fails to compile if a name that is added here is missing there. Fields of types and symbols are not checked that
// way: `adapters/ts7/remote-objects.ts` lists those that may be read.
import type ts from 'typescript';
import type * as ast from 'typescript-7/ast' with { 'resolution-mode': 'import' };

type TypeScript6 = typeof ts;

/**
 * The names that TypeScript 7 also exports. Flag values differ between versions, so they must come from the instance in
 * use.
 */
export type SharedApiName =
  | (keyof TypeScript6 & keyof typeof ast & (`is${string}` | `get${string}` | `canHave${string}`))
  | 'findAncestor'
  | 'ModifierFlags'
  | 'NodeFlags'
  | 'SyntaxKind'
  | 'ScriptTarget'
  | 'ElementFlags'
  | 'JsxEmit'
  | 'ModuleKind'
  | 'NodeBuilderFlags'
  | 'ObjectFlags'
  | 'SignatureKind'
  | 'SymbolFlags'
  | 'TypeFlags';

export type RenamedApiName =
  'forEachChild' | 'getModifiers' | 'isClassLike' | 'isMethodSignature' | 'isPropertySignature' | 'isStringLiteralLike';

export type CompilerApi = Pick<TypeScript6, SharedApiName | RenamedApiName>;

export type Checker = Pick<
  ts.TypeChecker,
  | 'getAliasedSymbol'
  | 'getAnyType'
  | 'getBaseConstraintOfType'
  | 'getBaseTypes'
  | 'getBigIntType'
  | 'getBooleanType'
  | 'getDeclaredTypeOfSymbol'
  | 'getESSymbolType'
  | 'getExportsOfModule'
  | 'getIndexInfosOfType'
  | 'getNumberType'
  | 'getPropertiesOfType'
  | 'getPropertyOfType'
  | 'getResolvedSignature'
  | 'getReturnTypeOfSignature'
  | 'getRootSymbols'
  | 'getShorthandAssignmentValueSymbol'
  | 'getSignaturesOfType'
  | 'getStringLiteralType'
  | 'getStringType'
  | 'getSymbolAtLocation'
  | 'getTrueType'
  | 'getTypeArguments'
  | 'getTypeAtLocation'
  | 'getTypeFromTypeNode'
  | 'getTypeOfSymbol'
  | 'getUndefinedType'
  | 'isArrayType'
  | 'isTupleType'
  | 'isTypeAssignableTo'
  | 'symbolToString'
  | 'tryGetMemberInModuleExports'
  | 'typeToString'
  | 'typeToTypeNode'
>;

export interface Program extends Pick<
  ts.Program,
  'getCompilerOptions' | 'getSourceFile' | 'isSourceFileDefaultLibrary' | 'isSourceFileFromExternalLibrary'
> {
  getTypeChecker(): Checker;
  /** May omit the default library. Files may be fetched lazily, so stop iterating early. */
  getSourceFiles(): Iterable<ts.SourceFile>;
}

export interface ReferencedProject {
  /** The path of its tsconfig. */
  readonly path: string;
  readonly fileNames: readonly string[];
  readonly options: Pick<ts.CompilerOptions, 'removeComments' | 'rootDir' | 'outDir' | 'declarationDir'>;
}

/** A program and its project environment. The object identity is stable for as long as the program is unchanged. */
export interface ProgramContext {
  readonly ts: CompilerApi;
  /** Has `strictNullChecks` enabled if types are read from it. */
  readonly program: Program;
  /** The directory of the tsconfig. */
  readonly directory: string;
  /** Returns the names of the program's files, except the default library. */
  getFileNames(): readonly string[];
  /** Resolves `specifier` from `directory`. `mode` selects the `import` or `require` condition of a package's `exports`. */
  resolve(
    specifier: string,
    mode?: ts.ResolutionMode,
  ): Pick<ts.ResolvedModule, 'resolvedFileName' | 'isExternalLibraryImport'> | undefined;
  /** Returns true if the tsconfig includes `fileName`, even if the program has not loaded it. */
  includes(fileName: string): boolean;
  /** Returns the transitive project references. */
  getReferences(): readonly ReferencedProject[];
  /** Parses a file that is outside this program. */
  parse(fileName: string): ts.SourceFile;
  /** Creates a program for a file that is outside this one. */
  createProgramFor(fileName: string): Program;
}
