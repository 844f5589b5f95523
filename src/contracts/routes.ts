// The transformer passes the last arguments. The public overload hides them.
import type { Controller } from '../../runtime/nest/metadata.js';
import {
  listControllers,
  listUncheckedPayloads,
  listUncheckedParameters,
  listUncheckedResults,
  type Modules,
} from '../../runtime/nest/unchecked-routes.js';
import { createSetupError } from '../not-transformed.js';

/** The transformer knows a function as ours by this name in the file that declares it. */
export type DeclaredByGuardsmith = true;

/** A Nest application or testing module. */
interface Application {
  readonly get: (token: never) => unknown;
}

interface RouteOptions {
  /** Controllers to skip because they validate their own parameters, such as a library's. */
  readonly except?: readonly Controller[] | undefined;
}

/**
 * Verifies that guardsmith compiled every body, query, path parameter, header and payload of a Nest application and,
 * with the `responses` option, every result.
 *
 * @param app - The Nest application, or that of a testing module.
 * @param options - Controllers to skip.
 * @throws `Error` that lists the unvalidated parameters and results, or if the call was not transformed.
 * @example
 * ```ts fragment
 * import { requireCheckedRoutes } from 'guardsmith/contracts';
 *
 * const app = await NestFactory.create(AppModule);
 * requireCheckedRoutes(app);
 * ```
 */
export function requireCheckedRoutes(app: Application, options?: RouteOptions): void;
export function requireCheckedRoutes(
  app: Application,
  options?: RouteOptions,
  getModulesToken?: () => never,
  checksResults?: true,
): void {
  if (typeof getModulesToken !== 'function')
    throw createSetupError(
      'requireCheckedRoutes() was not transformed: this build skipped guardsmith, so no route is checked.',
    );
  if (typeof (app as Partial<Application> | undefined)?.get !== 'function')
    throw new TypeError(
      'guardsmith: requireCheckedRoutes() expects a Nest application. Pass the awaited result of NestFactory.create().',
    );
  const uncheckedItems = listControllers(app.get(getModulesToken()) as Modules)
    .filter((controller) => !options?.except?.includes(controller))
    .flatMap((controller) => [
      ...listUncheckedParameters(controller),
      ...listUncheckedPayloads(controller),
      ...(checksResults ? listUncheckedResults(controller) : []),
    ]);
  if (uncheckedItems.length === 0) return;
  throw new Error(`guardsmith: these route parameters and results were not compiled, so they would not be validated:
${uncheckedItems.map((line) => `  ${line}`).join('\n')}
Set { "guardsmith": { "controllers": true } } in package.json, and write Nest's decorators, such as @Body() and @Get(), on the parameter or the method itself, not inside a custom decorator. A controller must specify the type arguments of a generic base in its extends clause.
For a library's controller, which your build does not compile, call requireCheckedRoutes(app, { except: [TheController] }).`);
}
