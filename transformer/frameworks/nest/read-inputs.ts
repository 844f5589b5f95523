// Finds the client-controlled parameters of a Nest handler other than `@Body()`, `@Query()`, `@Param()` and `@Headers()`.
import type ts from 'typescript';
import type { Transport } from '../../../runtime/nest/input-pipes.js';
import type { IndirectInput, IndirectSource, MethodInputs } from './nest-sites.js';
import type { Checker, CompilerApi } from '../../typescript/compiler-api.js';
import { wrapType } from '../../typescript/queries/type-views.js';
import { describeSignatures, type QueryContext } from '../../typescript/queries/signatures.js';
import {
  listDecoratorCalls,
  getHandlerTransport,
  isControllerDecorator,
  getRouteSource,
  type DecoratorCall,
} from './decorator-calls.js';
import { getChangedInputs, getInheritedMethods, readRouteInput, isBaseClass } from './read-handlers.js';
import { isDeclaredByGuardsmith, isStatic } from '../../typescript/queries/value-syntax.js';

/** By package and export. Nest's other parameter decorators yield server-side values, such as a session or a socket. */
const SOURCES_BY_DECORATOR: Readonly<Partial<Record<string, IndirectSource>>> = {
  'common/Cookies': 'Cookies',
  'common/SignedCookies': 'Cookies',
  'common/HostParam': 'HostParam',
  'common/Ip': 'Ip',
  'common/Req': 'Request',
  'common/Request': 'Request',
  'common/RawBody': 'Unsupported',
  'common/UploadedFile': 'Unsupported',
  'common/UploadedFiles': 'Unsupported',
  'common/createParamDecorator': 'Custom',
  'microservices/Payload': 'Payload',
  'websockets/MessageBody': 'Payload',
  'graphql/Args': 'Args',
};

/** The parameter that receives the client's data in a handler with no parameter decorators. */
const DEFAULT_PAYLOAD_INDEX: Readonly<Partial<Record<Transport, number>>> = { rpc: 0, grpc: 0, ws: 1, graphql: 1 };

const TRANSPORTS_BY_PACKAGE: Readonly<Partial<Record<string, Transport>>> = {
  microservices: 'rpc',
  websockets: 'ws',
  graphql: 'graphql',
};

/** Returns the transport of a method that may be a Nest handler, by its decorators and those of its parameters. */
export function findTransport(ts: CompilerApi, checker: Checker, method: ts.MethodDeclaration): Transport | undefined {
  if (!method.body || isStatic(ts, method) || listDecorators(ts, method).length === 0) return undefined;
  const [declared] = listDecoratorCalls(ts, checker, method).flatMap(
    (decorator) => getHandlerTransport(decorator) ?? [],
  );
  if (declared) return declared;
  // A decorator of the user's may call Nest's.
  const onParameters = method.parameters.flatMap((parameter) => listDecoratorCalls(ts, checker, parameter));
  const [implied] = onParameters.flatMap(({ nestPackage = '' }) => TRANSPORTS_BY_PACKAGE[nestPackage] ?? []);
  const mayBeRoute =
    onParameters.some((decorator) => getRouteSource(decorator) ?? getIndirectSource(decorator)) ||
    listDecoratorCalls(ts, checker, method.parent).some(
      (decorator) => decorator.nestPackage && isControllerDecorator(decorator),
    );
  return implied ?? (mayBeRoute ? 'http' : undefined);
}

export function readMethodInputs(
  queryContext: QueryContext,
  method: ts.MethodDeclaration,
  transport: Transport,
): MethodInputs {
  const { ts, checker } = queryContext;
  const parameters = method.parameters.filter(({ name }) => name.getText() !== 'this');
  const names = listDecoratorCalls(ts, checker, method).map(({ exportName }) => exportName ?? '');
  const isStream = names.some((name) => name.startsWith('GrpcStream'));
  const decorators = parameters.map((parameter) => listDecoratorCalls(ts, checker, parameter));
  const hasForeignDecorator = (index: number): boolean =>
    listDecorators(ts, parameters[index] as ts.Node).length >
    (decorators[index] ?? []).filter(
      ({ nestPackage, declaration }) => nestPackage ?? (declaration && isDeclaredByGuardsmith(ts, declaration)),
    ).length;
  const usesDefaults = decorators.every(
    (parameterDecorators, index) =>
      !hasForeignDecorator(index) && !parameterDecorators.some((each) => each.nestPackage),
  );

  function getDefaultSource(index: number): IndirectSource | undefined {
    if (names.includes('Bind') || names.includes('ResolveReference')) return 'Unsupported';
    if (index !== DEFAULT_PAYLOAD_INDEX[transport]) return undefined;
    // Nest's metadata cannot describe a resolver's defaults, or an acknowledgement callback beside an automatic reply.
    return transport === 'graphql' || (transport === 'ws' && parameters.length > 2) ? 'Unsupported' : 'Payload';
  }

  const inputs = parameters.flatMap((parameter, index): IndirectInput | [] => {
    const parameterDecorators = decorators[index] ?? [];
    const decorator = parameterDecorators.find(getIndirectSource);
    let source = decorator && getIndirectSource(decorator);
    if (
      transport === 'http' &&
      parameterDecorators.length === 0 &&
      changesInheritedType(queryContext, method, parameter, index)
    )
      source = 'Unsupported';
    else if (usesDefaults) source = getDefaultSource(index);
    else if (!parameterDecorators.some(({ nestPackage }) => nestPackage) && hasForeignDecorator(index))
      source = 'Custom';
    if (!source) return [];
    return readRouteInput(
      queryContext,
      parameter,
      isStream && source === 'Payload' ? 'Unsupported' : source,
      decorator?.call,
    );
  });
  return {
    name: (method.name as Partial<ts.Identifier>).text ?? '',
    transport,
    isInherited: isBaseClass(queryContext, method.parent),
    readsBody: decorators.flat().some((decorator) => getRouteSource(decorator) === 'Body'),
    inputs,
  };
}

/** Returns the inputs of base classes' handlers whose types depend on the type arguments that `owner` supplies. */
export function readInheritedInputs(queryContext: QueryContext, owner: ts.ClassDeclaration): MethodInputs[] {
  return getInheritedMethods(queryContext, owner).flatMap((inherited) => {
    const transport = findTransport(queryContext.ts, queryContext.checker, inherited.method);
    const base = transport && readMethodInputs(queryContext, inherited.method, transport);
    const inputs = base ? getChangedInputs(base.inputs, inherited) : [];
    return base && inputs.length > 0
      ? { ...base, isInherited: isBaseClass(queryContext, owner), readsBody: false, inputs }
      : [];
  });
}

/** An override with no parameter decorator inherits the base method's pipe, which checks the base method's type. */
function changesInheritedType(
  queryContext: QueryContext,
  method: ts.MethodDeclaration,
  parameter: ts.Node,
  index: number,
): boolean {
  const { ts, checker } = queryContext;
  if (!ts.isClassDeclaration(method.parent) || !method.parent.heritageClauses) return false;
  const [base] = checker.getBaseTypes(checker.getTypeAtLocation(method.parent) as ts.InterfaceType);
  const overridden = base && checker.getPropertyOfType(base, method.name.getText());
  const [signature] = overridden
    ? describeSignatures(queryContext, checker.getTypeOfSymbol(overridden), ts.SignatureKind.Call)
    : [];
  const inherited = signature?.parameters[index];
  return inherited !== undefined && inherited.declared.type !== wrapType(checker.getTypeAtLocation(parameter));
}

function getIndirectSource({ nestPackage, exportName }: DecoratorCall): IndirectSource | undefined {
  return SOURCES_BY_DECORATOR[`${nestPackage}/${exportName}`];
}

/** Unlike `listDecoratorCalls`, includes decorators that are not calls. */
function listDecorators(ts: CompilerApi, node: ts.Node): ts.Node[] {
  return Array.from((node as { modifiers?: readonly ts.Node[] }).modifiers ?? []).filter(ts.isDecorator);
}
