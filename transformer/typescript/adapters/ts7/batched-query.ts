import type { native } from './session.js';

/** A request that has not been sent. */
export type Request<Result> = native.APIRequestGenerator<Result>;

export interface BatchedQuery<Key, Result> {
  get(key: Key): Result;
  /** Queues `key` to be fetched in the batch of the next `get` that misses the cache. */
  prefetch(key: Key): void;
}

/** Past this size, a larger batch saves no time and unused prefetches cost more. */
const MAX_BATCH_SIZE = 256;

/**
 * Creates a cached query to the compiler process. A round trip costs five times as much as one result, so results are
 * fetched in batches.
 */
export function createBatchedQuery<Key, Result>(
  api: native.API,
  createRequest: (key: Key) => Request<Result>,
  getRelatedKeys: (key: Key) => Iterable<Key> = () => [],
): BatchedQuery<Key, Result> {
  const results = new Map<Key, Result>();
  const prefetchKeys = new Set<Key>();

  function prefetch(key: Key): void {
    if (!results.has(key)) prefetchKeys.add(key);
  }

  return {
    get(key) {
      if (!results.has(key)) {
        for (const relatedKey of getRelatedKeys(key)) prefetch(relatedKey);
        prefetchKeys.delete(key);
        const keys = [key];
        for (const prefetchKey of prefetchKeys) {
          if (keys.push(prefetchKey) > MAX_BATCH_SIZE) break;
        }
        keys.forEach((batchKey) => prefetchKeys.delete(batchKey));
        const found = api.batch<Request<Result>[]>(...keys.map(createRequest));
        keys.forEach((batchKey, index) => results.set(batchKey, found[index] as Result));
      }
      return results.get(key) as Result;
    },
    prefetch,
  };
}
