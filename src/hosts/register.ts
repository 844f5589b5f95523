// `node --import guardsmith/register app.ts` runs TypeScript, as CommonJS or as ES modules.
import Module, { type LoadFnOutput } from 'node:module';
import { isSource, readText } from '../../transformer/project/paths.js';
import { createNodeCompiler, toFilePath } from '../../transformer/integrations/node/compiler.js';
import { getDeclaredFormat } from '../../transformer/integrations/node/module-format.js';
import { registerExtensions } from '../../transformer/integrations/node/require-extensions.js';
import { createDependencyReporter } from '../../transformer/integrations/node/dependency-reporter.js';

// In Deno, any module hook breaks `require` of JSON, and `--watch` would keep a guard after its type is edited.
if (process.versions.deno !== undefined) {
  throw new Error(
    'guardsmith: guardsmith/register is for Node. Run "npx guardsmith build", and run the output in Deno.',
  );
}

const compiler = createNodeCompiler(createDependencyReporter());

/** Returns the TypeScript to compile, or `undefined` if another hook has supplied JavaScript that can run as it is. */
function selectSource(fileName: string, { format, source }: LoadFnOutput): string | undefined {
  const loadedText = typeof source === 'string' ? source : source ? new TextDecoder().decode(source) : undefined;
  if (loadedText !== undefined && format?.endsWith('typescript')) return loadedText;
  const diskText = readText(fileName);
  if (diskText === undefined || loadedText === undefined || loadedText === diskText) return diskText;
  // A transpiler, such as the one in tsx, has erased the types that guards and decorator metadata are generated from.
  const isTranspiled = loadedText.includes('//# sourceMappingURL=') || compiler.hasCalls(fileName, diskText);
  return isTranspiled ? diskText : undefined;
}

process.setSourceMapsEnabled(true);
registerExtensions(compiler);
Module.registerHooks({
  resolve(specifier, context, nextResolve) {
    const resolved = context.conditions.includes('import')
      ? compiler.resolveUrl(specifier, context.parentURL)
      : compiler.resolve(specifier, toFilePath(context.parentURL));
    return nextResolve(resolved ?? specifier, context);
  },
  load(url, context, nextLoad) {
    const fileName = toFilePath(url);
    if (!isSource(fileName)) return nextLoad(url, context);
    // Without a format, Node rejects `.tsx`, and strips the types of a `.ts` file to detect one, which fails on an enum.
    const declaredFormat = getDeclaredFormat(fileName);
    const loaded = nextLoad(url, {
      ...context,
      format: declaredFormat ? `${declaredFormat}-typescript` : 'typescript',
    });
    const text = selectSource(fileName, loaded);
    return text === undefined ? loaded : compiler.compile(fileName, text);
  },
});
