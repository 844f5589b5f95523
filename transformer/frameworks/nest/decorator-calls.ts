// Identifies Nest's decorators by their declarations.
import type ts from 'typescript';
import type { Transport } from '../../../runtime/nest/input-pipes.js';
import type { RouteSource } from './nest-sites.js';
import type { Checker, CompilerApi } from '../../typescript/compiler-api.js';

export interface DecoratorCall {
  readonly call: ts.CallExpression;
  /** The export name, if the decorator is from `@nestjs/common`. */
  readonly name: string | undefined;
  readonly declaration: ts.Node | undefined;
  /** The package under `@nestjs` that declares the decorator. */
  readonly nestPackage: string | undefined;
  readonly exportName: string | undefined;
}

const ROUTE_NAME =
  /^(?:Get|Post|Put|Patch|Delete|Options|Head|All|Search|QueryMethod|Propfind|Proppatch|Mkcol|Copy|Move|Lock|Unlock|RequestMapping|Sse)$/;

/** The callee's type identifies its declaration through any constant, import or destructuring. */
export function getCalleeDeclaration(checker: Checker, { expression }: ts.CallExpression): ts.Node | undefined {
  return checker.getTypeAtLocation(expression).getSymbol()?.declarations?.[0];
}

export function isFromNestPackage(nestPackage: string, declaration: ts.Node | undefined): declaration is ts.Node {
  return declaration?.getSourceFile().fileName.includes(`/@nestjs/${nestPackage}`) ?? false;
}

export function listDecoratorCalls(ts: CompilerApi, checker: Checker, node: ts.Node): DecoratorCall[] {
  const { modifiers = [] } = node as { modifiers?: readonly ts.Node[] };
  return Array.from(modifiers).flatMap((modifier) => {
    if (!ts.isDecorator(modifier) || !ts.isCallExpression(modifier.expression)) return [];
    const declaration = getCalleeDeclaration(checker, modifier.expression);
    // For a constant, `declaration` is its function type, whose parent has the name.
    const named = declaration && (ts.isFunctionDeclaration(declaration) ? declaration : declaration.parent);
    const nestPackage = /.*\/@nestjs\/([^/]+)/.exec(declaration?.getSourceFile().fileName ?? '')?.[1];
    const exportName = nestPackage && (named as { name?: ts.Identifier }).name?.text;
    const name = nestPackage === 'common' ? exportName : undefined;
    return { call: modifier.expression, name, declaration, nestPackage, exportName };
  });
}

function isRouteDecorator({ name }: DecoratorCall): boolean {
  return ROUTE_NAME.test(name ?? '');
}

/** Returns the transport if the decorator makes a method a handler. */
export function getHandlerTransport(decorator: DecoratorCall): Transport | undefined {
  if (isRouteDecorator(decorator)) return 'http';
  const { nestPackage, exportName = '' } = decorator;
  if (nestPackage === 'websockets') return exportName === 'SubscribeMessage' ? 'ws' : undefined;
  if (nestPackage === 'graphql')
    return /^(?:Query|Mutation|Subscription|Resolve\w+)$/.test(exportName) ? 'graphql' : undefined;
  if (nestPackage !== 'microservices') return undefined;
  return exportName.endsWith('Pattern') ? 'rpc' : exportName.startsWith('Grpc') ? 'grpc' : undefined;
}

/** Nest serializes the result of such a handler as JSON. GraphQL and protobuf select the fields themselves. */
export function isJsonHandlerDecorator(decorator: DecoratorCall): boolean {
  return isRouteDecorator(decorator) || /^(?:MessagePattern|SubscribeMessage)$/.test(decorator.exportName ?? '');
}

/** Includes gateways, resolvers, and any user's decorator whose name ends in `Controller`. */
export function isControllerDecorator({ call, exportName }: DecoratorCall): boolean {
  if (exportName === 'WebSocketGateway' || exportName === 'Resolver') return true;
  return (exportName ?? call.expression.getText()).endsWith('Controller');
}

export function getRouteSource({ name }: DecoratorCall): RouteSource | undefined {
  return name === 'Body' || name === 'Query' || name === 'Param' || name === 'Headers' ? name : undefined;
}
