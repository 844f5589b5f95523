// Identifies Temporal values by their internal slots, for the platform's classes and for those of a polyfill.

/** For each type, a getter that throws unless its receiver has the internal slots of that type. */
const BRAND_GETTERS = {
  'Temporal.Instant': 'epochMilliseconds',
  'Temporal.ZonedDateTime': 'epochMilliseconds',
  'Temporal.PlainDate': 'day',
  'Temporal.PlainTime': 'hour',
  'Temporal.PlainDateTime': 'hour',
  'Temporal.PlainYearMonth': 'month',
  'Temporal.PlainMonthDay': 'day',
  'Temporal.Duration': 'days',
} as const;

/** The name of a Temporal type, which is also the `Symbol.toStringTag` of its values. */
export type TemporalName = keyof typeof BRAND_GETTERS;

export const TEMPORAL_NAMES = /* @__PURE__ */ Object.keys(BRAND_GETTERS) as readonly TemporalName[];

/** Any Temporal value, identified without the Temporal library, which a user's tsconfig may not include. */
export interface TemporalValue {
  readonly [Symbol.toStringTag]: TemporalName;
}

/** The members of a Temporal class that this package uses. Its tsconfig does not include the Temporal library. */
export interface TemporalClass {
  readonly prototype: object;
  from(item: string | object, options?: object): { toJSON(): string };
  fromEpochMilliseconds?(time: number): { toJSON(): string };
}

type Getter = (this: unknown) => unknown;

type TemporalNamespace = Readonly<Record<string, TemporalClass>>;

/** The classes of the latest global `Temporal`, which a polyfill may replace at any time. */
let cachedNamespace: TemporalNamespace | undefined;
const cachedClasses = /* @__PURE__ */ new Map<TemporalName, TemporalClass | undefined>();

function findGlobalTemporalClass(name: TemporalName): TemporalClass | undefined {
  const namespace = (globalThis as { Temporal?: TemporalNamespace }).Temporal;
  if (namespace !== cachedNamespace) {
    cachedNamespace = namespace;
    for (const key of TEMPORAL_NAMES) cachedClasses.set(key, namespace?.[key.slice('Temporal.'.length)]);
  }
  return cachedClasses.get(name);
}

/** Returns the global class `name`. A missing global is a fault of the program, not of its input, so this throws. */
export function getGlobalTemporalClass(name: TemporalName): TemporalClass {
  const temporalClass = findGlobalTemporalClass(name);
  if (temporalClass) return temporalClass;
  throw new TypeError(
    `guardsmith: the type ${name} needs the global Temporal, which this runtime does not have. ` +
      "Install the package temporal-polyfill, and import 'temporal-polyfill/global' first.",
  );
}

const getterCache = /* @__PURE__ */ new WeakMap<object, Getter>();

function hasBrand(value: object, name: TemporalName, temporalClass: TemporalClass): boolean {
  let getter = getterCache.get(temporalClass);
  if (!getter) {
    getter = (Object.getOwnPropertyDescriptor(temporalClass.prototype, BRAND_GETTERS[name]) as { get: Getter }).get;
    getterCache.set(temporalClass, getter);
  }
  try {
    getter.call(value);
    return true;
  } catch {
    return false;
  }
}

/**
 * Whether `value` is a value of the Temporal type `name`. `polyfillClass` is the class of a type that a polyfill's
 * module declares. Such a type accepts the values of both that class and the global one.
 */
export function isTemporal(value: unknown, name: TemporalName, polyfillClass?: TemporalClass): boolean {
  // An invalid receiver throws, which is slow, so the tag is compared first.
  if (typeof value !== 'object' || value === null || (value as Record<symbol, unknown>)[Symbol.toStringTag] !== name)
    return false;
  if (hasBrand(value, name, polyfillClass ?? getGlobalTemporalClass(name))) return true;
  const globalClass = polyfillClass && findGlobalTemporalClass(name);
  return globalClass !== undefined && hasBrand(value, name, globalClass);
}
