// The interpreter's guards: a closure for each node, created on first use.
import {
  testEveryEntry,
  testEveryMember,
  getSparseIndexes,
  isNumberArray,
  isStringArray,
} from '../checks/collections.js';
import { isObject, hasObjectConstructor, getSymbolKeys } from '../checks/objects.js';
import { CHECK_MODE } from '../decoding/plan/decoder-mode.js';
import { getRouteMembers, planUnion, type Route } from '../decoding/union/dispatch-plan.js';
import { getElementType, acceptsLength } from '../graph/node-queries.js';
import type { ArrayNode, Node, NodeId, ObjectNode, RefinedNode } from '../graph/nodes.js';
import { getAt } from '../graph/traversal.js';
import { Kind } from '../graph/value-kinds.js';
import { createConstraintTest } from './constraint-checks.js';
import {
  createCheckpointGuard,
  checkConstraintsInTraversal,
  runRecursiveGuard,
  type Guard,
  type QueryState,
} from './guard-checkpoints.js';
import { createKindTest, PRIMITIVE_TESTS } from './kind-tests.js';
import { resolveKey, createLazyGetter, memoizePerGraph, type PropertyBag, type LinkedGraph } from './linked-graph.js';
import { createIndexSignatureLookup, isPropertyPresent } from './object-keys.js';

export type GetGuard = (id: NodeId) => Guard;

export const getGuardLookup: (graph: LinkedGraph) => GetGuard = memoizePerGraph((graph) => {
  const guards: Guard[] = [];

  function getGuard(id: NodeId): Guard {
    const cached = guards[id];
    if (cached) return cached;
    const node = getAt(graph.nodes, id);
    const createGuard = (): Guard => createNodeGuard(graph, id, getGuard);
    if (!node.recursion) return (guards[id] = createGuard());
    // The node may contain itself, so its child guards are created on first call.
    let guard: Guard | undefined;
    const checkNode: Guard = (value, depth) => (guard ??= createGuard())(value, depth);
    return (guards[id] = node.recursion === 'checkpoint' ? createCheckpointGuard(node, checkNode) : checkNode);
  }

  return getGuard;
});

function createNodeGuard(graph: LinkedGraph, id: NodeId, getGuard: GetGuard): Guard {
  const node: Node = getAt(graph.nodes, id);
  switch (node.kind) {
    case 'union':
      return createUnionGuard(graph, id, getGuard);
    case 'intersection': {
      const memberGuards = node.members.map(getGuard);
      return (value, depth) => memberGuards.every((memberGuard) => memberGuard(value, depth));
    }
    case 'refined':
      return createRefinedGuard(graph, node, getGuard);
    case 'object':
      return createObjectGuard(graph, node, getGuard);
    case 'array':
      return createArrayGuard(node, getGuard);
    case 'map': {
      const [isKind, checkKey, checkValue] = [createKindTest(graph, node), getGuard(node.key), getGuard(node.value)];
      return (value, depth) =>
        isKind(value) && testEveryEntry(value as Map<unknown, unknown>, checkKey, checkValue, depth);
    }
    case 'set': {
      const [isKind, checkElement] = [createKindTest(graph, node), getGuard(node.element)];
      return (value, depth) => isKind(value) && testEveryMember(value as Set<unknown>, checkElement, depth);
    }
    default:
      return createKindTest(graph, node);
  }
}

function createUnionGuard({ nodes }: LinkedGraph, id: NodeId, getGuard: GetGuard): Guard {
  const { literals, members, branches } = planUnion(nodes, id, CHECK_MODE);
  const createAnyGuard = (ids: readonly NodeId[]): Guard => {
    const guards = ids.map(getGuard);
    return (value, depth) => {
      for (let index = 0; index < guards.length; index++) if (getAt(guards, index)(value, depth)) return true;
      return false;
    };
  };
  function createRouteGuard(route: Route): Guard {
    if (route.kind !== 'tag') return createAnyGuard(getRouteMembers(route));
    const cases = new Map<unknown, () => Guard>();
    for (const { tags, route: next } of route.cases) {
      const getGuard = createLazyGetter(() => createRouteGuard(next));
      for (const tag of tags) cases.set(tag, getGuard);
    }
    const getOtherwise = createLazyGetter(() => createRouteGuard(route.otherwise));
    return (value, depth) => (cases.get((value as PropertyBag)[route.key]) ?? getOtherwise)()(value, depth);
  }

  const literalSet = new Set(literals);
  const checkAny = createAnyGuard(members);
  const tagged = branches.find(({ kinds, route }) => kinds & Kind.dictionary && route.kind === 'tag');
  const checkObject = tagged ? createRouteGuard(tagged.route) : checkAny;
  return (value, depth) => {
    if (!isObject(value)) return (literalSet.size > 0 && literalSet.has(value)) || checkAny(value, depth);
    return tagged && (!tagged.isShortcut || hasObjectConstructor(value)) && !Array.isArray(value)
      ? checkObject(value, depth)
      : checkAny(value, depth);
  };
}

function createRefinedGuard(
  graph: LinkedGraph,
  { base, constraints, recursion }: RefinedNode,
  getGuard: GetGuard,
): Guard {
  const checkBase = getGuard(base);
  const tests = constraints.map((constraint) => createConstraintTest(graph, constraint));
  const maxItems = Math.min(
    ...constraints.map((constraint) => (constraint.name === 'maxItems' ? constraint.limit : Infinity)),
  );
  const checkConstraints = (value: unknown): boolean => {
    for (let index = 0; index < tests.length; index++) if (!getAt(tests, index)(value)) return false;
    return true;
  };
  return (value, depth) =>
    !(maxItems < Infinity && Array.isArray(value) && value.length > maxItems) &&
    checkBase(value, depth) &&
    (recursion ? checkConstraintsInTraversal(checkConstraints, value, checkBase) : checkConstraints(value));
}

function createObjectGuard(graph: LinkedGraph, node: ObjectNode, getGuard: GetGuard): Guard {
  const isKind = createKindTest(graph, node);
  const fields = node.properties.map((property) => ({
    property,
    key: resolveKey(graph, property),
    checkValue: getGuard(property.type),
  }));
  const checkIndexSignatures = createIndexSignatureGuard(graph, node, getGuard);
  return (value, depth) => {
    if (!isKind(value)) return false;
    for (let index = 0; index < fields.length; index++) {
      const { property, key, checkValue } = getAt(fields, index);
      const childValue = (value as PropertyBag)[key];
      if (
        !(isPropertyPresent(value as PropertyBag, key, childValue, property)
          ? checkValue(childValue, depth)
          : property.optional)
      )
        return false;
    }
    return !checkIndexSignatures || checkIndexSignatures(value, depth);
  };
}

function createIndexSignatureGuard(graph: LinkedGraph, node: ObjectNode, getGuard: GetGuard): Guard | undefined {
  const indexes = createIndexSignatureLookup(node);
  const checkSymbolValue = node.symbols === undefined ? undefined : getGuard(node.symbols);
  if (!indexes && !checkSymbolValue) return undefined;
  const keyTests = new Map(
    node.patterns.map((pattern) => [
      pattern,
      pattern.constraints?.map((constraint) => createConstraintTest(graph, constraint)),
    ]),
  );
  return (value, depth) => {
    const object = value as PropertyBag;
    for (const key of indexes?.getUndeclaredKeys(object) ?? []) {
      for (const signature of indexes?.getSignatures(key) ?? []) {
        if (signature.constraints && !keyTests.get(signature)?.every((checkKey) => checkKey(key))) return false;
        if (!getGuard(signature.type)(object[key], depth)) return false;
      }
    }
    return !checkSymbolValue || getSymbolKeys(object).every((key) => checkSymbolValue(object[key], depth));
  };
}

function createArrayGuard(node: ArrayNode, getGuard: GetGuard): Guard {
  const { head, rest, tail } = node;
  const elements = {
    head: head.map(getGuard),
    rest: rest === undefined ? rest : getGuard(rest),
    tail: tail.map(getGuard),
  };
  if (head.length + tail.length + node.minLength === 0) {
    if (elements.rest === PRIMITIVE_TESTS.number) return isNumberArray;
    if (elements.rest === PRIMITIVE_TESTS.string) return isStringArray;
  }
  return (value, depth) => {
    if (!Array.isArray(value) || !acceptsLength(node, value.length)) return false;
    const { length } = value;
    const indexes = getSparseIndexes(value, head.length, length - tail.length);
    const count = indexes ? indexes.length : length;
    for (let position = 0; position < count; position++) {
      const index = indexes ? getAt(indexes, position) : position;
      if (!getElementType(elements, index, length)(value[index], depth)) return false;
    }
    return true;
  };
}

/** Whether `value` matches the node `id`. */
export type NodeMatcher = (id: NodeId, value: unknown) => boolean;

/**
 * Returns a matcher for the nodes of `graph`, with the same results and recursion safety as a generated guard. Set
 * `memoizesResults` to query the descendants of one value repeatedly; the value must not change meanwhile.
 */
export function createNodeMatcher(graph: LinkedGraph, memoizesResults?: boolean): NodeMatcher {
  const getGuard = getGuardLookup(graph);
  const queryState: QueryState | undefined = memoizesResults ? { work: 0 } : undefined;
  return (id, value) =>
    getAt(graph.nodes, id).recursion ? runRecursiveGuard(getGuard(id), value, queryState) : getGuard(id)(value, 0);
}

/** Returns a reusable guard for the node `id`. */
export function createRootGuard(graph: LinkedGraph, id: NodeId = graph.root): (value: unknown) => boolean {
  const guard = getGuardLookup(graph)(id);
  return getAt(graph.nodes, id).recursion
    ? (value) => runRecursiveGuard(guard, value, undefined)
    : (value) => guard(value, 0);
}
