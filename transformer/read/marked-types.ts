import type { Node, NodeId } from '../../runtime/graph/nodes.js';
import { errors, isCompileError } from '../diagnostics/catalog.js';
import type { Type } from '../typescript/port.js';
import { getEffectiveMarkers } from './function-markers.js';
import { readIntersection } from './intersections.js';
import { isBareMarker, getMarkers, getMembers } from './markers.js';
import { readObject } from './object-types.js';
import { readOverride } from './overrides.js';
import { readClass } from './purposes.js';
import { createAliasNode, type ReadContext } from './read-context.js';
import { readRefinement, resolveMarkerReference, checkParameterType, type Refinement } from './refinements.js';
import { readTemporalType } from './built-ins.js';

/** Reads an object type or an intersection, including its markers. */
export function readMarked(type: Type, context: ReadContext): Node {
  const { types, add, addError } = context;
  const refinement = context.intersection ? undefined : readRefinement(type, types);
  if (isCompileError(refinement)) return createAliasNode(addError(refinement));
  const node = readUnrefined(type, context);
  return refinement
    ? {
        kind: 'refined',
        base: add({ ...node, name: undefined }),
        ...addParameterTypes(refinement, type, context),
        name: node.name,
      }
    : node;
}

/**
 * Reads the `members` of a union. The compiler expands `('a' | 'b') & Marker` to `('a' & Marker) | ('b' & Marker)`.
 * Such members are regrouped, so that `ParseWith` can convert one into another and discriminants still dispatch.
 */
export function readUnionMembers(members: readonly Type[], context: ReadContext): NodeId[] {
  const { types, getId, add } = context;
  const plain: NodeId[] = [];
  const groups = new Map<string, { refinement: Refinement; members: Type[] }>();
  for (const member of members) {
    const refinement = types.getView(member).kind === 'intersection' ? readRefinement(member, types) : undefined;
    if (!refinement || isCompileError(refinement)) {
      plain.push(getId(member));
      continue;
    }
    const group = groups.get(JSON.stringify(refinement)) ?? { refinement, members: [] };
    groups.set(JSON.stringify(refinement), group);
    group.members.push(member);
  }
  const refined = [...groups.values()].flatMap((group) => {
    if (group.members.length === 1) return group.members.map((member) => getId(member));
    const base = add({ kind: 'union', members: group.members.map((member) => add(readUnrefined(member, context))) });
    return add({ kind: 'refined', base, ...addParameterTypes(group.refinement, group.members[0] as Type, context) });
  });
  return [...plain, ...refined];
}

function readUnrefined(type: Type, context: ReadContext): Node {
  return addEncoding(readUnmarked(type, context), type, context);
}

function readUnmarked(type: Type, context: ReadContext): Node {
  const { types, add, getId } = context;
  const overridden = readOverride(types.getNames(type), context);
  if (overridden) return overridden;
  const name = types.getNames(type)[0];
  const constituents = getMembers(type, 'intersection', types).filter(
    (constituent) => !isBareMarker(constituent, types),
  );
  // The compiler reduces `unknown & Marker` to the marker.
  if (constituents.length === 0) return { kind: 'unknown' };
  if (constituents[0] === type) return readClass(type, context) ?? readObject(type, context);

  const classes = getMarkers(type, types).filter((marker) => marker.name === 'InstanceOf');
  if (classes.length === 0) return readIntersection(type, constituents, context);
  const instanceTypes = new Set<Type>();
  const instanceIds = classes.map((marker) => {
    const prototype = marker.argument && types.getShape(marker.argument).members.find(({ key }) => key === 'prototype');
    const instance = prototype?.getType();
    if (instance) instanceTypes.add(instance);
    const global = instance && types.getGlobal(instance);
    const temporalNode = global && readTemporalType(global);
    if (temporalNode) return add(temporalNode);
    const classReference = global?.isClass ? { path: global.path } : resolveMarkerReference(marker, types);
    return isCompileError(classReference)
      ? context.addError(classReference)
      : add({ kind: 'instance', classReference });
  });
  const others = constituents
    .filter((constituent) => !instanceTypes.has(constituent))
    .map((constituent) => getId(constituent));
  const className = [...instanceTypes].flatMap((instance) => types.getNames(instance))[0];
  return {
    kind: 'intersection',
    members: [...instanceIds, ...others],
    name: name === 'InstanceOf' ? className : (name ?? className),
  };
}

/** Wraps `node` with the `EncodeWith` marker of `type`, if any. The encoded type is the function's return type. */
export function addEncoding(node: Node, type: Type, { types, intersection, add, addError, getId }: ReadContext): Node {
  const [marker, ...others] = getEffectiveMarkers(type, types).filter(({ name }) => name === 'EncodeWith');
  if (!marker || intersection) return node;
  const converter = resolveMarkerReference(marker, types);
  if (isCompileError(converter)) return createAliasNode(addError(converter));
  const mismatch = checkParameterType(marker, converter, type, types);
  if (mismatch) return createAliasNode(addError(mismatch));
  const [result, ...overloads] = types.getReturnTypes(marker.argument as Type);
  if (!result || others.length + overloads.length > 0)
    return createAliasNode(
      addError(errors.invalidArgument('EncodeWith', 'only one on a type, and a function with one signature')),
    );
  const base = add({ ...node, name: undefined });
  return {
    kind: 'refined',
    base,
    constraints: [],
    encoding: { converter, serializedType: getId(result) },
    name: node.name,
  };
}

/**
 * Returns the `refinement` of `type` with the parameter type of each `ParseWith` function, which is the type that its
 * input is parsed as.
 */
export function addParameterTypes(refinement: Refinement, type: Type, context: ReadContext): Refinement {
  if (!refinement.transforms) return refinement;
  const markers = getEffectiveMarkers(type, context.types).filter(({ name }) => name === 'ParseWith');
  const parsers = refinement.transforms.map((parser, index) => ({
    ...parser,
    input: readParameterType(markers[index]?.argument, context),
    returnsUnknown: returnsUnknown(markers[index]?.argument, context) || undefined,
  }));
  return { ...refinement, transforms: parsers };
}

function returnsUnknown(functionType: Type | undefined, { types }: ReadContext): boolean {
  const results = functionType ? types.getReturnTypes(functionType) : [];
  return results.some((result) => ['anything', 'generic'].includes(types.getView(result).kind));
}

/** Returns `undefined` for a function that accepts any value. */
function readParameterType(functionType: Type | undefined, { types, getId }: ReadContext): NodeId | undefined {
  const [declared] = (functionType && types.getParameterTypes(functionType)) ?? [];
  const parameter = declared && types.getView(declared).kind === 'generic' ? types.getConstraint(declared) : declared;
  return parameter && types.getView(parameter).kind !== 'anything' ? getId(parameter) : undefined;
}
