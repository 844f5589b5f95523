import { hasErrorProperties, isLibraryTypeName } from '../../description/inferred-fields.js';
import { inferObjectKind } from '../../graph/value-kinds.js';
import type { KeyPattern, NodeId, ObjectNode, Property, TextRule } from '../../graph/nodes.js';
import {
  readConstraints,
  readTextRules,
  readAnnotations,
  readDefaultValue,
  ANNOTATION_FIELDS,
} from './read-refinements.js';
import { readReference, type DescriptionContext } from './description-context.js';
import type { Field } from './field.js';

export function readObjectType(type: Field, context: DescriptionContext, name: string | undefined): ObjectNode {
  const seenKeys = new Set<string>();
  const properties = type
    .getField('properties')
    .readItems()
    .map((field) => {
      const property = readProperty(field, context);
      if (seenKeys.has(JSON.stringify(property.key)))
        field.getField('key').throwError('duplicate key in the object type');
      seenKeys.add(JSON.stringify(property.key));
      return property;
    });
  const unreadKeys = type
    .getField('uncheckedKeys')
    .readOptionalItems()
    .map((key) => key.readString());
  const contents = { properties, unreadKeys, ...readIndexes(type.getField('indexes'), context) };
  const accepts = type.getField('accepts');
  const objectKind = accepts.isAbsent
    ? inferObjectKind(contents, properties.length + unreadKeys.length > 0)
    : accepts.readEnum(['object', 'function', 'nonFunction', 'record', 'indexable', 'dictionary']);
  const [privateKeysField, error] = [type.getField('privateKeys'), type.getField('error')];
  const privateKeys = privateKeysField.isAbsent
    ? unreadKeys
    : privateKeysField.readItems().map((key) => key.readEnum(unreadKeys));
  return {
    kind: 'object',
    objectKind,
    ...contents,
    privateKeys: privateKeys.length > 0 ? privateKeys : undefined,
    isError: (error.isAbsent ? hasErrorProperties(contents) : error.readBoolean()) || undefined,
    ...readPassThrough(type, name, [
      ...properties.flatMap(({ key }) => (typeof key === 'string' ? key : [])),
      ...unreadKeys,
    ]),
  };
}

/**
 * Returns the fields of an unnormalized node from which normalization derives the pass-through mode that `type`
 * specifies.
 */
function readPassThrough(
  type: Field,
  name: string | undefined,
  keys: string[],
): Pick<ObjectNode, 'isOpen' | 'omitsKeys' | 'valueKeys'> {
  const field = type.getField('handsOn');
  if (type.getField('open').readBoolean())
    return field.isAbsent
      ? { isOpen: true }
      : field.throwError('an open type passes every value through. Remove this field or "open"');
  if (field.isAbsent) return isLibraryTypeName(name) ? { valueKeys: [] } : {};
  const passThrough = field.readEnum(['instances', 'clean', 'none']);
  return {
    isOpen: false,
    ...{ instances: { valueKeys: keys }, clean: {}, none: { omitsKeys: true } as const }[passThrough],
  };
}

function readProperty(field: Field, context: DescriptionContext): Property {
  const { builder, getNodeId } = context;
  const key = field
    .allowFields(`key type optional default bigintDefault serializedName description ${ANNOTATION_FIELDS}`)
    .getField('key');
  const isExact = field.getField('optional').value === 'exact';
  const acceptsUndefined = !isExact && field.getField('optional').readBoolean();
  const id = getNodeId(field.getField('type'));
  return {
    key:
      Object(key.value) === key.value
        ? readReference(key.allowFields('symbol global'), 'symbol', context)
        : key.readString(),
    optional: isExact || acceptsUndefined,
    type: acceptsUndefined ? builder.addUnion([id, builder.addPrimitive('undefined')]) : id,
    default: readDefaultValue(field.getField('default'), field.getField('bigintDefault')),
    docMetadata: readAnnotations(field),
    serializedName: field.getField('serializedName').readOptionalString(),
    description: field.getField('description').readOptionalString(),
  };
}

function readIndexes(listField: Field, context: DescriptionContext): Pick<ObjectNode, 'patterns' | 'rest' | 'symbols'> {
  const patterns: KeyPattern[] = [];
  const catchAllTypes: { string?: NodeId; symbol?: NodeId } = {};
  for (const index of listField.readOptionalItems()) {
    const keys = index.allowFields('keys constraints type').getField('keys');
    const keyType = Array.isArray(keys.value) ? undefined : keys.readEnum(['string', 'number', 'symbol']);
    const type = context.getNodeId(index.getField('type'));
    const constraints = readConstraints(index.getField('constraints'), context.builder.addPrimitive('string'), context);
    if (keyType === 'symbol' && constraints.length > 0)
      index.getField('constraints').throwError('symbol keys cannot have constraints');
    if (keyType !== undefined && keyType !== 'number' && constraints.length === 0) {
      if (catchAllTypes[keyType] !== undefined) keys.throwError('duplicate index signature in the object type');
      catchAllTypes[keyType] = type;
      continue;
    }
    const rules: TextRule[] = keyType === 'number' ? [{ kind: 'numericKey' }] : keyType ? [] : readTextRules(keys);
    patterns.push({ rules, type, constraints: constraints.length > 0 ? constraints : undefined });
  }
  return { patterns, rest: catchAllTypes.string, symbols: catchAllTypes.symbol };
}
