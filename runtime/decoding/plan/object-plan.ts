import { getAt } from '../../graph/traversal.js';
import { isSerializedProperty } from '../../graph/serialized-forms.js';
import { getDeclaredKeys, hasFunctionProperty, isNever } from '../../graph/node-queries.js';
import type { ObjectNode, Property } from '../../graph/nodes.js';
import { isEncodingMode, type DecoderMode, type Nodes } from './decoder-mode.js';
import { matchesKeyPattern } from '../../graph/property-keys.js';

export interface FieldPlan {
  readonly property: Property;
  /** The key in the copy. It differs from `property.key` if the property has a serialized name. */
  readonly outputKey: Property['key'];
  /** `false` for a property that an encoder checks but does not serialize, such as an error's `stack`. */
  readonly isWritten: boolean;
  /** Whether applying the default could require the same default again. */
  readonly hasRecursiveDefault: boolean;
  /**
   * Whether the decoder returns after this property if the issue limit is exceeded, which bounds the work on a tree of
   * objects.
   */
  readonly stopsOverLimit: boolean;
}

export interface ObjectPlan {
  readonly fields: readonly FieldPlan[];
  readonly copyKind: 'plain' | 'instance' | 'error' | 'indexable';
  /** The `@unchecked` keys, which are copied without validation. */
  readonly uncheckedKeys: readonly string[];
  /** The private keys that a plain object must not have, under `exact`. */
  readonly rejectedKeys: readonly string[];
  /** The keys that an index signature or `exact` applies to, and that would overwrite a renamed property. */
  readonly collidingKeys: readonly string[];
  readonly publicKeys: readonly string[];
  readonly keepsUnknown: boolean;
  /** Whether the copy has functions, which must be bound to the original. */
  readonly hasMethods: boolean;
}

export function planObject(nodes: Nodes, node: ObjectNode, mode: DecoderMode): ObjectPlan {
  const { properties, privateKeys = [], reservedKeys = [], patterns, rest } = node;
  const outputKeys = new Map<Property['key'], string>(node.outputKeys);
  const isEncoding = isEncodingMode(mode);
  const isCopied = mode.coercionModes.some((coercionMode) => !coercionMode.isChecking);
  const isParsed = isCopied && !isEncoding;
  const isRecursive = ({ type }: Property): boolean => getAt(nodes, type).recursion !== undefined;
  const lastRecursive = properties.findLast(isRecursive);
  const getCopyKind = (): ObjectPlan['copyKind'] =>
    node.factory ? 'instance' : node.isError ? 'error' : node.objectKind === 'indexable' ? 'indexable' : 'plain';
  return {
    fields: properties.map((property) => ({
      property,
      outputKey: outputKeys.get(property.key) ?? property.key,
      isWritten: !isEncoding || isSerializedProperty(property, node, nodes),
      hasRecursiveDefault: isRecursive(property) && /^[[{](?!\]$)/.test(property.default?.text ?? ''),
      stopsOverLimit: isRecursive(property) && property !== lastRecursive,
    })),
    copyKind: isParsed ? getCopyKind() : 'plain',
    uncheckedKeys: isCopied ? node.unreadKeys.filter((key) => !privateKeys.includes(key)) : [],
    rejectedKeys: isParsed && rest !== undefined && isNever(getAt(nodes, rest)) ? privateKeys : [],
    collidingKeys: reservedKeys.filter(
      (key) => rest !== undefined || patterns.some((pattern) => matchesKeyPattern(pattern, key)),
    ),
    publicKeys: getDeclaredKeys(node).filter((key) => !privateKeys.includes(key) && !reservedKeys.includes(key)),
    keepsUnknown: isParsed && mode.keepsUnknown && rest === undefined,
    hasMethods: isParsed && (node.isError === true || hasFunctionProperty(nodes, node)),
  };
}
