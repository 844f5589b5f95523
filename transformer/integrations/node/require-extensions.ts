// Registers the TypeScript extensions with `require`, which module hooks cannot do.
import { readFileSync } from 'node:fs';
import Module from 'node:module';
import type { NodeCompiler } from './compiler.js';

type ExtensionHandler = (
  module: { _compile(code: string, name: string, format?: string): void },
  fileName: string,
) => void;

/** The object behind `require.extensions`. Its handlers call `_compile`, an internal that @types/node omits. */
export const extensionHandlers = (Module as unknown as { _extensions: Record<string, ExtensionHandler> })._extensions;

export function registerExtensions(compiler: NodeCompiler): void {
  const requiredModules = new Set<string>();
  // Node's handler runs the `load` hooks. A tool such as tsx has replaced it with one that erases types instead.
  const handler: ExtensionHandler =
    extensionHandlers['.ts'] === undefined
      ? (module, fileName) => extensionHandlers['.js']!(module, fileName)
      : (module, fileName) => {
          const { source, format } = compiler.compile(fileName, readFileSync(fileName, 'utf8'));
          module._compile(source, fileName, format);
        };

  for (const extension of ['.ts', '.tsx', '.cts', '.mts']) {
    extensionHandlers[extension] = (module, fileName) => {
      // `require.cache` was cleared, and Node would return the cached ES module, with its stale guards.
      if (requiredModules.has(fileName)) {
        throw new Error(
          `guardsmith: Node cannot load the ES module ${fileName} again. ` +
            'To watch ES modules with Mocha, use: mocha --watch --parallel',
        );
      }
      handler(module, fileName);
      if (compiler.isCompiledAsModule(fileName)) requiredModules.add(fileName);
    };
  }
}
