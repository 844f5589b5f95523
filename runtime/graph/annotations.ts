import type { Constraint, SatisfiesConstraint } from './constraints.js';
import { getLayers, getProperties, partitionMembers } from './node-queries.js';
import type { Node, Property, NodeId, Annotations } from './nodes.js';
import { getAt, getReachableNodes } from './traversal.js';
import { getStringMethods } from './string-methods.js';

/**
 * Returns `node` with only the fields that affect validity, so that types that differ only in annotations share a
 * guard.
 */
export function stripAnnotations(node: Node): Node {
  switch (node.kind) {
    case 'object':
      return {
        ...node,
        docMetadata: undefined,
        properties: node.properties.map(({ key, optional, type }) => ({ key, optional, type })),
        patterns: node.patterns.map(({ rules, type, constraints }) => ({
          rules,
          type,
          constraints: constraints?.map(stripConstraintAnnotations),
        })),
      };
    case 'refined':
      return {
        kind: 'refined',
        name: node.name,
        base: node.base,
        constraints: node.constraints.map(stripConstraintAnnotations),
      };
    case 'literal':
      return { ...node, description: undefined, docMetadata: undefined, order: undefined };
    case 'predicate':
      return { kind: 'predicate', name: node.name, predicate: node.predicate };
    default:
      return { ...node, description: undefined, docMetadata: undefined };
  }
}

/** Returns `node` without documentation. The title is kept, because messages use it as the field's label. */
export function stripDescriptions(node: Node): Node {
  const stripped = stripAllButTitle(node);
  return stripped.kind === 'object' ? { ...stripped, properties: stripped.properties.map(stripAllButTitle) } : stripped;
}

function stripAllButTitle<Documented extends Node | Property>(documented: Documented): Documented {
  const title = documented.docMetadata?.title;
  return { ...documented, description: undefined, docMetadata: title === undefined ? undefined : { title } };
}

function stripConstraintAnnotations(constraint: Constraint): Constraint {
  return constraint.name === 'satisfies'
    ? { name: 'satisfies', predicate: constraint.predicate }
    : { ...constraint, message: undefined };
}

/** A later annotation overrides an earlier one, so `Email & Title<'Work e-mail'>` replaces the title of `Email`. */
export function mergeAnnotations(annotationSets: readonly (Annotations | undefined)[]): Annotations | undefined {
  const definedSets = annotationSets.filter((annotations) => annotations !== undefined);
  return definedSets.length > 0 ? definedSets.reduce((earlier, later) => ({ ...earlier, ...later })) : undefined;
}

/** Returns the annotations that apply to a value of the type `id`, including those of `property`. */
export function getAnnotations(nodes: readonly Node[], id: NodeId, property?: Property): Annotations {
  const layerAnnotations = getLayers(nodes, id).map((layer) =>
    layer.kind === 'refined' ? layer.annotations : undefined,
  );
  const annotations = mergeAnnotations(layerAnnotations.reverse()) ?? {};
  // The title of one of several union members is not the title of the field.
  const [firstMember = id, secondMember] = partitionMembers(nodes, id).others;
  const typeTitle =
    getAt(nodes, id).docMetadata?.title ??
    (secondMember === undefined ? getAt(nodes, firstMember).docMetadata?.title : undefined);
  return { ...annotations, title: property?.docMetadata?.title ?? annotations.title ?? typeTitle };
}

/** Returns the title of the property `key` of the type `id`, at which a refinement on the object is reported. */
export function getPropertyTitle(nodes: readonly Node[], id: NodeId, key: string | undefined): string | undefined {
  const property = getProperties(nodes, id).find((candidate) => candidate.key === key);
  return property && getAnnotations(nodes, property.type, property).title;
}

/** Whether `parse` may change a value that already matches `node`. */
export function hasTransform(node: Node): boolean {
  return node.kind === 'refined' && (node.transforms !== undefined || getStringMethods(node.annotations).length > 0);
}

export function isAsyncRefinement(constraint: Constraint): constraint is SatisfiesConstraint & Constraint {
  return constraint.name === 'satisfies' && constraint.isAsync === true;
}

export function hasAsyncRefinement(node: Node): boolean {
  return node.kind === 'refined' && node.constraints.some(isAsyncRefinement);
}

/** Whether the type `id` has a `SatisfiesAsync` at any depth. */
export function reachesAsyncRefinement(nodes: readonly Node[], id: NodeId): boolean {
  return getReachableNodes(nodes, id).some(hasAsyncRefinement);
}
