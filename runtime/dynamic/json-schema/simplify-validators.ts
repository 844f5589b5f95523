import type { Node, NodeId, ObjectNode, RefinedNode } from '../../graph/nodes.js';
import { getAt, getChildren, getHeights } from '../../graph/traversal.js';
import { Kind, getValueKinds } from '../../graph/value-kinds.js';
import { MAX_WORK } from '../graph-builder.js';
import { buildSchemaGraph } from './build-graph.js';
import { addIntersection } from './keyword-context.js';
import type { ValidatorDefinition } from './keyword-validators.js';
import type { ParsedDocument } from './read-document.js';
import { throwSchemaError } from './schema-document.js';

/** The number of object levels that are searched for a discriminant. */
const MAX_DISCRIMINANT_DEPTH = 3;

/**
 * Returns a function that tests whether no JSON value matches two of the nodes `ids`. It returns false if that cannot
 * be determined.
 */
export function createDisjointnessTest(
  nodes: readonly Node[],
  consumeBudget: (work: number) => boolean,
): (ids: readonly NodeId[]) => boolean {
  function getShapes(id: NodeId): Node[] {
    const node = getAt(nodes, id);
    if (node.kind === 'refined') return getShapes(node.base);
    return node.kind === 'union' ? node.members.flatMap(getShapes) : [node];
  }

  function areDisjoint(lefts: readonly Node[], rights: readonly Node[], depth: number): boolean {
    return lefts.every((a) =>
      rights.every((b) => {
        if (!consumeBudget(1)) return false;
        if ((getValueKinds(a, nodes) & getValueKinds(b, nodes) & ~Kind.undefined) === 0) return true;
        if (a.kind === 'literal' && b.kind === 'literal') return a.text !== b.text;
        return (
          a.kind === 'object' &&
          b.kind === 'object' &&
          depth < MAX_DISCRIMINANT_DEPTH &&
          (hasDiscriminant(a, b, depth) || hasDiscriminant(b, a, depth))
        );
      }),
    );
  }

  /** Whether `a` has a required property whose type is disjoint from the type that `b` allows for that key. */
  function hasDiscriminant(a: ObjectNode, b: ObjectNode, depth: number): boolean {
    return a.properties.some(({ key, optional, type }) => {
      const other = optional
        ? undefined
        : (b.properties.find((property) => property.key === key)?.type ?? getRestType(b));
      return other !== undefined && areDisjoint(getShapes(type), getShapes(other), depth + 1);
    });
  }

  return (ids) => {
    const shapes = ids.map(getShapes);
    return shapes.every((lefts, index) => shapes.slice(index + 1).every((rights) => areDisjoint(lefts, rights, 0)));
  };
}

function getRestType({ patterns, rest }: ObjectNode): NodeId | undefined {
  return patterns.length === 0 ? rest : undefined;
}

// A validator evaluates its subschemas by plain recursion. That is safe for any value only if no subschema references
// the validator.

const MAX_VALIDATOR_DEPTH = 32;

/** Removes redundant validators and expands cyclic ones. Throws for a cyclic validator that cannot be expanded. */
export function simplifyValidators(parsed: ParsedDocument): void {
  const { builder, validators } = parsed;
  const replaceValidator = (id: NodeId, replacementId: NodeId): void => {
    builder.nodes[id] = {
      kind: 'intersection',
      members: [(getAt(builder.nodes, id) as RefinedNode).base, replacementId],
    };
    validators.byNode.delete(id);
  };
  for (const id of findRedundantValidators(parsed)) replaceValidator(id, addIntersection([], builder));
  for (const [id, { expandToNode }] of analyzeNesting(parsed).cyclic)
    if (expandToNode) replaceValidator(id, expandToNode());
  // An expanded validator may have created a circular alias, which this detects.
  builder.resolveDeferredNodes();

  const { cyclic, tooDeep } = analyzeNesting(parsed);
  const [[, cyclicValidator] = []] = cyclic;
  if (cyclicValidator) {
    const hint =
      cyclicValidator.keyword === 'oneOf'
        ? 'Use "anyOf", or distinguish its schemas by "type" or by a required "const"'
        : 'Move the reference out of it';
    throwSchemaError(
      cyclicValidator.pointer,
      cyclicValidator.keyword,
      `references itself through "$ref", which is not supported. ${hint}`,
    );
  }
  if (tooDeep)
    throwSchemaError(
      tooDeep.pointer,
      tooDeep.keyword,
      `contains more than ${MAX_VALIDATOR_DEPTH} levels of such keywords`,
    );
}

/** Returns the validators of each `oneOf` whose subschemas are mutually exclusive. */
function findRedundantValidators(parsed: ParsedDocument): NodeId[] {
  const { builder, validators } = parsed;
  const choices = [...validators.byNode].flatMap(([id, { siblingsId, subschemas }]) =>
    siblingsId === undefined
      ? []
      : { id, members: subschemas.map((subschema) => addIntersection([siblingsId, subschema], builder)) },
  );
  const members = choices.flatMap((choice) => choice.members);
  if (members.length === 0) return [];
  const { nodes, roots } = buildSchemaGraph(parsed, members);
  let work = 0;
  const areDisjoint = createDisjointnessTest(nodes, (cost) => (work += cost) < MAX_WORK * 4);
  let offset = 0;
  return choices.flatMap(({ id, members: { length } }) =>
    areDisjoint(roots.slice(offset, (offset += length))) ? id : [],
  );
}

function analyzeNesting({ builder, validators }: ParsedDocument): {
  cyclic: [NodeId, ValidatorDefinition][];
  tooDeep: ValidatorDefinition | undefined;
} {
  const entries = [...validators.byNode].filter(([, { subschemas }]) => subschemas.length > 0);
  const indexesById = new Map(entries.map(([id], index) => [id, index]));
  const children = builder.nodes.map(getChildren);
  const nestedIndexes = entries.map(([, { subschemas }]) =>
    [...findReachable(subschemas, children)].flatMap((id) => indexesById.get(id) ?? []),
  );
  const heights = getHeights(nestedIndexes);
  const isCyclic = (index: number): boolean =>
    heights[index] === Infinity && findReachable(getAt(nestedIndexes, index), nestedIndexes).has(index);
  return {
    cyclic: entries.filter((_, index) => isCyclic(index)),
    tooDeep: entries[heights.findIndex((height) => height >= MAX_VALIDATOR_DEPTH)]?.[1],
  };
}

function findReachable(starts: readonly number[], children: readonly (readonly number[])[]): Set<number> {
  const reached = new Set(starts);
  // A Set's iterator also visits the members that are added during the loop.
  for (const id of reached) for (const child of getAt(children, id)) reached.add(child);
  return reached;
}
