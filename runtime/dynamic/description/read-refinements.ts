import type { DefaultValue, Constraint } from '../../graph/constraints.js';
import { findAnnotationError } from '../../graph/jsdoc/json-schema-tag.js';
import { createKeywordConstraint, KEYWORDS, SEPARATOR, type Keyword } from '../../graph/keywords.js';
import type { Annotations, DocMetadata, Node, NodeId, TextRule } from '../../graph/nodes.js';
import { STRING_METHODS, toStringMethodFlags } from '../../graph/string-methods.js';
import { stringifyLosslessly } from '../json-values.js';
import { readReference, type DescriptionContext } from './description-context.js';
import type { Field } from './field.js';

export const MARKER_FIELDS =
  'trim toLowerCase toUpperCase allowNonFinite fieldTitle fieldMessage fallback bigintFallback';
export const ANNOTATION_FIELDS = 'title examples deprecated jsonSchema instanceName';

export function readMarkers(type: Field): Annotations | undefined {
  return omitUndefinedFields({
    ...toStringMethodFlags(STRING_METHODS.filter((method) => type.getField(method).readBoolean())),
    allowsNonFinite: type.getField('allowNonFinite').readBoolean() || undefined,
    title: type.getField('fieldTitle').readOptionalString(),
    message: type.getField('fieldMessage').readOptionalString(),
    fallback: readDefaultValue(type.getField('fallback'), type.getField('bigintFallback')),
  });
}

export function readAnnotations(documented: Field): DocMetadata | undefined {
  const examples = documented
    .getField('examples')
    .readOptionalItems()
    .map((example) => example.readString());
  return omitUndefinedFields({
    title: documented.getField('title').readOptionalString(),
    examples: examples.length > 0 ? examples : undefined,
    isDeprecated: documented.getField('deprecated').readBoolean() || undefined,
    annotationJson: readAnnotationJson(documented.getField('jsonSchema')),
    instanceName: documented.getField('instanceName').readOptionalString(),
  });
}

function readAnnotationJson(field: Field): string | undefined {
  if (field.isAbsent) return undefined;
  const expected = findAnnotationError(field.value);
  if (expected !== undefined) field.throwExpected(expected);
  return stringifyLosslessly(field.value) ?? field.throwExpected('a JSON value');
}

/** Reads a default or a fallback, which is stored in either `jsonField` or `bigintField`. */
export function readDefaultValue(jsonField: Field, bigintField: Field): DefaultValue | undefined {
  if (jsonField.isAbsent)
    return bigintField.isAbsent ? undefined : { text: bigintField.readBigIntDigits(), isBigInt: true };
  if (!bigintField.isAbsent)
    bigintField.throwError('a value cannot be both JSON and a bigint. Remove one of the two fields');
  return { text: stringifyLosslessly(jsonField.value) ?? jsonField.throwExpected('a JSON value') };
}

function omitUndefinedFields<Fields extends object>(fields: Fields): Fields | undefined {
  const entries = Object.entries(fields).filter(([, value]) => value !== undefined);
  return entries.length > 0 ? (Object.fromEntries(entries) as Fields) : undefined;
}

const MAX_RULE_DEPTH = 20;

/** Returns `shape` with the constraints, transforms and markers of the description `type`. */
export function readRefinements(shape: Node, type: Field, context: DescriptionContext): Node {
  const [constraints, parseWith, split] = [
    type.getField('constraints'),
    type.getField('parseWith'),
    type.getField('split'),
  ];
  const markers = readMarkers(type);
  const encodeWith = type.getField('encodeWith');
  const hasNoChecks = constraints.readOptionalItems().length + parseWith.readOptionalItems().length === 0;
  if (hasNoChecks && split.isAbsent && encodeWith.isAbsent && !markers) return shape;
  const base = context.builder.addNode(shape);
  if (!split.isAbsent) {
    if (!SEPARATOR.accepts(split.value)) split.throwExpected(SEPARATOR.expected);
    assertTargetType(base, ['array', 'Set'], split, context);
  }
  const transforms = parseWith.readOptionalItems().map((parser) => ({
    convert: readReference(parser.allowFields('function message input returnsUnknown'), 'function', context),
    message: parser.getField('message').readOptionalString(),
    returnsUnknown: parser.getField('returnsUnknown').readBoolean() || undefined,
    input: parser.getField('input').isAbsent ? undefined : context.getNodeId(parser.getField('input')),
  }));
  return {
    kind: 'refined',
    base,
    constraints: readConstraints(constraints, base, context),
    transforms: transforms.length > 0 ? transforms : undefined,
    split: split.value as string | false | undefined,
    annotations: markers,
    encoding: encodeWith.isAbsent
      ? undefined
      : {
          converter: readReference(encodeWith.allowFields('function wire'), 'function', context),
          serializedType: context.getNodeId(encodeWith.getField('wire')),
        },
  };
}

export function readConstraints(listField: Field, base: NodeId, context: DescriptionContext): Constraint[] {
  const constraints = listField.readOptionalItems().map((field): Constraint => {
    const name = field.getField('name').readEnum([...(Object.keys(KEYWORDS) as Keyword[]), 'satisfies']);
    const message = field.getField('message').readOptionalString();
    if (name === 'satisfies') {
      const key = field.allowFields('name function key needs async message').getField('key').readOptionalString();
      if (key !== undefined) assertTargetType(base, ['object', 'array', 'Date'], field.getField('key'), context);
      const dependencies = field.getField('needs').isAbsent
        ? undefined
        : field
            .getField('needs')
            .readItems()
            .map((item) => item.readString());
      const isAsync = field.getField('async').readBoolean() || undefined;
      return {
        name,
        predicate: readReference(field, 'function', context),
        key,
        dependencies,
        isAsync,
        message,
      };
    }
    const { targetTypes, limit } = KEYWORDS[name];
    field.allowFields(limit ? 'name limit message' : 'name message');
    assertTargetType(base, targetTypes, field, context);
    const constraint = createKeywordConstraint(name, field.getField('limit').value, message);
    return 'expected' in constraint ? field.getField('limit').throwExpected(constraint.expected) : constraint;
  });
  // The user's predicates run after the other constraints pass.
  return constraints.sort((a, b) => +(a.name === 'satisfies') - +(b.name === 'satisfies'));
}

function assertTargetType(
  base: NodeId,
  targetTypes: readonly string[],
  field: Field,
  { builder, deferCheck }: DescriptionContext,
): void {
  deferCheck(() => {
    if (builder.getTargetTypes(base).every((targetType) => targetTypes.includes(targetType))) return;
    field.throwError(`this applies only to ${targetTypes.join('s and ')}s. Move it to such a type.`);
  });
}

export function readTextRules(listField: Field, depth = 0): TextRule[] {
  if (depth > MAX_RULE_DEPTH) listField.throwError(`templates are nested more than ${MAX_RULE_DEPTH} deep`);
  return listField.readItems().map((rule): TextRule => {
    const kind = rule.getField('kind').readEnum(['template', 'casing', 'number', 'bigint']);
    if (kind === 'casing') {
      const casings = rule.allowFields('kind steps').getField('steps').readItems();
      return {
        kind,
        steps: casings.map((casing) => casing.readEnum(['Uppercase', 'Lowercase', 'Capitalize', 'Uncapitalize'])),
      };
    }
    if (kind !== 'template') return rule.allowFields('kind') && { kind };
    const texts = rule.allowFields('kind texts holes').getField('texts').readItems();
    const placeholders = rule.getField('holes').readItems();
    if (texts.length !== placeholders.length + 1)
      rule.throwError('expected "texts" to have one more item than "holes"');
    return {
      kind,
      texts: texts.map((text) => text.readString()),
      holes: placeholders.map((placeholder) => readTextRules(placeholder, depth + 1)),
    };
  });
}
