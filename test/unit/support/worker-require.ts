import { runInThisContext } from 'node:vm';

/** Node's own `require`. Its modules are outside Jest's sandbox, so a worker loads each once for all its test files. */
export const requireInWorker: NodeJS.Require = runInThisContext('process')
  .getBuiltinModule('node:module')
  .createRequire(__filename);
