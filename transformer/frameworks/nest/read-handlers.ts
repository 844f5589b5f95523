// Reads a controller's own and inherited handlers into compiler-independent data.
import type ts from 'typescript';
import type { DeclaredSignature } from '../../typescript/declarations.js';
import type { Handler, RouteInput, Upload } from './nest-sites.js';
import type { TypeArgument } from '../../typescript/port.js';
import { describeParameter, describeSignatures, type QueryContext } from '../../typescript/queries/signatures.js';
import type { Checker, CompilerApi } from '../../typescript/compiler-api.js';
import { createInferredResult } from '../../typescript/queries/inferred-result.js';
import {
  listDecoratorCalls,
  isControllerDecorator,
  isJsonHandlerDecorator,
  getRouteSource,
  type DecoratorCall,
} from './decorator-calls.js';
import { wrapType } from '../../typescript/queries/type-views.js';
import { forEachValueNode, hasModifier, isStatic } from '../../typescript/queries/value-syntax.js';

/**
 * Returns the decorator that makes `method` a route. A user's decorator counts if the class is a controller or a
 * parameter has a route decorator.
 */
export function findHandlerDecorator(
  ts: CompilerApi,
  checker: Checker,
  method: ts.MethodDeclaration,
): DecoratorCall | undefined {
  const decorators = method.body && !isStatic(ts, method) ? listDecoratorCalls(ts, checker, method) : [];
  const foreign = decorators.find(({ nestPackage }) => !nestPackage);
  const mayBeRoute = (): boolean =>
    listDecoratorCalls(ts, checker, method.parent).some(isControllerDecorator) ||
    method.parameters.some((parameter) => listDecoratorCalls(ts, checker, parameter).some(getRouteSource));
  return decorators.find(isJsonHandlerDecorator) ?? (foreign && mayBeRoute() ? foreign : undefined);
}

export function isBaseClass({ ts, checker }: QueryContext, owner: ts.Node): boolean {
  return (
    hasModifier(ts, owner, ts.SyntaxKind.AbstractKeyword) ||
    !listDecoratorCalls(ts, checker, owner).some(isControllerDecorator)
  );
}

/** `call` is the parameter's decorator, if it has one. */
export function readRouteInput<Source>(
  queryContext: QueryContext,
  declaration: ts.ParameterDeclaration,
  source: Source,
  call: ts.CallExpression | undefined,
): RouteInput<Source> {
  const { checker, types } = queryContext;
  const args = Array.from(call?.arguments ?? []);
  const { parameters } = declaration.parent;
  return {
    source,
    position: parameters.filter(({ name }) => name.getText() !== 'this').indexOf(declaration),
    hasSchema: args.some((argument) => /\bschema(?:For)?\b/.test(argument.getText())),
    argumentCount: args.length,
    getFirstArgumentType: () => args[0] && wrapType(checker.getTypeAtLocation(args[0])),
    getParameter: () => describeParameter(queryContext, declaration, checker.getTypeAtLocation(declaration), 0),
    getComments: () => types.getDeclarationComments(declaration),
  };
}

/** Returns the file fields of Multer's interceptors, or `undefined` if `method` has no such interceptor. */
function findUploads({ ts, checker }: QueryContext, method: ts.Node): Upload[] | undefined {
  let uploads: Upload[] | undefined;
  for (const { call, name } of listDecoratorCalls(ts, checker, method)) {
    if (name !== 'UseInterceptors') continue;
    for (const interceptorCall of call.arguments.filter(ts.isCallExpression)) {
      const [, kind] =
        /\b(File|Files|FileFields|AnyFiles|NoFiles)Interceptor$/.exec(interceptorCall.expression.getText()) ?? [];
      if (kind) uploads ??= [];
      if (!kind?.startsWith('File') || !interceptorCall.arguments[0]) continue;
      forEachValueNode(ts, interceptorCall.arguments[0], (node) => {
        if (ts.isStringLiteralLike(node)) uploads?.push({ field: node.text, isList: kind !== 'File' });
      });
    }
  }
  return uploads;
}

function sendsResult({ ts, checker }: QueryContext, method: ts.MethodDeclaration): boolean {
  if (listDecoratorCalls(ts, checker, method).some(({ name }) => name === 'Render' || name === 'Redirect'))
    return false;
  const replies = method.parameters
    .flatMap((parameter) => listDecoratorCalls(ts, checker, parameter))
    .filter(({ name }) => name === 'Res' || name === 'Response' || name === 'Next');
  const mayPassThrough = ({ call }: DecoratorCall): boolean =>
    call.arguments.length > 0 && !/\bpassthrough\s*:\s*false\b/.test(call.getText());
  return replies.length === 0 || replies.some(mayPassThrough);
}

export function readHandlerDeclaration(queryContext: QueryContext, method: ts.MethodDeclaration): Handler {
  const { ts, checker, types } = queryContext;
  const signatures = describeSignatures(queryContext, checker.getTypeAtLocation(method), ts.SignatureKind.Call);
  return {
    name: (method.name as Partial<ts.Identifier>).text ?? '',
    isRoute: listDecoratorCalls(ts, checker, method).some(isJsonHandlerDecorator),
    isInherited: isBaseClass(queryContext, method.parent),
    comments: types.getDeclarationComments(method),
    uploads: findUploads(queryContext, method),
    inputs: method.parameters
      .flatMap((parameter) => listDecoratorCalls(ts, checker, parameter))
      .flatMap((decorator) => {
        const source = getRouteSource(decorator);
        return source
          ? readRouteInput(
              queryContext,
              decorator.call.parent.parent as ts.ParameterDeclaration,
              source,
              decorator.call,
            )
          : [];
      }),
    results: sendsResult(queryContext, method) ? signatures.map((signature) => signature.result()) : [],
    inferredResult: !method.type && signatures.length === 1 ? createInferredResult(queryContext) : undefined,
    getFieldInfo({ declaration }) {
      const { initializer, modifiers = [] } = (declaration ?? {}) as Partial<ts.PropertyDeclaration>;
      const isDescribed = Array.from(modifiers).some((modifier) => /^@(?:\w+\.)?Api/.test(modifier.getText()));
      return { hasInitializer: initializer !== undefined, isDescribed };
    },
  };
}

/** A method of a base class, with the signatures that it has in a subclass. */
interface InheritedMethod {
  readonly method: ts.MethodDeclaration;
  readonly getSignatures: () => readonly DeclaredSignature[];
  /** Adds the diagnostics of the subclass's type arguments to `declared`. */
  readonly addSubclassDiagnostics: (declared: TypeArgument) => TypeArgument;
}

export function getInheritedMethods(queryContext: QueryContext, owner: ts.ClassDeclaration): InheritedMethod[] {
  const { ts, checker, types } = queryContext;
  const instance = checker.getTypeAtLocation(owner);
  const typeArgumentNodes = (owner.heritageClauses ?? [])
    .filter(({ token }) => token === ts.SyntaxKind.ExtendsKeyword)
    .flatMap((clause) =>
      Array.from(clause.types, (base) => (ts.isCallExpression(base.expression) ? base.expression : base)),
    )
    .flatMap(({ typeArguments = [] }) => [...typeArguments]);
  // The diagnostics that only the syntax of the type arguments reveals, such as an unresolved name.
  const { syntaxDiagnostics } = types.describeDeclaredType(wrapType(instance), typeArgumentNodes);
  const addSubclassDiagnostics = (declared: TypeArgument): TypeArgument => ({
    ...declared,
    syntaxDiagnostics: [...declared.syntaxDiagnostics, ...syntaxDiagnostics],
  });

  return checker.getPropertiesOfType(instance).flatMap((property) => {
    const method = property.declarations?.filter(ts.isMethodDeclaration).find(({ body }) => body);
    if (!method || method.parent === owner) return [];
    const getSignatures = (): DeclaredSignature[] =>
      describeSignatures(queryContext, checker.getTypeOfSymbol(property), ts.SignatureKind.Call);
    return { method, getSignatures, addSubclassDiagnostics };
  });
}

/** Returns those of a base method's `inputs` that have another type in the subclass, with that type. */
export function getChangedInputs<Source>(
  inputs: readonly RouteInput<Source>[],
  { getSignatures, addSubclassDiagnostics }: InheritedMethod,
): RouteInput<Source>[] {
  const [signature] = inputs.length > 0 ? getSignatures() : [];
  return inputs.flatMap((input) => {
    const subclassParameter = signature?.parameters[input.position];
    if (!subclassParameter || subclassParameter.declared.type === input.getParameter().declared.type) return [];
    return {
      ...input,
      getParameter: () => ({ ...subclassParameter, declared: addSubclassDiagnostics(subclassParameter.declared) }),
    };
  });
}

/** Returns the handlers that `owner` inherits, with only the inputs and results that its type arguments change. */
export function readInheritedHandlers(queryContext: QueryContext, owner: ts.ClassDeclaration): Handler[] {
  return getInheritedMethods(queryContext, owner).flatMap((inherited) => {
    const { method, getSignatures, addSubclassDiagnostics } = inherited;
    if (!findHandlerDecorator(queryContext.ts, queryContext.checker, method)) return [];
    const base = readHandlerDeclaration(queryContext, method);
    const signatures = getSignatures();
    const inputs = getChangedInputs(base.inputs, inherited);
    const results = base.results.length > 0 ? signatures.map((signature) => signature.result()) : [];
    const isChanged = results.some(({ type }, index) => type !== base.results[index]?.type);
    if (inputs.length === 0 && !isChanged) return [];
    return {
      ...base,
      isInherited: isBaseClass(queryContext, owner),
      inputs,
      results: isChanged ? results.map(addSubclassDiagnostics) : [],
    };
  });
}
