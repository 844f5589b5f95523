import { createHash } from 'node:crypto';
import type { Options } from '../../transformer/project/options.js';
import { mayContainCall, type Service } from '../../transformer/project/service.js';
import { patchJestMemoryCache } from '../../transformer/integrations/patches/jest-memory-cache.js';
import {
  hoistMocks,
  type Transformed,
  type TransformOptions,
} from '../../transformer/integrations/jest/hoist-mocks.js';
import { getSession } from '../../transformer/project/session.js';

interface Transformer {
  getCacheKey(text: string, fileName: string, options: TransformOptions): string;
  process(text: string, fileName: string, options: TransformOptions): Transformed;
}

/** Jest calls this with the options of the `'guardsmith/jest'` entry in `transform`. */
function createTransformer(options?: Options): Transformer {
  function getService(fileName: string, text: string, { config }: TransformOptions): Service {
    // Jest creates a transformer for each test file, so the program is kept in a shared session.
    const { service, getFingerprint } = getSession(options, config.rootDir);
    patchJestMemoryCache(getFingerprint);
    if (mayContainCall(fileName, text)) service.refreshForFile(fileName);
    return service;
  }

  return {
    // The key includes the generated guards, so no edit can leave a stale guard in the cache.
    getCacheKey(text, fileName, transformOptions) {
      const key = getService(fileName, text, transformOptions).getCacheKey(fileName, text);
      const keyInputs = [
        key,
        fileName,
        text,
        transformOptions.configString,
        transformOptions.instrument,
        transformOptions.supportsStaticESM,
      ];
      return createHash('sha256').update(JSON.stringify(keyInputs)).digest('hex').slice(0, 32);
    },
    process(text, fileName, transformOptions) {
      const format = transformOptions.supportsStaticESM ? 'module' : 'commonjs';
      const compiled = getService(fileName, text, transformOptions).compile(fileName, text, format);
      return format === 'commonjs' ? hoistMocks(compiled, text, fileName, transformOptions) : compiled;
    },
  };
}

export = { createTransformer };
