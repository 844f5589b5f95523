import { resolve } from 'node:path';
import type { Linter, Rule } from 'eslint';
import { isSchemasFile, readGeneratedFile } from '../../transformer/project/generated-files.js';
import { isSource } from '../../transformer/project/paths.js';
import type { Options } from '../../transformer/project/options.js';
import { mayComponentContainCall, mayContainCall } from '../../transformer/project/service.js';
import { createLintCache, findProblems, type LintedFile } from '../../transformer/integrations/eslint/problems.js';

/** Declared without ESLint's types, so that the declaration file does not depend on an ESLint version. */
interface Plugin {
  readonly meta: { readonly name: string; readonly namespace: string; readonly version: string };
  readonly configs: {
    /** Adds the rules to the TypeScript files, and to any component that another config parses. */
    readonly recommended: { readonly name: string };
    /** Enables the rules with a no-op parser, for a project that has no other rules for TypeScript. */
    readonly standalone: { readonly name: string };
  };
}

const cache = createLintCache();

function createRule(
  check: LintedFile['check'],
  description: string,
  isCandidate: (fileName: string, text: string) => boolean,
): Rule.RuleModule {
  return {
    meta: {
      type: 'problem',
      docs: { description, recommended: true },
      messages: { problem: '{{ message }}' },
      // `guardsmith generate` reads its options only from package.json.
      schema: check === 'compileErrors' ? [{ type: 'object' }] : [],
    },
    create: (context) => ({
      Program() {
        const { sourceCode, cwd } = context;
        const fileName = resolve(cwd, context.filename);
        // A code block that a processor extracted from another file, such as Markdown, is never compiled.
        if (context.filename !== context.physicalFilename || !isCandidate(fileName, sourceCode.text)) return;
        const file = { check, fileName, root: cwd, options: context.options[0] as Options | undefined };
        cache.add(file);
        for (const { span, message } of findProblems(file, sourceCode.text)) {
          const loc = { start: sourceCode.getLocFromIndex(span.start), end: sourceCode.getLocFromIndex(span.end) };
          context.report({ loc, messageId: 'problem', data: { message } });
        }
      },
    }),
  };
}

const rules = {
  'no-refused-call': createRule(
    'compileErrors',
    "Report guardsmith's compile errors",
    (fileName, text) => mayContainCall(fileName, text) || mayComponentContainCall(fileName, text),
  ),
  'no-stale-generated-file': createRule(
    'generatedFile',
    'Report a source file whose output from guardsmith generate is stale',
    // A schemas file is recorded in the cache index even before it has a generated file.
    (fileName) => isSchemasFile(fileName) || (isSource(fileName) && readGeneratedFile(fileName) !== undefined),
  ),
};

/** The rules need only the source text, and typescript-eslint's parser does not load with TypeScript 7. */
const emptyParser = {
  meta: { name: 'guardsmith/blank' },
  parse() {
    const start = { line: 1, column: 0 };
    const loc = { start, end: start };
    return { type: 'Program', sourceType: 'module', body: [], tokens: [], comments: [], range: [0, 0], loc };
  },
};

const TYPESCRIPT = '**/*.{ts,tsx,mts,cts}';

const configs = {} as Record<keyof Plugin['configs'], Linter.Config & { name: string }>;

const plugin = {
  meta: {
    name: 'guardsmith',
    namespace: 'guardsmith',
    // `eslint --cache` keys a result by the file's text and the configuration, which includes this version.
    get version() {
      return cache.getKey();
    },
  },
  rules,
  configs,
};

const baseConfig: Linter.Config = {
  plugins: { guardsmith: plugin },
  rules: { 'guardsmith/no-refused-call': 'error', 'guardsmith/no-stale-generated-file': 'error' },
};
// The second pattern selects no new files. It matches those that other configs select.
configs.recommended = { ...baseConfig, name: 'guardsmith/recommended', files: [TYPESCRIPT, '**/*'] };
configs.standalone = {
  ...baseConfig,
  name: 'guardsmith/standalone',
  files: [TYPESCRIPT, '**/*.{vue,svelte}'],
  languageOptions: { parser: emptyParser },
};

/**
 * The ESLint plugin, which reports guardsmith's compile errors in the editor.
 *
 * @example
 * ```js
 * import { defineConfig } from 'eslint/config';
 * import tseslint from 'typescript-eslint';
 * import guardsmith from 'guardsmith/eslint';
 *
 * export default defineConfig(tseslint.configs.recommended, guardsmith.configs.recommended);
 * ```
 */
const guardsmith: Plugin = plugin;

// Non-enumerable, because some tools traverse the config recursively.
Object.defineProperty(guardsmith, 'default', { value: guardsmith });
// Node detects the named exports of a CommonJS module by matching this assignment syntax.
(module.exports as Record<string, unknown>).meta = guardsmith.meta;
(module.exports as Record<string, unknown>).configs = guardsmith.configs;

export = guardsmith;
