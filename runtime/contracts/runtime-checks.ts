export interface Switches {
  /** While this is `false`, contracts are not checked. Guards, parsers, schemas and Nest validation are unaffected. */
  enableChecks: boolean;
}

/** The CommonJS and ES module builds may both be loaded, and must share one setting. */
function getGlobalSwitches(): Switches {
  const key = Symbol.for('guardsmith.RuntimeChecks');
  if (!(key in globalThis)) Object.defineProperty(globalThis, key, { value: { enableChecks: true } });
  return Reflect.get(globalThis, key) as Switches;
}

/**
 * Enables and disables contracts at run time.
 *
 * @example
 * ```ts
 * import { RuntimeChecks } from 'guardsmith/contracts';
 *
 * RuntimeChecks.enableChecks = process.env.NODE_ENV !== 'production';
 * ```
 */
export const RuntimeChecks: Switches = /* @__PURE__ */ getGlobalSwitches();
