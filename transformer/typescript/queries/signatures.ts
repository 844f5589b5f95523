// Describes the declared parameters and return types of functions, class members and classes.
import type ts from 'typescript';
import type { Callee, DeclaredClass, DeclaredParameter, DeclaredSignature } from '../declarations.js';
import { isIndirectType } from './indirect-types.js';
import type { Checker, CompilerApi } from '../compiler-api.js';
import type { ProgramTypes } from './program-types.js';
import { wrapType } from './type-views.js';
import { hasModifier, isStatic } from './value-syntax.js';

export interface QueryContext {
  readonly ts: CompilerApi;
  readonly checker: Checker;
  readonly types: ProgramTypes;
}

const getTypeSyntax = (declaration: ts.Node | undefined): ts.TypeNode[] => {
  const syntax = (declaration as { type?: ts.TypeNode } | undefined)?.type;
  return syntax ? [syntax] : [];
};

/** Returns the getter and the setter of the accessor `node`. Tags on either apply to both reads and writes. */
function findAccessorPair(ts: CompilerApi, node: ts.Node): ts.Node[] {
  const isAccessor = (each: ts.Node): each is ts.AccessorDeclaration =>
    ts.isGetAccessorDeclaration(each) || ts.isSetAccessorDeclaration(each);
  if (!isAccessor(node) || !ts.isClassLike(node.parent)) return [];
  return node.parent.members.filter(
    (member) =>
      isAccessor(member) &&
      member.name.getText() === node.name.getText() &&
      isStatic(ts, member) === isStatic(ts, node),
  );
}

export function describeParameter(
  { ts, checker, types }: QueryContext,
  declaration: ts.ParameterDeclaration | undefined,
  type: ts.Type,
  index: number,
): DeclaredParameter {
  const name = declaration?.name;
  return {
    name: name && ts.isIdentifier(name) ? name.text : `argument ${index + 1}`,
    isOptional: Boolean(declaration?.questionToken ?? declaration?.initializer),
    isRest: Boolean(declaration?.dotDotDotToken),
    declared: types.describeDeclaredType(
      wrapType(type),
      getTypeSyntax(declaration),
      declaration ? [declaration, ...findAccessorPair(ts, declaration.parent)] : [],
    ),
    hasIndirectType: () => isIndirectType(ts, checker, declaration?.type),
  };
}

export function describeSignatures(context: QueryContext, type: ts.Type, kind: ts.SignatureKind): DeclaredSignature[] {
  const { ts, checker, types } = context;
  return checker.getSignaturesOfType(type, kind).map((signature) => ({
    parameters: signature.parameters.map((symbol, index) => {
      const found = symbol.valueDeclaration;
      const declaration = found?.kind === ts.SyntaxKind.Parameter ? (found as ts.ParameterDeclaration) : undefined;
      const parameter = describeParameter(context, declaration, checker.getTypeOfSymbol(symbol), index);
      // The compiler expands a tuple-typed rest parameter into several parameters that share its declaration.
      return index < signature.parameters.length - 1 ? { ...parameter, isRest: false } : parameter;
    }),
    result: () =>
      types.describeDeclaredType(
        wrapType(checker.getReturnTypeOfSignature(signature)),
        getTypeSyntax(signature.declaration),
      ),
  }));
}

function getClassName(owner: ts.ClassLikeDeclaration): string {
  return owner.name?.text ?? (owner.parent as { name?: Partial<ts.Identifier> }).name?.text ?? 'class';
}

/** Returns the type of the constructor of `owner`, as opposed to its instance type. */
function getConstructorType({ ts, checker }: QueryContext, owner: ts.ClassLikeDeclaration): ts.Type {
  const type = checker.getTypeAtLocation(owner);
  return ts.isClassExpression(owner) ? type : checker.getTypeOfSymbol(type.symbol);
}

/**
 * Describes the class or member `declaration` as a callee. `direction` selects the setter or the getter of an accessor.
 */
export function describeCallee(
  context: QueryContext,
  declaration: ts.Node,
  direction: 'arguments' | 'result',
): Callee | undefined {
  const { ts, checker, types } = context;
  if (ts.isClassLike(declaration)) {
    const signatures = describeSignatures(
      context,
      getConstructorType(context, declaration),
      ts.SignatureKind.Construct,
    );
    return direction === 'arguments'
      ? { name: `new ${getClassName(declaration)}`, isAsync: false, signatures }
      : undefined;
  }
  const owner = declaration.parent;
  const key = (declaration as ts.ClassElement).name;
  if (!ts.isClassLike(owner) || !key) return undefined;
  const name = `${getClassName(owner)}${ts.isComputedPropertyName(key) ? '' : '.'}${key.getText()}`;
  const type = checker.getTypeAtLocation(declaration);

  if (ts.isMethodDeclaration(declaration)) {
    // The type of an optional method is a union with `undefined`.
    const members = type.flags & ts.TypeFlags.Union ? (type as ts.UnionType).types : [type];
    const signatures = members.flatMap((member) => describeSignatures(context, member, ts.SignatureKind.Call));
    return { name, isAsync: isAsync(ts, declaration), signatures };
  }
  // With legacy decorators, one accessor of a pair has the decorators for both.
  const isExpectedKind = direction === 'arguments' ? ts.isSetAccessorDeclaration : ts.isGetAccessorDeclaration;
  const isCounterpart = (member: ts.ClassElement): boolean =>
    isExpectedKind(member) &&
    member.name?.getText() === key.getText() &&
    isStatic(ts, member) === isStatic(ts, declaration);
  const isAutomatic = hasModifier(ts, declaration, ts.SyntaxKind.AccessorKeyword);
  const accessor = isAutomatic ? declaration : owner.members.find(isCounterpart);
  if (!accessor) return undefined;
  const declared = types.describeDeclaredType(
    wrapType(type),
    getTypeSyntax(accessor),
    isAutomatic ? [accessor] : findAccessorPair(ts, accessor),
  );
  const setterParameter = (accessor as Partial<ts.SetAccessorDeclaration>).parameters?.[0];
  const parameter = setterParameter
    ? describeParameter(context, setterParameter, checker.getTypeAtLocation(setterParameter), 0)
    : { name: 'value', isOptional: false, isRest: false, declared, hasIndirectType: () => false };
  const parameters = direction === 'arguments' ? [parameter] : [];
  return { name, isAsync: false, signatures: [{ parameters, result: () => declared }] };
}

export function isAsync(ts: CompilerApi, node: ts.Node): boolean {
  return hasModifier(ts, node, ts.SyntaxKind.AsyncKeyword) && !(node as ts.FunctionLikeDeclaration).asteriskToken;
}

export function describeClass(context: QueryContext, owner: ts.ClassLikeDeclaration): DeclaredClass {
  const { ts, checker } = context;
  const instance = checker.getDeclaredTypeOfSymbol(getConstructorType(context, owner).symbol);
  const isAssignedLater = ({ valueDeclaration: field }: ts.Symbol): boolean => {
    if (!field || !ts.isPropertyDeclaration(field) || field.initializer) return false;
    // TypeScript 7 stores `?` and `!` in `postfixToken`.
    const token = field.exclamationToken ?? (field as { postfixToken?: ts.Node }).postfixToken;
    return token?.kind === ts.SyntaxKind.ExclamationToken || !field.parent.members.some(ts.isConstructorDeclaration);
  };
  const name = getClassName(owner);
  return {
    name,
    instance: { type: wrapType(instance), text: name, syntaxDiagnostics: [] },
    uninitializedKeys: checker
      .getPropertiesOfType(instance)
      .flatMap((property) => (isAssignedLater(property) ? property.name : [])),
  };
}
