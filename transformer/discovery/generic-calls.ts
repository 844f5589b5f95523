import type ts from 'typescript';
import type { ArgumentList } from '../typescript/declarations.js';
import type { Span, Type, TypeArgument } from '../typescript/port.js';
import type { Checker, CompilerApi, Program } from '../typescript/compiler-api.js';
import type { ProgramTypes } from '../typescript/queries/program-types.js';
import { wrapType } from '../typescript/queries/type-views.js';
import { splitUnion } from '../typescript/queries/type-predicates.js';
import { forEachValueNode, getSpan, isDeclaredByGuardsmith, isStatic } from '../typescript/queries/value-syntax.js';

/** The type arguments of a `SchemaOf` parameter. */
export interface SchemaType {
  readonly type: Type;
  readonly options: Type;
}

/** A schema that is available at the call: a parameter, or a property of `this`. */
export interface SchemaInScope extends SchemaType {
  readonly name: string;
  readonly isProperty: boolean;
}

/** A call that has explicit type arguments, and omits parameters of the type `SchemaOf`. */
export interface GenericCall {
  readonly kind: 'generic';
  readonly span: Span;
  readonly list: ArgumentList;
  readonly missingSchemas: readonly {
    readonly position: number;
    readonly typeArgument: TypeArgument;
    readonly options: Type;
  }[];
  /** Ordered from the innermost scope outwards. */
  listSchemasInScope(): readonly SchemaInScope[];
}

export type Call = ts.CallExpression | ts.NewExpression;

/** Returns the explicit type arguments of the call `node`. For `super()`, those are in the `extends` clause. */
export function getCallTypeArguments(ts: CompilerApi, node: ts.Node): readonly ts.TypeNode[] | undefined {
  if (!ts.isCallExpression(node) && !ts.isNewExpression(node)) return undefined;
  if (node.expression.kind !== ts.SyntaxKind.SuperKeyword) return node.typeArguments;
  const clauses = ts.findAncestor(node, ts.isClassLike)?.heritageClauses;
  return clauses?.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword)?.types[0]?.typeArguments;
}

export function describeArgumentList(ts: CompilerApi, call: Call): ArgumentList {
  const callArguments = call.arguments;
  return {
    span: getSpan(call, call.getSourceFile()),
    count: callArguments?.length ?? 0,
    end: callArguments && (callArguments[callArguments.length - 1]?.end ?? call.end - 1),
    isSpread: callArguments?.some(ts.isSpreadElement) ?? false,
  };
}

/** Returns the type arguments of `type` if it is a `SchemaOf`, ignoring `undefined`. */
function getSchemaType(ts: CompilerApi, checker: Checker, type: ts.Type): SchemaType | undefined {
  const [only, other] = splitUnion(ts, type).filter(({ flags }) => !(flags & ts.TypeFlags.Undefined));
  const symbol = only && !other ? (only.symbol as ts.Symbol | undefined) : undefined;
  const declaration = symbol?.name === 'SchemaOf' ? symbol.declarations?.[0] : undefined;
  if (!declaration || !isDeclaredByGuardsmith(ts, declaration)) return undefined;
  const [valueType, options] = checker.getTypeArguments(only as ts.TypeReference);
  return valueType && options && { type: wrapType(valueType), options: wrapType(options) };
}

/** Returns the parameters of the signature for which `call` may pass no argument. */
function getOmittedParameters(ts: CompilerApi, call: Call, { parameters }: ts.Signature): readonly ts.Symbol[] {
  const callArguments = call.arguments ?? [];
  const spreadIndex = callArguments.findIndex(ts.isSpreadElement);
  return parameters.slice(spreadIndex < 0 ? callArguments.length : spreadIndex);
}

/**
 * Returns `'now'` if `call` may need a schema, and `'later'` if an edit to another project file could make it need one.
 * Only the callee is inspected, since resolving the call would type-check its arguments.
 */
export function classifySchemaNeed(ts: CompilerApi, program: Program, call: Call): 'now' | 'later' | 'never' {
  const checker = program.getTypeChecker();
  const isNew = ts.isNewExpression(call) || call.expression.kind === ts.SyntaxKind.SuperKeyword;
  const kind = isNew ? ts.SignatureKind.Construct : ts.SignatureKind.Call;
  const callees = splitUnion(ts, checker.getTypeAtLocation(call.expression));
  const isSchema = (parameter: ts.Symbol): boolean =>
    getSchemaType(ts, checker, checker.getTypeOfSymbol(parameter)) !== undefined;
  const signatures = callees.flatMap((callee) => checker.getSignaturesOfType(callee, kind));
  if (signatures.some((signature) => getOmittedParameters(ts, call, signature).some(isSchema))) return 'now';

  const isElsewhere = (declaration: ts.Declaration): boolean => {
    const file = declaration.getSourceFile();
    if (file === call.getSourceFile() || program.isSourceFileDefaultLibrary(file)) return false;
    return !program.isSourceFileFromExternalLibrary(file);
  };
  const declarations = callees.flatMap((callee) => (callee.symbol as ts.Symbol | undefined)?.declarations?.[0] ?? []);
  return declarations.some(isElsewhere) ? 'later' : 'never';
}

export function describeGenericCall(
  ts: CompilerApi,
  checker: Checker,
  types: ProgramTypes,
  call: Call,
): GenericCall | [] {
  const signature = checker.getResolvedSignature(call);
  const typeArguments = getCallTypeArguments(ts, call) ?? [];
  const omittedSchemas = (signature ? getOmittedParameters(ts, call, signature) : []).flatMap((parameter) => {
    const schema = getSchemaType(ts, checker, checker.getTypeOfSymbol(parameter));
    if (!schema) return [];
    const declared = (parameter.valueDeclaration as ts.ParameterDeclaration | undefined)?.type;
    return {
      position: signature?.parameters.indexOf(parameter) ?? 0,
      typeArgument: types.describeDeclaredType(schema.type, [...typeArguments, ...(declared ? [declared] : [])]),
      options: schema.options,
    };
  });
  if (omittedSchemas.length === 0) return [];
  const list = describeArgumentList(ts, call);
  return {
    kind: 'generic',
    span: list.span,
    list,
    missingSchemas: omittedSchemas,
    listSchemasInScope: () => findSchemasInScope(ts, checker, call),
  };
}

function findSchemasInScope(ts: CompilerApi, checker: Checker, call: Call): SchemaInScope[] {
  const schemas: SchemaInScope[] = [];
  const addIfSchema = (name: string, type: ts.Type, isProperty: boolean): void => {
    const schema = getSchemaType(ts, checker, type);
    if (schema) schemas.push({ ...schema, name, isProperty });
  };
  // `this` is unavailable in the arguments of `super()`.
  let isThisUnavailable = call.expression.kind === ts.SyntaxKind.SuperKeyword;
  for (let node: ts.Node = call; node.parent; node = node.parent) {
    for (const parameter of ts.isFunctionLike(node) ? node.parameters : []) {
      const { name } = parameter;
      if (ts.isIdentifier(name) && parameter.end <= call.pos && !isShadowed(ts, name, node, call))
        addIfSchema(name.text, checker.getTypeAtLocation(name), false);
    }
    const owner = node.parent;
    if (!isThisUnavailable && ts.isClassLike(owner) && !isStatic(ts, node)) {
      for (const property of checker.getPropertiesOfType(checker.getTypeAtLocation(owner)))
        if (/^[\w$]+$/.test(property.name)) addIfSchema(property.name, checker.getTypeOfSymbol(property), true);
    }
    isThisUnavailable ||= ts.isClassLike(owner) || (ts.isFunctionLike(node) && !ts.isArrowFunction(node));
  }
  return schemas;
}

/** Returns true if another declaration inside `owner` shadows `parameter` at `call`. */
function isShadowed(ts: CompilerApi, parameter: ts.Identifier, owner: ts.Node, call: Call): boolean {
  let hasShadow = false;
  forEachValueNode(ts, owner, (node) => {
    if (!ts.isIdentifier(node) || node.text !== parameter.text || node === parameter) return;
    const { parent } = node;
    const declares =
      ts.isVariableDeclaration(parent) ||
      ts.isBindingElement(parent) ||
      parent.kind === ts.SyntaxKind.Parameter ||
      ts.isFunctionDeclaration(parent) ||
      ts.isFunctionExpression(parent) ||
      ts.isClassLike(parent);
    if (!declares || (parent as ts.NamedDeclaration).name !== node) return;
    // Conservatively treats every declaration as function-scoped, like `var`.
    const scope = ts.findAncestor(parent.parent, ts.isFunctionLike);
    hasShadow ||= scope !== undefined && scope.pos <= call.pos && call.end <= scope.end;
  });
  return hasShadow;
}
