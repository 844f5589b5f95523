// Finds the Nest calls to instrument: decorators on parameters, handlers and controllers, and the creation of an
// application.
import type ts from 'typescript';
import type { Transport } from '../../../runtime/nest/input-pipes.js';
import type { MethodInputs, NestSite, RouteSource } from './nest-sites.js';
import type { QueryContext } from '../../typescript/queries/signatures.js';
import type { Checker, CompilerApi } from '../../typescript/compiler-api.js';
import { describeArgumentList } from '../../discovery/generic-calls.js';
import {
  getCalleeDeclaration,
  listDecoratorCalls,
  getHandlerTransport,
  isFromNestPackage,
  getRouteSource,
  isControllerDecorator,
} from './decorator-calls.js';
import {
  findHandlerDecorator,
  readHandlerDeclaration,
  readInheritedHandlers,
  readRouteInput,
  isBaseClass,
} from './read-handlers.js';
import { findTransport, readInheritedInputs, readMethodInputs } from './read-inputs.js';
import { getDeclarations } from '../../typescript/queries/symbols.js';
import { forEachValueNode, getSpan } from '../../typescript/queries/value-syntax.js';

export type NestCall =
  | { readonly kind: 'route'; readonly call: ts.CallExpression; readonly source: RouteSource }
  | { readonly kind: 'handler' | 'controller' | 'application'; readonly call: ts.CallExpression }
  | { readonly kind: 'inputs'; readonly method: ts.MethodDeclaration; readonly transport: Transport }
  | { readonly kind: 'serializer'; readonly name: ts.Identifier };

export function findNestCalls(ts: CompilerApi, checker: Checker, file: ts.SourceFile): NestCall[] {
  const mayCreateApplication = file.text.includes('NestFactory');

  function findCallsAt(node: ts.Node): NestCall | NestCall[] {
    if (node.kind === ts.SyntaxKind.Parameter) {
      return listDecoratorCalls(ts, checker, node).flatMap((decorator) => {
        const source = getRouteSource(decorator);
        return source ? { kind: 'route' as const, call: decorator.call, source } : [];
      });
    }
    if (ts.isMethodDeclaration(node)) {
      const call = findHandlerDecorator(ts, checker, node)?.call;
      const transport = findTransport(ts, checker, node);
      return [
        ...(call ? [{ kind: 'handler' as const, call }] : []),
        ...(transport ? [{ kind: 'inputs' as const, method: node, transport }] : []),
      ];
    }
    if (ts.isClassDeclaration(node)) {
      const decorators = listDecoratorCalls(ts, checker, node);
      const isRoute = (member: ts.Node): boolean => listDecoratorCalls(ts, checker, member).some(getHandlerTransport);
      const [first] = decorators;
      const found = first && (decorators.find(isControllerDecorator) ?? (node.members.some(isRoute) && first));
      return found ? { kind: 'controller', call: found.call } : [];
    }
    if (ts.isIdentifier(node) && node.text === 'ClassSerializerInterceptor') {
      const [declaration] = getDeclarations(ts, checker, checker.getSymbolAtLocation(node));
      return isFromNestPackage('common/', declaration) ? { kind: 'serializer', name: node } : [];
    }
    if (!mayCreateApplication || !ts.isCallExpression(node)) return [];
    if (!ts.isPropertyAccessExpression(node.expression) || !/^create(?:Microservice)?$/.test(node.expression.name.text))
      return [];
    const declaration = getCalleeDeclaration(checker, node);
    const owner = isFromNestPackage('core/', declaration) ? declaration.parent : undefined;
    const isFactory = owner && ts.isClassDeclaration(owner) && owner.name?.text === 'NestFactoryStatic';
    return isFactory ? { kind: 'application', call: node } : [];
  }

  const found: NestCall[] = [];
  forEachValueNode(ts, file, (node) => void found.push(...[findCallsAt(node)].flat()));
  return found;
}

export function readNestSite(queryContext: QueryContext, nestCall: NestCall): NestSite {
  const { ts, checker } = queryContext;
  if (nestCall.kind === 'serializer')
    return { kind: 'serializer', span: getSpan(nestCall.name, nestCall.name.getSourceFile()) };
  if (nestCall.kind === 'inputs') {
    const { method, transport } = nestCall;
    const [decorator] = listDecoratorCalls(ts, checker, method);
    const list = decorator && describeArgumentList(ts, decorator.call);
    const ownerSpan = getSpan(method, method.getSourceFile());
    const getInputs = (): MethodInputs => readMethodInputs(queryContext, method, transport);
    return { kind: 'inputs', span: list?.span ?? ownerSpan, list, ownerSpan, getInputs };
  }
  const { call } = nestCall;
  const file = call.getSourceFile();
  const list = describeArgumentList(ts, call);
  const { span } = list;
  const target = call.parent.parent;
  switch (nestCall.kind) {
    case 'application':
      return { kind: 'application', span, list };
    case 'controller': {
      const owner = target as ts.ClassDeclaration;
      const getInheritedHandlers = (): ReturnType<typeof readInheritedHandlers> =>
        readInheritedHandlers(queryContext, owner);
      const isDerived = owner.heritageClauses?.some(({ token }) => token === ts.SyntaxKind.ExtendsKeyword) ?? false;
      const getInheritedInputs = (): MethodInputs[] => readInheritedInputs(queryContext, owner);
      return {
        kind: 'controller',
        span,
        list,
        ownerSpan: getSpan(owner, file),
        isDerived,
        getInheritedHandlers,
        getInheritedInputs,
      };
    }
    case 'handler': {
      const getHandler = (): ReturnType<typeof readHandlerDeclaration> =>
        readHandlerDeclaration(queryContext, target as ts.MethodDeclaration);
      return { kind: 'handler', span, list, ownerSpan: getSpan(target, file), getHandler };
    }
    case 'route': {
      const method = target.parent;
      const isInherited = (): boolean =>
        ts.isMethodDeclaration(method) &&
        !!findHandlerDecorator(ts, checker, method) &&
        isBaseClass(queryContext, method.parent);
      return {
        ...readRouteInput(queryContext, target as ts.ParameterDeclaration, nestCall.source, call),
        kind: 'route',
        span,
        list,
        callee: getSpan(call.expression, file),
        isInherited,
      };
    }
  }
}
