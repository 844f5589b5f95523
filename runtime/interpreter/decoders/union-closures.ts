import { hasObjectConstructor } from '../../checks/objects.js';
import { convertLiteral } from '../../decoding/leaf-conversions.js';
import {
  SERIALIZED_CHECK_MODE,
  selectKeyView,
  type DecoderMode,
  CHECK_MODE,
  hasTransforms,
} from '../../decoding/plan/decoder-mode.js';
import { getUnionMetadata } from '../../decoding/union/union-metadata.js';
import { getTagObject, planUnion, type Branch, type Route } from '../../decoding/union/dispatch-plan.js';
import type { Decoder, Fields, Run } from '../../decoding/run.js';
import { decodeUnion } from '../../decoding/union/decode-union.js';
import { createUnionTable, getKind, type UnionTable } from '../../decoding/union/union-table.js';
import { Kind } from '../../graph/value-kinds.js';
import type { NodeId } from '../../graph/nodes.js';
import { getLiteralExpectation } from '../../issues/describe-type.js';
import { Failure, addTypeIssue } from '../../issues/failure.js';
import { writePrimitive } from '../../serialization/string-writers.js';
import { createLazyGetter } from '../linked-graph.js';
import type { InterpreterContext } from './interpreter-context.js';
import { createSourceReader } from './object-closures.js';
import { createMemberDecoder } from './refined-closures.js';

/** Decodes `value`, whose tags and keys are read from `source`. */
type RouteDecoder = (value: unknown, source: Fields, run: Run, depth: number) => unknown;

function getMemberDecoder(id: NodeId, unionId: NodeId, context: InterpreterContext): Decoder {
  return hasTransforms(context.nodes, id, context.mode)
    ? createMemberDecoder(id, context, unionId)
    : context.getDecoder(id);
}

export function createInterpretedUnionTable(
  id: NodeId,
  members: readonly NodeId[],
  context: InterpreterContext,
): UnionTable {
  const getChecks = (mode: DecoderMode): Decoder[] =>
    members.map((member) => context.getModeContext(mode).getDecoder(member));
  const readsSerializedNames = selectKeyView(context.mode) === 'parse' && context.nodes !== context.graph.nodes;
  return createUnionTable(
    getUnionMetadata(context.nodes, id, context.mode),
    members.map((member) => getMemberDecoder(member, id, context)),
    getChecks(CHECK_MODE),
    getChecks(readsSerializedNames ? SERIALIZED_CHECK_MODE : CHECK_MODE),
  );
}

/** Creates the decoder that follows the dispatch plan of `id`, a union or a literal. */
export function createUnionDecoder(id: NodeId, context: InterpreterContext): Decoder {
  const { nodes, mode, coercionMode } = context;
  const { literals, members, branches, readsLiterals } = planUnion(nodes, id, mode);
  const getTable = createLazyGetter(() => createInterpretedUnionTable(id, members, context));
  const decodeGenerally: Decoder = (value, run, depth) => decodeUnion(getTable(), value, run, depth, coercionMode);

  function createRouteDecoder(route: Route): RouteDecoder {
    switch (route.kind) {
      case 'member': {
        const decode = getMemberDecoder(route.id, id, context);
        const index = members.indexOf(route.id);
        return (value, _, run, depth) => {
          const result = decode(value, run, depth);
          return route.isFinal || !(result instanceof Failure)
            ? result
            : decodeUnion(getTable(), value, run, depth, coercionMode, index, result);
        };
      }
      case 'tag': {
        const { key, otherwise } = route;
        const cases = new Map<unknown, () => RouteDecoder>();
        for (const { tags, route: next } of route.cases) {
          const getNext = createLazyGetter(() => createRouteDecoder(next));
          for (const tag of tags) cases.set(tag, getNext);
        }
        const allTags = [...cases.keys()];
        const readString = coercionMode.readers.string;
        const getOtherwise = createLazyGetter(() => createRouteDecoder(otherwise));
        return (value, source, run, depth) => {
          const tag = readString ? readString(source[key], undefined, allTags) : source[key];
          const getNext = cases.get(tag);
          if (getNext || otherwise.kind !== 'unknownTag') return (getNext ?? getOtherwise)()(value, source, run, depth);
          return addTypeIssue(undefined, source, key, tag, ...getLiteralExpectation(otherwise.allowed));
        };
      }
      case 'probes': {
        const probes = route.probes.map((probe) => ({
          ...probe,
          decode: createRouteDecoder({ kind: 'member', id: probe.id, isFinal: false }),
        }));
        return (value, source, run, depth) => {
          let match: RouteDecoder | undefined;
          for (const { key, kinds, decode } of probes) {
            if (key !== undefined && !(getKind(source[key]) & kinds)) continue;
            if (match) return decodeGenerally(value, run, depth);
            match = decode;
          }
          return match ? match(value, source, run, depth) : decodeGenerally(value, run, depth);
        };
      }
      case 'unknownTag':
      case 'general':
        return (value, _, run, depth) => decodeGenerally(value, run, depth);
    }
  }

  function createBranchDecoder({ kinds, route, isShortcut }: Branch): Decoder {
    if (!isShortcut && route.kind === 'member') return getMemberDecoder(route.id, id, context);
    if (route.kind === 'general') return decodeGenerally;
    const decode = createRouteDecoder(route);
    if (isShortcut) {
      const isRouted = kinds === Kind.array ? Array.isArray : hasObjectConstructor;
      return (value, run, depth) =>
        isRouted(value) ? decode(value, value as Fields, run, depth) : decodeGenerally(value, run, depth);
    }
    const readSource = createSourceReader(getTagObject(nodes, route), context);
    return (value, run, depth) => {
      const source = readSource(value);
      return source instanceof Failure ? source : decode(value, source as Fields, run, depth);
    };
  }

  const getBranches = createLazyGetter(() =>
    branches.map((branch) => ({ kinds: branch.kinds, decode: createBranchDecoder(branch) })),
  );
  const literalSet = new Set(literals);
  return (value, run, depth) => {
    if (literalSet.size > 0 && (typeof value !== 'object' || value === null) && literalSet.has(value))
      return coercionMode.isEncoding ? writePrimitive(value) : value;
    const decoders = getBranches();
    const lastIndex = decoders.length - 1;
    if (lastIndex < 0) return readsLiterals ? convertLiteral(value, literals, coercionMode) : new Failure(value);
    const kind = lastIndex > 0 ? getKind(value) : 0;
    let index = 0;
    while (index < lastIndex && !((decoders[index] as (typeof decoders)[0]).kinds & kind)) index++;
    return (decoders[index] as (typeof decoders)[0]).decode(value, run, depth);
  };
}
