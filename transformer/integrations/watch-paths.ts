import { resolve } from 'node:path';
import { isWithin } from '../project/paths.js';
import type { Inputs } from '../project/planner.js';
import type { Service } from '../project/service.js';

/**
 * Returns the paths that a build must watch. Omits directories that contain any of `outputs`, to avoid a rebuild loop.
 */
export function getWatchPaths(service: Service, outputs: readonly (string | undefined)[]): Inputs {
  const { files, directories } = service.getInputs();
  const containsOutput = (directory: string): boolean =>
    outputs.some((output) => output !== undefined && isWithin(resolve(output), directory));
  return { files, directories: directories.filter((directory) => !containsOutput(directory)) };
}

/** Returns the cache key of the output for `fileName`, or the error message if it fails to compile. */
export function getCacheKeyOrError(service: Service, fileName: string, text: string): string {
  try {
    return service.getCacheKey(fileName, text);
  } catch (error) {
    // The host reports this error when it recompiles the file.
    return String(error);
  }
}
