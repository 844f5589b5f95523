/** A guard for a recursive type. `depth` is the number of checkpoints on the call stack. */
export type RecursiveGuard = (value: unknown, depth: number) => boolean;

/** Returns the result for a checkpoint, or `undefined` if `guard` must check `value` itself. */
export type CheckpointHandler = (
  guard: RecursiveGuard,
  value: unknown,
  depth: number,
  cost: number,
) => boolean | undefined;

/** A memoized value for each pair of a function and its input. */
export type MemoTable<T> = Map<unknown, Map<unknown, T>>;

export function getMemoRow<T>(table: MemoTable<T>, guard: unknown): Map<unknown, T> {
  return table.get(guard) || (table.set(guard, new Map()).get(guard) as Map<unknown, T>);
}
