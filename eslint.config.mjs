import js from '@eslint/js';
import globals from 'globals';
import tseslint from 'typescript-eslint';
import { directoryOrder } from './scripts/directory-order.mjs';

const SOURCE = ['src/**/*.ts', 'runtime/**/*.ts', 'transformer/**/*.ts'];

/** The source directories, lowest first. Each may import values and types only from those before it. */
const LAYERS = [
  'runtime/checks',
  'runtime/checks/formats',
  'runtime/graph',
  'runtime/graph/jsdoc',
  'runtime/recursion',
  'runtime/issues',
  'runtime/coercion',
  'runtime/decoding',
  'runtime/async',
  'runtime/decoding/plan',
  'runtime/decoding/union',
  'runtime/serialization',
  'runtime/interpreter/**',
  'runtime/json-schema',
  'runtime/description',
  'runtime/contracts',
  'runtime/schema',
  'runtime/http',
  'runtime/nest',
  'runtime/fastify',
  'runtime/express',
  'runtime/next',
  'runtime/dynamic',
  'runtime/dynamic/description',
  'runtime/dynamic/json-schema',
  'runtime/dynamic/type-text',
  'runtime/testing',
  'runtime/testing/state',
  'runtime/entries',

  'src',
  'src/contracts',
  'src/locales',
  'src/testing',

  'transformer/libraries',
  'transformer/diagnostics',
  'transformer/emit/**',
  'transformer/typescript',
  'transformer/typescript/queries',
  'transformer/read',
  'transformer/read/jsdoc',
  'transformer/discovery',
  'transformer/plan',
  'transformer/frameworks/contracts',
  'transformer/frameworks/nest',
  'transformer/frameworks/next',
  'transformer/planner',
  'transformer/sfc',
  'transformer/typescript/adapters',
  'transformer/typescript/adapters/ts6',
  'transformer/typescript/adapters/ts7',
  'transformer/output',
  'transformer/project',
  'transformer/cli/builders',
  'transformer/cli/builders/ts7',
  'transformer/cli',
  'transformer/integrations',
  'transformer/integrations/**',

  'src/hosts',
];

// Imports that the order of LAYERS allows, but the design does not.
const packages = { regex: '^[^.]', message: "What ships in users' bundles has no dependencies." };
const packagesButFastCheck = { ...packages, regex: '^(?!fast-check$)[^.]' };
const matchDirectory = (name, message) => ({ regex: `^[./]+/(.*/)?${name}/`, message });
const compiler = { regex: '^typescript(-7)?($|/)', message: 'Use the port, which hides the version of TypeScript.' };
const adapter = matchDirectory('adapters', 'Use the port, not an adapter.');
const entries = matchDirectory('src', 'The public entries are for users.');
const emit = matchDirectory('emit', 'The reader and the emitter share only the graph.');

const restrictImports = (files, patterns, ignores = []) => ({
  files,
  ignores,
  rules: { 'no-restricted-imports': ['error', { patterns }] },
});

export default tseslint.config(
  {
    ignores: [
      '**/dist/',
      '**/.next/',
      '**/next-env.d.ts',
      '**/node_modules/',
      'coverage/',
      'bench/out/',
      '.conformance-*/',
    ],
  },
  js.configs.recommended,
  tseslint.configs.recommended,
  { languageOptions: { globals: globals.node } },
  { files: ['**/*.{js,cjs}', 'test/**'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  // Only generated code uses a `SchemaOf` parameter that is forwarded to another call.
  {
    files: ['examples/**', 'test/**'],
    rules: { '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }] },
  },
  {
    files: ['examples/**', 'test/**'],
    rules: {
      'no-restricted-syntax': [
        'error',
        {
          selector: 'ExpressionStatement > CallExpression[callee.object.name="fc"][callee.property.name="assert"]',
          message: 'fc.assert returns a promise. Await or return it, or the test cannot fail.',
        },
      ],
    },
  },
  // In the fixtures, only generated code uses a handler's parameters or a predicate.
  { files: ['test/integration/fixtures/**'], rules: { '@typescript-eslint/no-unused-vars': 'off' } },
  {
    files: SOURCE,
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    plugins: { local: { rules: { 'directory-order': directoryOrder } } },
    rules: {
      'local/directory-order': ['error', LAYERS],
      'no-eval': 'error',
      'no-new-func': 'error',
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/switch-exhaustiveness-check': ['error', { considerDefaultExhaustiveForUnions: true }],
    },
  },
  restrictImports(['runtime/**', 'src/**'], [packages], ['src/hosts/**']),
  restrictImports(['src/testing/**', 'runtime/testing/*.ts'], [packagesButFastCheck]),
  restrictImports(['transformer/**'], [entries]),
  restrictImports(['transformer/plan/**', 'transformer/emit/**'], [compiler, adapter, entries]),
  restrictImports(['transformer/read/*.ts'], [compiler, adapter, entries, emit]),
);
