// The `keyCase` option. `src/key-names.ts` has the same conversion as a type, and the two must agree.
import { getMembers, getUnrefinedNode, getLiteralValues } from './node-queries.js';
import type { Graph, Node, NodeId, ObjectNode, Property } from './nodes.js';
import { getAt } from './traversal.js';

export const KEY_CASES = ['snake_case', 'kebab-case', 'PascalCase', 'SCREAMING_SNAKE_CASE'] as const;

/**
 * A naming convention for the keys of serialized objects.
 *
 * @example
 * ```ts
 * import { stringify, type KeyCase } from 'guardsmith';
 *
 * const options = { keyCase: 'kebab-case' } as const satisfies { keyCase: KeyCase };
 * stringify<{ pageSize: number }>({ pageSize: 20 }, options); // => '{"page-size":20}'
 * ```
 */
export type KeyCase = (typeof KEY_CASES)[number];

/**
 * The option that parsers, serializers and schemas have for serialized key names.
 *
 * @typeParam Case - The selected naming convention.
 * @example
 * ```ts
 * import { parse, type KeyCaseOptions } from 'guardsmith';
 *
 * const options = { keyCase: 'snake_case' } as const satisfies KeyCaseOptions;
 * parse<{ pageSize: number }>({ page_size: 20 }, options); // => { pageSize: 20 }
 * ```
 */
export interface KeyCaseOptions<Case extends KeyCase | undefined = KeyCase | undefined> {
  /**
   * The naming convention of declared keys in serialized input and output, at any depth. In a compiled call it must be a
   * literal.
   */
  readonly keyCase?: Case;
}

const WORD_SEPARATORS: Readonly<Record<KeyCase, string>> = {
  snake_case: '_',
  'kebab-case': '-',
  PascalCase: '',
  SCREAMING_SNAKE_CASE: '_',
};

const ERROR_KEYS: readonly string[] = ['name', 'message', 'stack', 'cause'];

function isSeparator(character: string): boolean {
  return character === '_' || character === '-' || character === ' ';
}

function isUpperCase(character: string): boolean {
  return character !== character.toLowerCase();
}

function isLowerCase(character: string): boolean {
  return !isUpperCase(character) && character !== character.toUpperCase();
}

/** Whether the character at `index` starts a word. A lone `s` or `v` belongs to an acronym, as in `IDs` and `IPv4`. */
function startsWord(key: string, index: number): boolean {
  const [previous, next] = [key.charAt(index - 1), key.charAt(index + 1)];
  if (!isUpperCase(key.charAt(index))) return false;
  if (!isUpperCase(previous)) return isLowerCase(previous) || /\d/.test(previous);
  return isLowerCase(next) && (!/[sv]/.test(next) || isLowerCase(key.charAt(index + 2)));
}

/** Returns `key` in `keyCase`. Leading and trailing separators are kept, so that `_id` and `id` stay distinct. */
export function convertKeyCase(key: string, keyCase: KeyCase): string {
  let [start, end] = [0, key.length];
  while (isSeparator(key.charAt(start))) start++;
  while (end > start && isSeparator(key.charAt(end - 1))) end--;
  let name = key.slice(0, start);
  for (let index = start; index < end; index++) {
    const character = key.charAt(index);
    const isBoundary = startsWord(key, index);
    if (isBoundary || isSeparator(character)) name += WORD_SEPARATORS[keyCase];
    if (isSeparator(character)) continue;
    const isFirstInWord = isBoundary || index === start || isSeparator(key.charAt(index - 1));
    const isCapital = keyCase === 'SCREAMING_SNAKE_CASE' || (keyCase === 'PascalCase' && isFirstInWord);
    name += isCapital ? character.toUpperCase() : character.toLowerCase();
  }
  return name + key.slice(end);
}

/** Returns the normalized `graph` with a `serializedName` in `keyCase` for each declared key that has none. */
export function applyKeyCase(graph: Graph, keyCase: KeyCase): Graph {
  const { nodes } = graph;
  const unknownId = nodes.length;
  // These are the properties of an array or a built-in, such as `length`.
  const builtInMembers = new Set(nodes.flatMap((node) => (node.kind === 'intersection' ? node.members : [])));

  function isMethod(type: NodeId): boolean {
    const members = getMembers(nodes, type).filter((id) => !getLiteralValues(getAt(nodes, id)).includes(undefined));
    return (
      members.length > 0 &&
      members.every((id) => (getUnrefinedNode(nodes, id) as Partial<ObjectNode>).objectKind === 'function')
    );
  }

  function convertObject(node: ObjectNode): ObjectNode {
    const getNewName = (key: Property['key']): string | undefined => {
      if (typeof key !== 'string' || (node.isError && ERROR_KEYS.includes(key))) return undefined;
      if (node.objectKind === 'indexable' && key === 'length') return undefined;
      const name = convertKeyCase(key, keyCase);
      return name === key ? undefined : name;
    };
    const convertProperty = (property: Property): Property => {
      const serializedName = property.serializedName ?? getNewName(property.key);
      return serializedName === undefined || isMethod(property.type) ? property : { ...property, serializedName };
    };
    // An `@unchecked` key is copied like an optional property of type `unknown`, which can have a name.
    const renamedKeys = node.unreadKeys.filter((key) => !node.privateKeys?.includes(key) && getNewName(key));
    return {
      ...node,
      properties: [
        ...node.properties.map(convertProperty),
        ...renamedKeys.map((key) => ({ key, type: unknownId, optional: true, serializedName: getNewName(key) })),
      ],
      unreadKeys: node.unreadKeys.filter((key) => !renamedKeys.includes(key)),
    };
  }

  const convertNode = (node: Node, id: NodeId): Node =>
    node.kind !== 'object' || node.passThrough === 'all' || node.passThrough === 'instances' || builtInMembers.has(id)
      ? node
      : convertObject(node);
  return { ...graph, nodes: [...nodes.map(convertNode), { kind: 'unknown' }] };
}
