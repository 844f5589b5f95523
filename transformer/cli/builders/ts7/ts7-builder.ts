import type { Builder } from '../builder.js';
import { createSingleBuild } from './single-build.js';
import { createIncrementalBuild } from './incremental-build.js';
import { createCompilation } from './compilation.js';
import { readConfig } from '../../../typescript/adapters/ts7/config.js';
import { openSession } from '../../../typescript/adapters/ts7/session.js';

/** Creates the builder for TypeScript 7. */
export function createTs7Builder(packageDirectory: string): Builder {
  const session = openSession(packageDirectory);
  return {
    readConfig(configPath) {
      const config = readConfig(session, configPath);
      return {
        ...config,
        createCompilation: (isWatched) =>
          createCompilation(
            session,
            config,
            isWatched ? createIncrementalBuild(session, config) : createSingleBuild(packageDirectory, session, config),
          ),
      };
    },
    close: () => session.close(),
  };
}
