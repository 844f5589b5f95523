import type { Node } from '../../runtime/graph/nodes.js';
import { errors } from '../diagnostics/catalog.js';
import { getMembers } from './markers.js';
import { createAliasNode, type ReadContext } from './read-context.js';
import type { NamedExport, Override } from './settings.js';

/** Returns the node for the first of `names` that has a predicate or a codec in the options. */
export function readOverride(names: readonly string[], context: ReadContext): Node | undefined {
  const name = names.find((candidate) => findOverride(candidate, context) !== undefined);
  const override = name === undefined ? undefined : findOverride(name, context);
  if (name === undefined || override === undefined || override === 'structural') return undefined;
  if (override.isCodec) return readCodec(name, override, context);
  const found = context.types.findPredicate(override);
  return 'problem' in found
    ? createAliasNode(context.addError(errors.invalidPredicate(name, override.text, found.problem)))
    : { kind: 'predicate', predicate: found, name };
}

function findOverride(name: string, context: ReadContext): Override | undefined {
  return context.overrides.get(name) ?? context.packageCodecs.get(name) ?? context.inheritedOverrides.get(name);
}

export function isStructural(names: readonly string[], context: ReadContext): boolean {
  return names.some((name) => findOverride(name, context) === 'structural');
}

/** Returns the node for the type `name`, which the `codecs` option lists. */
export function readCodec(name: string, codec: NamedExport, context: ReadContext): Node {
  const createError = (problem: string): Node =>
    createAliasNode(context.addError(errors.invalidCodec(name, codec.text, problem)));
  const found = context.types.findCodec(codec);
  if ('problem' in found) return createError(found.problem);
  const { reference, encodedType, types } = found;
  // An encoded type that has a codec itself would recurse infinitely.
  const encodedTypeNames = getMembers(encodedType, 'union', types)
    .flatMap((member) => getMembers(member, 'intersection', types))
    .flatMap((constituent) => types.getNames(constituent));
  const hasCodec = (other: string): boolean => {
    const override = findOverride(other, context);
    return typeof override === 'object' && override.isCodec;
  };
  if (encodedTypeNames.some(hasCodec))
    return createError(`its second type, ${types.describe(encodedType)}, needs a codec itself`);
  const predicate = { ...reference, path: [...reference.path, 'is'] };
  return {
    kind: 'predicate',
    predicate,
    codec: { converter: reference, serializedType: context.getForeignId(types, encodedType) },
    name,
  };
}
