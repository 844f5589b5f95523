// Names the definitions of a document. Tools merge the definitions of many schemas by name, so one name must not be used
// for two different definitions.
import type { DocumentStyle } from './create-document.js';
import { mapReferences } from './subschemas.js';
import type { JsonSchema, SchemaBundle } from './types.js';

export interface TypeName {
  /** The name, in the characters that OpenAPI allows. */
  readonly stem: string;
  /** Other types are likely to have the same `stem`. */
  readonly isAmbiguous: boolean;
}

/** The hash of one definition without the names in its references, and the keys of the definitions that they refer to. */
interface Summary {
  readonly hash: number;
  readonly targets: readonly string[];
}

/** Replaces the characters of `name` that OpenAPI does not allow. None of the others needs an escape in a pointer or a URI. */
export function toTypeName(name: string | undefined, isAmbiguous = false): TypeName {
  const stem = name?.replace(/[^\w.-]/g, '_') ?? 'Shared';
  return { stem, isAmbiguous: isAmbiguous || stem !== name || stem === '__proto__' };
}

/**
 * For each target, the definition that each name has denoted in this process. Schemas that a library requests through
 * Standard JSON Schema come from files that were compiled separately, so only here can two types of one name be detected.
 */
const standardNames = /* @__PURE__ */ new Map<string, Map<string, string>>();

/**
 * Returns the bundle with each definition renamed to its stem. An ambiguous stem is followed by a hash of the
 * definition.
 *
 * @param typeNames The type name of each definition.
 */
export function renameDefinitions(
  { root, definitions }: SchemaBundle,
  typeNames: ReadonlyMap<string, TypeName>,
  { definitionsPath, standardTarget }: DocumentStyle,
): SchemaBundle {
  const hashesByStem = standardNames.get(standardTarget ?? '') ?? new Map<string, string>();
  if (standardTarget) standardNames.set(standardTarget, hashesByStem);
  const getHash = createHasher(definitions, typeNames);
  const keysByStem = new Map<string, string[]>();
  for (const [key, { stem }] of typeNames) {
    if (!keysByStem.has(stem)) keysByStem.set(stem, []);
    keysByStem.get(stem)?.push(key);
  }

  const names = new Map<string, string>();
  for (const [stem, keys] of keysByStem) {
    const isAmbiguous = keys.some((key) => typeNames.get(key)?.isAmbiguous);
    const needsHashes = isAmbiguous || keys.length > 1 || standardTarget !== undefined;
    const hashes = needsHashes ? keys.map(getHash) : [];
    const firstHash = hashesByStem.get(stem) ?? hashes[0];
    const isUnique = !isAmbiguous && hashes.every((hash) => hash === firstHash);
    if (isUnique && firstHash) hashesByStem.set(stem, firstHash);
    keys.forEach((key, index) => names.set(key, isUnique ? stem : `${stem}_${hashes[index]}`));
  }
  const getName = (key: string): string => names.get(key) as string;
  return {
    root: mapReferences(root, definitionsPath, getName),
    definitions: new Map(
      [...definitions].map(([key, body]) => [getName(key), mapReferences(body, definitionsPath, getName)]),
    ),
  };
}

/** Returns the name of a definition without the hash that `renameDefinitions` may have added. */
export function removeHash(name: string): string {
  return name.replace(/_[\da-f]{8}$/, '');
}

/** Returns a function that hashes a definition together with all that it refers to, independently of their keys. */
function createHasher(
  definitions: SchemaBundle['definitions'],
  typeNames: ReadonlyMap<string, TypeName>,
): (key: string) => string {
  const summaries = new Map<string, Summary>();

  function getSummary(key: string): Summary {
    let summary = summaries.get(key);
    if (!summary) {
      const targets: string[] = [];
      const body = mapReferences(definitions.get(key) as JsonSchema, [], (target) => String(targets.push(target)));
      const text = JSON.stringify([typeNames.get(key)?.stem, body]);
      let hash = 0;
      for (let index = 0; index < text.length; index++) hash = mixHash(hash, text.charCodeAt(index));
      summaries.set(key, (summary = { hash, targets }));
    }
    return summary;
  }

  return (start) => {
    const ordinals = new Map([[start, 0]]);
    let hash = 0;
    // A Map's iterator also visits the entries that are added during the loop.
    for (const key of ordinals.keys()) {
      const summary = getSummary(key);
      hash = mixHash(hash, summary.hash);
      for (const target of summary.targets) {
        if (!ordinals.has(target)) ordinals.set(target, ordinals.size);
        hash = mixHash(hash, ordinals.get(target) as number);
      }
    }
    return (hash >>> 0).toString(16).padStart(8, '0');
  };
}

/** Multiplies by an odd constant and folds the upper bits down, so that each bit of `value` affects the whole result. */
function mixHash(hash: number, value: number): number {
  const product = Math.imul((hash ^ value) + 1, 0x9e3779b1);
  return product ^ (product >>> 15);
}
