// Lets guardsmith/babel determine whether it runs under Metro, and whether guardsmith/metro has transformed its input.

/** Metro's workers inherit the environment of the process that loaded its config. */
const CONFIGURED_VARIABLE = 'GUARDSMITH_METRO';

/** Babel's `caller` is not sufficient, because jest-expo also names itself `metro`. */
const WORKER_MODULE = /[\\/]metro[\\/]src[\\/]DeltaBundler[\\/]Worker\.js$/;

export function isMetroWorker(): boolean {
  return Object.keys(require.cache).some((path) => WORKER_MODULE.test(path));
}

export function markMetroConfigured(): void {
  process.env[CONFIGURED_VARIABLE] = 'true';
}

export function isMetroConfigured(): boolean {
  return process.env[CONFIGURED_VARIABLE] !== undefined;
}
