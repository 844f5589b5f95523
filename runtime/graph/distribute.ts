import { getAt, getChildren } from './traversal.js';
import { ALL_KINDS, getValueKinds } from './value-kinds.js';
import { intersectNodes, mergeRefinements } from './intersect-nodes.js';
import type { Node, NodeId, ObjectNode, RefinedNode } from './nodes.js';

/** The name and the documentation of a type. */
export type TypeLabel = Pick<Node, 'name' | 'description' | 'docMetadata'>;

/**
 * One term of a type in disjunctive normal form: a value must match all `members`. With no members, any value matches.
 */
export interface Alternative extends TypeLabel {
  /** The ids of the unnormalized nodes that were merged into `members`. None is a union or an intersection. */
  readonly sourceIds: readonly NodeId[];
  readonly members: readonly Node[];
  /** It is in a product of unions, beyond the sum of their member counts. */
  readonly isGrowth?: boolean;
}

export interface NormalizeOptions {
  readonly exact: boolean;
  readonly annotated: boolean;
}

export interface Distributor {
  /** Returns the unnormalized node `id` as a flat list of alternatives. */
  readonly getAlternatives: (id: NodeId) => readonly Alternative[];
  readonly intersect: (ids: readonly NodeId[]) => NodeId;
}

/**
 * Records `work` steps, and throws if the budget is exceeded. `growth` is the size of the alternatives that a product
 * of unions adds.
 */
export type ChargeWork = (work: number, growth?: number) => void;

/**
 * Distributes the intersections in `draft` over its unions, one level at a time. Merging two nodes creates
 * intersections of their children. Those get negative ids, one for each set of members, so that merging recursive types
 * terminates.
 */
export function createDistributor(
  draft: readonly Node[],
  { exact, annotated }: NormalizeOptions,
  chargeWork: ChargeWork,
): Distributor {
  const syntheticIds = new Map<string, NodeId>();
  const syntheticMembers: NodeId[][] = [];
  const alternativesById = new Map<NodeId, readonly Alternative[]>();

  function intersect(ids: readonly NodeId[]): NodeId {
    const memberIds = [...new Set(ids.flatMap((id) => (id < 0 ? getAt(syntheticMembers, ~id) : [id])))];
    if (memberIds.length === 1) return getAt(memberIds, 0);
    const identity = memberIds.join();
    if (!syntheticIds.has(identity)) syntheticIds.set(identity, ~(syntheticMembers.push(memberIds) - 1));
    return syntheticIds.get(identity) as NodeId;
  }

  function getAlternatives(id: NodeId): readonly Alternative[] {
    let alternatives = alternativesById.get(id);
    if (!alternatives) alternativesById.set(id, (alternatives = distribute(id)));
    return alternatives;
  }

  function distribute(id: NodeId): readonly Alternative[] {
    const node: Node = id < 0 ? { kind: 'intersection', members: getAt(syntheticMembers, ~id) } : getAt(draft, id);
    if (node.kind === 'refined') {
      // A guard ignores a refined node that has only transforms and annotations.
      const hasNoEffect = !annotated && node.constraints.length === 0;
      if (hasNoEffect || getAlternatives(node.base).length === 0) return applyLabel(getAlternatives(node.base), node);
    }
    switch (node.kind) {
      case 'union':
        return deduplicateAlternatives(node.members.flatMap(getAlternatives));
      case 'intersection':
        return applyLabel(node.members.map(getAlternatives).reduce(multiplyAlternatives), node);
      case 'unknown':
        return [{ sourceIds: [], members: [] }];
      default:
        return [
          {
            sourceIds: [id],
            members: [node],
            name: node.name,
            description: node.description,
            docMetadata: node.docMetadata,
          },
        ];
    }
  }

  function multiplyAlternatives(lefts: readonly Alternative[], rights: readonly Alternative[]): Alternative[] {
    // A literal intersects no other literal, so two large unions of literals need no Cartesian product.
    const literals = new Map(rights.map((right) => [getLiteralKey(right), right]));
    const nonLiterals = rights.filter((right) => getLiteralKey(right) === undefined);
    const getCandidates = (left: Alternative): readonly Alternative[] | undefined => {
      const literal = getLiteralKey(left);
      return literal === undefined ? rights : literals.has(literal) ? undefined : nonLiterals;
    };
    // The work is charged in advance, so that a product that is too large fails immediately.
    for (const left of lefts) chargeWork((getCandidates(left)?.length ?? 0) * (left.sourceIds.length + 1));
    if (rights.length > 1) chargeWork(0, getGrowthSize(lefts));
    let resultCount = 0;
    const combinePair = (left: Alternative, right: Alternative): Alternative[] => {
      const combined = combineAlternatives(left, right);
      if (!combined) return [];
      const isGrowth = ++resultCount > lefts.length + rights.length || left.isGrowth || right.isGrowth;
      return [isGrowth ? { ...combined, isGrowth } : combined];
    };
    const results = lefts.flatMap(
      (left) => getCandidates(left)?.flatMap((right) => combinePair(left, right)) ?? [left],
    );
    if (exact || annotated) return deduplicateAlternatives(results);
    // `A | (A & B)` is equivalent to `A`, unless the keys of `B` matter, as they do for `exact` and `parse`.
    const singleSourceIds = new Set(results.flatMap(({ sourceIds }) => (sourceIds.length === 1 ? sourceIds : [])));
    return deduplicateAlternatives(
      results.filter(
        ({ sourceIds }) => sourceIds.length === 1 || !sourceIds.some((sourceId) => singleSourceIds.has(sourceId)),
      ),
    );
  }

  function combineAlternatives(left: Alternative, right: Alternative): Alternative | undefined {
    const sourceIds = [...new Set([...left.sourceIds, ...right.sourceIds])];
    const operands = relaxRecords(sourceIds.map((sourceId) => getAt(draft, sourceId)));
    if (operands.reduce((kinds, operand) => kinds & getValueKinds(operand, draft), ALL_KINDS) === 0) return undefined;
    const refinements = operands.filter((operand): operand is RefinedNode => operand.kind === 'refined');
    if (refinements.length > 0) {
      const base = intersect(
        operands.map((operand, index) => (operand.kind === 'refined' ? operand.base : getAt(sourceIds, index))),
      );
      return getAlternatives(base).length === 0
        ? undefined
        : { sourceIds, members: [mergeRefinements(refinements, base)] };
    }
    const members: Node[] = [];
    for (const operand of operands) {
      const results = members.map((member) => intersectNodes(member, operand, intersect));
      if (results.includes('never')) return undefined;
      const index = results.findIndex((result) => result !== 'apart');
      if (index < 0) members.push(operand);
      else members[index] = getAt(results, index) as Node;
    }
    return { sourceIds, members };
  }

  return { getAlternatives, intersect };
}

/** Returns the total size of the `alternatives` that have `isGrowth` set. */
export function getGrowthSize(alternatives: readonly Alternative[]): number {
  const getSize = ({ sourceIds, members }: Alternative): number =>
    sourceIds.length + members.flatMap(getChildren).length;
  return alternatives.reduce((sum, alternative) => (alternative.isGrowth ? sum + getSize(alternative) : sum), 0);
}

/**
 * A type with only optional properties rejects arrays and functions, unless it is intersected with a more specific
 * type.
 */
function relaxRecords(operands: readonly Node[]): readonly Node[] {
  const isWeakType = (operand: Node): boolean =>
    operand.kind === 'object' &&
    (operand.objectKind === 'record' ||
      (operand.objectKind === 'object' && operand.properties.every(({ optional }) => optional)));
  if (operands.every(isWeakType)) return operands;
  const relaxRecord = (operand: ObjectNode): Node =>
    operand.objectKind === 'record' ? { ...operand, objectKind: 'object' } : operand;
  return operands.map((operand) => (operand.kind === 'object' ? relaxRecord(operand) : operand));
}

function applyLabel(
  alternatives: readonly Alternative[],
  { name, description, docMetadata }: TypeLabel,
): readonly Alternative[] {
  if (alternatives.length !== 1 || name === undefined) return alternatives;
  return [{ ...getAt(alternatives, 0), name, description, docMetadata }];
}

/**
 * Returns a string that is equal for equal alternatives. It includes `name`, so that differently named types are not
 * merged.
 */
export function getAlternativeKey({ sourceIds, name }: Alternative): string {
  return `${sourceIds.join()} ${name}`;
}

export function getLiteralKey({ members }: Alternative): string | undefined {
  const [member] = members;
  return members.length === 1 && member?.kind === 'literal' ? `${member.type} ${member.text}` : undefined;
}

function deduplicateAlternatives(alternatives: readonly Alternative[]): Alternative[] {
  return [...new Map(alternatives.map((alternative) => [getAlternativeKey(alternative), alternative])).values()];
}
