// Determines which keys of an object a type reads, and which index signatures apply to them.
import { hasMember, getIndexKeys } from '../checks/objects.js';
import { matchesKeyPattern } from '../graph/property-keys.js';
import { getDeclaredKeys } from '../graph/node-queries.js';
import type { KeyPattern, ObjectNode, Property } from '../graph/nodes.js';

/** Whether `object` has the property `key`. `childValue` is the value that was read from it. */
export function isPropertyPresent(
  object: object,
  key: PropertyKey,
  childValue: unknown,
  { ignoresPrototype }: Property,
): boolean {
  return ignoresPrototype ? hasMember(object, key as string) : childValue !== undefined || key in object;
}

export interface IndexSignatureLookup {
  /** Returns the own keys of `object` that index signatures or `exact` apply to. */
  readonly getUndeclaredKeys: (object: object) => string[];
  /** Returns each pattern that matches `key` or, if none does, the signature for `rest`, if any. */
  readonly getSignatures: (key: string) => readonly KeyPattern[];
}

export function createIndexSignatureLookup(node: ObjectNode): IndexSignatureLookup | undefined {
  const { patterns, rest, objectKind } = node;
  if (patterns.length === 0 && rest === undefined) return undefined;
  const declared = new Set(getDeclaredKeys(node));
  const ownKeys = objectKind === 'indexable' ? getIndexKeys : Object.keys;
  const others = rest === undefined ? [] : [{ rules: [], type: rest }];
  return {
    getUndeclaredKeys: declared.size === 0 ? ownKeys : (object) => ownKeys(object).filter((key) => !declared.has(key)),
    getSignatures(key) {
      const covering = patterns.length === 0 ? patterns : patterns.filter((pattern) => matchesKeyPattern(pattern, key));
      return covering.length > 0 ? covering : others;
    },
  };
}
