// Node stores headers as strings under lower-case names. A type may declare other names and other value types.
import { hasOwn, setOwnProperty } from '../checks/objects.js';
import { ACCEPTS_ONLY_ARRAY } from '../coercion/entries.js';
import { readAsArray } from '../coercion/flat-input.js';
import {
  getKeyMetadata,
  getRenamedKeys,
  getRootNodes,
  type Fields,
  type RejectRoute,
  type TypedSchema,
} from './payload-schema.js';

export interface HeaderMapper {
  /** Returns the parser's input: `headers` under the type's keys, with each list split at its commas. */
  readonly toInput: (headers: Fields) => Fields;
  /** Returns `headers` with the values of `parsed`. It is `headers` itself if parsing changed nothing. */
  readonly applyParsed: (headers: Fields, parsed: Fields) => Fields;
}

/** A parsed value. It applies for as long as the header still has the value `source`. */
interface Conversion {
  readonly source: unknown;
  readonly value: unknown;
}

/** Rejects an index signature such as `X-${string}`, whose values would never be checked. */
export function assertValidHeaders(typed: TypedSchema, reject: RejectRoute): void {
  const patterns = getRootNodes(typed).flatMap((node) => (node.kind === 'object' ? node.patterns : []));
  const texts = patterns.flatMap(({ rules }) => rules).flatMap((rule) => (rule.kind === 'template' ? rule.texts : []));
  const unmatched = texts.find((text) => text !== text.toLowerCase());
  if (unmatched) reject(`has "${unmatched}" in an index signature of its headers. Write it in lower case.`);
}

export function createHeaderMapper(typed: TypedSchema): HeaderMapper {
  const [keys, nestings = []] = getKeyMetadata(typed);
  const listKeys = keys.filter((_, index) => (nestings[index] ?? 0) & ACCEPTS_ONLY_ARRAY);
  const aliases = new Map(keys.map((key) => [key, key.toLowerCase()] as const).filter(([key, name]) => key !== name));
  // With `keyCase` or `SerializedName`, the parser reads `keys` and writes `outputKeys`. The view has both.
  const renamedKeys = getRenamedKeys(typed);
  const outputKeys = new Set(renamedKeys.values());
  const viewAliases = new Map(aliases);
  for (const [key, outputKey] of renamedKeys) viewAliases.set(outputKey, key.toLowerCase());

  return {
    toInput(headers) {
      const input = { ...headers };
      for (const [key, name] of aliases) {
        // Only a hook can have set a key with capitals, so it has priority over the client's header.
        if (hasOwn(input, name) && !hasOwn(input, key)) setOwnProperty(input, key, input[name]);
        if (!keys.includes(name)) delete input[name];
      }
      for (const key of listKeys)
        if (typeof input[key] === 'string') setOwnProperty(input, key, readAsArray(input[key], ','));
      return input;
    },
    applyParsed(headers, parsed) {
      const conversions = new Map<string, Conversion>();
      // A declared header that was parsed as absent is converted to `undefined`.
      for (const key of [...keys, ...Object.keys(parsed).filter((parsedKey) => !outputKeys.has(parsedKey))]) {
        const name = aliases.get(key) ?? key;
        if (name !== key && hasOwn(headers, key)) {
          setOwnProperty(headers, name, headers[key]);
          delete headers[key];
        }
        const outputKey = renamedKeys.get(key) ?? key;
        const value = hasOwn(parsed, outputKey) ? parsed[outputKey] : undefined;
        if (value !== headers[name]) conversions.set(name, { source: headers[name], value });
      }
      return conversions.size + viewAliases.size > 0 ? createHeaderView(headers, conversions, viewAliases) : headers;
    },
  };
}

/**
 * Returns a live view of `headers`. A copy would miss later edits by middleware, and hide edits from code that forwards
 * the raw request. Converting in place would break code that expects strings there, such as `request.ip`.
 */
function createHeaderView(
  headers: Fields,
  conversions: Map<string, Conversion>,
  aliases: ReadonlyMap<string, string>,
): Fields {
  const toName = (key: string | symbol): string => aliases.get(key as string) ?? (key as string);
  const hasHeader = (key: string | symbol): boolean => hasOwn(headers, toName(key)) || conversions.has(toName(key));

  function getHeader(key: string | symbol): unknown {
    const name = toName(key);
    const conversion = conversions.get(name);
    return conversion && conversion.source === headers[name] ? conversion.value : headers[name];
  }

  /** Discards the parsed value of a header that is about to be edited, and returns the header's name. */
  function discardConversion(key: string | symbol): string {
    conversions.delete(toName(key));
    return toName(key);
  }

  return new Proxy(headers, {
    get: (_, key) => getHeader(key),
    has: (_, key) => hasHeader(key) || key in headers,
    set: (_, key, value) => Reflect.set(headers, discardConversion(key), value),
    deleteProperty: (_, key) => Reflect.deleteProperty(headers, discardConversion(key)),
    ownKeys: () =>
      [...new Set([...Reflect.ownKeys(headers), ...conversions.keys(), ...aliases.keys()])].filter(hasHeader),
    getOwnPropertyDescriptor: (_, key) =>
      hasHeader(key) ? { value: getHeader(key), writable: true, enumerable: true, configurable: true } : undefined,
  });
}
