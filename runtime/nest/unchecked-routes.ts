// Lists the inputs and results of an application's routes that have no compiled check.
import { getCompiledHandler } from './handler-decorators.js';
import { hasCompiledInputs } from './input-pipes.js';
import {
  findMethods,
  listParameters,
  receivesMessages,
  getMetadata,
  listRoutes,
  sendsJsonResult,
  type Controller,
} from './metadata.js';
import { isOwnPipe, isParsingPipe } from './pipes.js';

type InstanceWrappers = ReadonlyMap<unknown, { readonly metatype: Controller | null | undefined }>;

/** Nest's `ModulesContainer`. */
export type Modules = ReadonlyMap<
  string,
  { readonly controllers: InstanceWrappers; readonly providers: InstanceWrappers }
>;

/** Includes gateways, which are providers. */
export function listControllers(modules: Modules): Controller[] {
  const listClasses = (wrappers: InstanceWrappers): Controller[] =>
    [...wrappers.values()].flatMap(({ metatype }) => metatype ?? []);
  const classes = [...modules.values()].flatMap(({ controllers, providers }) => [
    ...listClasses(controllers),
    ...listClasses(providers).filter((provider) => getMetadata('websockets:is_gateway', provider)),
  ]);
  return [...new Set(classes)];
}

/** Lists each message handler whose payload has no compiled pipe, or has an unresolved type parameter. */
export function listUncheckedPayloads(controller: Controller): string[] {
  return findMethods(controller, receivesMessages).flatMap(([name, method]) => {
    const parameters = listParameters(controller, name);
    // `Payload` and `MessageBody` have the parameter type of `Body`.
    const acceptsPayload =
      parameters.length > 0 ? parameters.some(({ source }) => source === 'Body') : method.length > 0;
    const isPending = parameters.some(({ pipes }) => pipes?.some((pipe) => isOwnPipe(pipe) && !isParsingPipe(pipe)));
    return isPending || (acceptsPayload && !hasCompiledInputs(method)) ? `${controller.name}.${name}: its payload` : [];
  });
}

/** Lists each body, query, path or header parameter of `controller` that has no parsing pipe. */
export function listUncheckedParameters(controller: Controller): string[] {
  return listRoutes(controller).flatMap(([name]) => {
    const parameters = listParameters(controller, name);
    // A header's pipe is in a second metadata entry with the same index.
    const checked = parameters.filter(({ pipes }) => pipes?.some(isParsingPipe)).map(({ index }) => index);
    return parameters.flatMap(({ source, index }) =>
      source && source !== 'Res' && source !== 'Next' && !checked.includes(index)
        ? `${controller.name}.${name}: parameter ${index + 1}, from ${source}`
        : [],
    );
  });
}

/** Lists each handler of `controller` whose result has no compiled serializer. */
export function listUncheckedResults(controller: Controller): string[] {
  return findMethods(controller, sendsJsonResult).flatMap(([name, method]) => {
    const { result } = getCompiledHandler(method) ?? {};
    return result && result.errorMessage === undefined ? [] : `${controller.name}.${name}: its result`;
  });
}
