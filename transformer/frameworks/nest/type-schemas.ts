// Creates the OpenAPI 3.0 schema of one input or output of a route.
import type { Definitions } from '../../../runtime/http/openapi-components.js';
import type { Node, NodeId, Reference } from '../../../runtime/graph/nodes.js';
import { findUnserializableType } from '../../../runtime/json-schema/serializability.js';
import { writeJsonSchema } from '../../../runtime/json-schema/write-json-schema.js';
import { getReferenceName, type JsonSchema, type JsonSchemaDirection } from '../../../runtime/json-schema/types.js';
import type { Handler } from './nest-sites.js';
import type { Type, TypeArgument, Types } from '../../typescript/port.js';
import { getInstanceName } from '../../read/read-type.js';
import type { Reader } from '../../read/reader.js';
import { isCompileError, type CompileError } from '../../diagnostics/catalog.js';
import type { CallContext } from '../../plan/call-context.js';
import { readTargetType } from '../../plan/read-operation.js';

export interface TypeSchema {
  readonly schema: JsonSchema;
  readonly definitions: Definitions;
  /** The classes that have Swagger decorators on their fields, by schema name. */
  readonly classes: readonly (readonly [string, Reference])[];
}

/** The maximum number of types that are searched for generic instances and classes. */
const MAX_TYPES = 5000;

/**
 * Returns the schema of the type that `context` reads for `declared[0]`. It accepts any value if that type has no JSON
 * form.
 */
export function createTypeSchema(
  declared: readonly [TypeArgument, ...TypeArgument[]],
  form: JsonSchemaDirection,
  { getFieldInfo }: Handler,
  context: CallContext,
  plainReader: Reader,
): TypeSchema | CompileError {
  const { reader, types, fileName } = context;
  const typeResult = reader.read(declared[0], fileName);
  if (isCompileError(typeResult)) return typeResult;

  const names = new Map<NodeId, string>();
  const instancesByName = new Map<string | undefined, string[]>();
  const initializedKeys = new Map<string, unknown[]>();
  const classes: [string, Reference][] = [];
  for (const type of listReachableObjects(declared, types)) {
    const text = types.isInstantiated(type) || types.getNames(type).length > 0 ? types.describe(type) : '';
    const isDictionary = types.getShape(type).indexes.length > 0;
    const instanceName = isDictionary ? undefined : getInstanceName(type, { types, traced: undefined });
    const [name] = types.getNames(type);
    if (name) instancesByName.set(name, [...(instancesByName.get(name) ?? []), instanceName || name]);
    const instanceResult = instanceName && plainReader.read({ type, text, syntaxDiagnostics: [] }, fileName);
    if (instanceResult && 'id' in instanceResult) names.set(instanceResult.id, instanceName);

    const reference = types.getClass(type)?.getReference();
    if (!reference) continue;
    const { members } = types.getShape(type);
    const keys = members.filter((member) => getFieldInfo(member).hasInitializer).map(({ key }) => key);
    initializedKeys.set(JSON.stringify(reference), keys);
    const isReachable = !reference.isPrivate || reference.module === fileName;
    if (isReachable && members.some((member) => getFieldInfo(member).isDescribed))
      classes.push([instanceName || text, reference]);
  }

  // The type is wrapped in an array so that a named root type also becomes a reference.
  const list: Node = { kind: 'array', head: [], rest: typeResult.id, tail: [], minLength: 0 };
  // A type with inherited JSDoc tags has a separate node, which can be matched only by name.
  const getNodeName = (node: Node, id: NodeId): string | undefined => {
    const [only, second] = instancesByName.get(node.name) ?? [];
    return names.get(id) ?? (second === undefined ? only : undefined) ?? node.name;
  };
  const draft = reader.draft.map((node, id) =>
    markInitializedOptional({ ...node, name: getNodeName(node, id) }, initializedKeys),
  );
  const read: Reader['read'] = () => ({ ...typeResult, id: draft.length });
  const arrayContext = { ...context, reader: { ...reader, draft: [...draft, list], read } };
  const targetType = readTargetType('descriptions', declared[0], false, arrayContext, true);
  if (isCompileError(targetType)) return targetType;
  if (findUnserializableType(0, targetType.annotated, form)) return { schema: {}, definitions: {}, classes: [] };
  const { items, components } = writeJsonSchema(targetType.annotated, 'openapi-3.0', form);
  const definitions = (components as { schemas: Definitions } | undefined)?.schemas ?? {};
  return { schema: (items ?? {}) as JsonSchema, definitions, classes };
}

/** A request may omit a field that has an initializer in its class. */
function markInitializedOptional(node: Node, initializedKeys: ReadonlyMap<string, readonly unknown[]>): Node {
  if (node.kind !== 'object' || !node.factory || node.factory.skipsConstructor) return node;
  const keys = initializedKeys.get(JSON.stringify(node.factory.classReference)) ?? [];
  const properties = node.properties.map((property) =>
    keys.includes(property.key) ? { ...property, optional: true } : property,
  );
  return { ...node, properties };
}

/** Returns the non-global object types that are reachable from `roots`. */
function listReachableObjects(roots: readonly TypeArgument[], types: Types): Type[] {
  const reached = new Set(roots.map(({ type }) => type));
  for (const type of reached)
    if (reached.size < MAX_TYPES) for (const child of listChildTypes(type, types)) reached.add(child);
  return [...reached].filter((type) => types.getView(type).kind === 'object' && !types.getGlobal(type));
}

function listChildTypes(type: Type, types: Types): readonly Type[] {
  const view = types.getView(type);
  switch (view.kind) {
    case 'union':
    case 'intersection':
      return view.members;
    case 'array':
      return [view.element];
    case 'tuple':
      return view.elements.map((element) => element.type);
    case 'object': {
      if (types.getGlobal(type)) return types.getTypeArguments(type);
      const { members, indexes } = types.getShape(type);
      const fields = members.filter(({ key, access }) => typeof key === 'string' && access === 'public');
      return [...fields.map((member) => member.getType()), ...indexes.map((index) => index.type)];
    }
    default:
      return [];
  }
}

/** Returns the union members of `schema`, after resolving references. */
export function listAlternatives(schema: JsonSchema, definitions: Definitions): JsonSchema[] {
  const reached = new Set([schema]);
  const alternatives: JsonSchema[] = [];
  for (const each of reached) {
    const { $ref, anyOf, allOf } = each as { $ref?: string; anyOf?: JsonSchema[]; allOf?: JsonSchema[] };
    const inner = $ref
      ? [definitions[getReferenceName($ref)] ?? {}]
      : (anyOf ?? (allOf?.length === 1 ? allOf : undefined));
    if (inner) for (const member of inner) reached.add(member);
    else alternatives.push(each);
  }
  return alternatives;
}
