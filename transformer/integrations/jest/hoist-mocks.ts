// Hoists `jest.mock()` with babel-jest, which Jest installs. Its plugin expects source code and receives compiled
// CommonJS here, so a preparation plugin runs first.
import { createRequire } from 'node:module';
import { join } from 'node:path';
import type { Code } from '../../output/rewrite.js';
import { appendInlineSourceMap } from '../inline-source-map.js';

/** The subset of Jest's transform options that is used here. */
export interface TransformOptions {
  readonly config: { readonly rootDir: string };
  readonly configString: string;
  readonly instrument: boolean;
  readonly supportsStaticESM?: boolean;
}

export interface Transformed {
  readonly code: string;
  readonly map?: object | null;
}

interface BabelJest {
  createTransformer(options: object): { process(text: string, name: string, options: TransformOptions): Transformed };
}

/** The subset of Babel's `NodePath` that is used here. */
interface Path {
  readonly node: { name?: string };
  readonly parentPath: Path;
  readonly scope: { readonly bindings: Readonly<Record<string, { path: Path; referencePaths: readonly Path[] }>> };
  get(key: string): Path;
  getSource(): string;
  isFunctionDeclaration(): boolean;
  isMemberExpression(): boolean;
  replaceWithSourceString(source: string): void;
}

/** The calls that Jest's users expect to run before any import. */
const HOISTED = /\bjest\s*\.\s*(?:mock|unmock|deepUnmock|enableAutomock|disableAutomock)\b/;
const HOISTED_MEMBER = /^(?:mock|unmock|deepUnmock|enableAutomock|disableAutomock)$/;

/** Matches the variable declaration to which TypeScript compiles an import. */
const IMPORT = /^[^=]+= (?:[\w.]*__import(?:Star|Default)\()?require\((["'])(.*?)\1\)\)?$/;

/** Hoists the mock calls in `compiled`. `text` is the original source. */
export function hoistMocks(
  compiled: Code,
  text: string,
  fileName: string,
  transformOptions: TransformOptions,
): Transformed {
  if (!HOISTED.test(compiled.code)) return compiled;
  const options = { babelrc: false, configFile: false, plugins: [() => createPreparationPlugin(text)] };
  const babelJest = loadBabelJest(transformOptions.config.rootDir).createTransformer(options);
  return babelJest.process(appendInlineSourceMap(compiled, fileName), fileName, {
    ...transformOptions,
    instrument: false,
  });
}

/**
 * babel-jest lets a mock factory reference only variables whose names start with `mock`. This plugin gives imports,
 * guards and compiler helpers that prefix while the check runs, and restores their names afterwards.
 */
function createPreparationPlugin(text: string): object {
  const sourceIdentifiers = new Set(text.match(/[\p{ID_Continue}$]+/gu));
  const originalNames = new Map<Path['node'], string>();
  function renameReferences({ scope }: Path): void {
    for (const [name, { path, referencePaths }] of Object.entries(scope.bindings)) {
      const imported = IMPORT.exec(path.getSource())?.[2];
      if (imported === undefined && sourceIdentifiers.has(name) && !path.isFunctionDeclaration()) continue;
      for (const reference of referencePaths) {
        if (imported === '@jest/globals') {
          replaceJestGlobalsReference(reference);
        } else {
          originalNames.set(reference.node, name);
          reference.node.name = `mock${name}`;
        }
      }
    }
  }
  return {
    visitor: {
      Program: { enter: renameReferences, exit: () => originalNames.forEach((name, node) => (node.name = name)) },
    },
  };
}

/** A factory may run before `@jest/globals` is imported, and babel-jest hoists only an unqualified `jest.mock`. */
function replaceJestGlobalsReference(globals: Path): void {
  const getAccessedProperty = ({ parentPath }: Path): string =>
    (parentPath.isMemberExpression() && parentPath.get('property').node.name) || '';
  const isHoisted =
    getAccessedProperty(globals) === 'jest' && HOISTED_MEMBER.test(getAccessedProperty(globals.parentPath));
  if (isHoisted) globals.parentPath.replaceWithSourceString('jest');
  else globals.replaceWithSourceString('require("@jest/globals")');
}

function loadBabelJest(root: string): BabelJest {
  // A strict package manager exposes babel-jest only to Jest's own packages, such as the loaded jest-config.
  const paths = [join(root, 'package.json'), ...Object.keys(require.cache).filter((path) => /jest-config/.test(path))];
  for (const basePath of paths) {
    try {
      return createRequire(basePath)('babel-jest') as BabelJest;
    } catch {
      // Not resolvable from `basePath`.
    }
  }
  throw new Error('guardsmith: hoisting jest.mock() needs babel-jest. Run: npm install --save-dev babel-jest');
}
