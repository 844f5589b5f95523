// The settings that a decoder is specialized for, and the decisions that depend on them. The generator and the
// interpreter share these.
import { getAt } from '../../graph/traversal.js';
import type { Constraint } from '../../graph/constraints.js';
import { getConversion } from '../../graph/serialized-forms.js';
import { ALL_KINDS, Kind, getValueKinds, OBJECT_KINDS } from '../../graph/value-kinds.js';
import { getLayers, getRefinement } from '../../graph/node-queries.js';
import type { Transform, Node, NodeId } from '../../graph/nodes.js';
import { hasTransform } from '../../graph/annotations.js';
import { checkMode, cleanMode, plainMode, hasReader, type CoercionMode } from '../../coercion/coercion-mode.js';
import type { KeyView } from '../../graph/key-views.js';

export type Nodes = readonly Node[];

export interface DecoderMode {
  /** The possible coercion modes. With several, a decoder reads the actual one from its run. */
  readonly coercionModes: readonly CoercionMode[];
  /** Whether `ParseWith` and the string methods apply. */
  readonly transforms: boolean;
  /** Whether the option `keepUnknown` may be set. */
  readonly keepsUnknown: boolean;
  /** Overrides the key view that `coercionModes` imply. */
  readonly keyView?: KeyView | undefined;
}

/** The mode of a decoder that returns its input if a guard would accept it. */
export const CHECK_MODE: DecoderMode = { coercionModes: [checkMode], transforms: false, keepsUnknown: false };

/** Like `CHECK_MODE`, but also fails if a copy would differ from the input. */
export const CLEAN_MODE: DecoderMode = { coercionModes: [cleanMode], transforms: false, keepsUnknown: false };

/** Like `CHECK_MODE`, for an input that has serialized names. */
export const SERIALIZED_CHECK_MODE: DecoderMode = {
  coercionModes: [checkMode],
  transforms: false,
  keepsUnknown: false,
  keyView: 'checkSerialized',
};

/** Returns the view of the graph that a decoder in `mode` uses. A mode that both checks and parses needs equal views. */
export function selectKeyView(mode: DecoderMode): KeyView {
  if (isEncodingMode(mode)) return 'encode';
  return mode.keyView ?? (mode.coercionModes.every(({ isChecking }) => isChecking) ? 'declared' : 'parse');
}

/** Returns the mode for the result of `transform`, which has declared keys if its type is known. */
export function toTransformResultMode(mode: DecoderMode, transform: Transform | undefined): DecoderMode {
  return !transform || transform.returnsUnknown ? mode : { ...mode, keyView: 'declared' };
}

/** Returns the mode for a value that must match its type with no conversion, and is then copied. */
export function toUnconvertedMode(mode: DecoderMode): DecoderMode {
  return { ...mode, coercionModes: [plainMode], transforms: false };
}

export function getModeKey({ coercionModes, transforms, keepsUnknown }: DecoderMode): string {
  return `${coercionModes.map(({ name }) => name).join()} ${transforms} ${keepsUnknown}`;
}

export function isEncodingMode({ coercionModes }: DecoderMode): boolean {
  return coercionModes[0]?.isEncoding === true;
}

export function hasTransforms(nodes: Nodes, id: NodeId, mode: DecoderMode): boolean {
  return mode.transforms && getLayers(nodes, id).some(hasTransform);
}

/** Returns the kinds of value that a type can decode in `mode`, with or without a conversion. */
export function getAcceptedKinds(nodes: Nodes, id: NodeId, mode: DecoderMode): number {
  let kinds = getValueKinds(getAt(nodes, id), nodes);
  for (const layer of getLayers(nodes, id)) {
    if (layer.kind === 'refined' && layer.transforms && mode.transforms) return ALL_KINDS;
    // `URLSearchParams` and its like are read as dictionaries.
    if (layer.kind === 'object') kinds |= Kind.otherObject;
    // A proxy of a `Map` or a `Set`, or an instance with its own `Symbol.toStringTag`, may be classified as a
    // dictionary.
    if (layer.kind === 'map' || layer.kind === 'set' || layer.kind === 'builtIn') kinds |= Kind.dictionary;
    for (const coercionMode of mode.coercionModes) {
      if ((layer.kind === 'array' || layer.kind === 'set') && coercionMode.isFlat)
        kinds |= ALL_KINDS & ~(Kind.null | Kind.undefined);
      if (!hasReader(layer, coercionMode)) continue;
      if (layer.kind === 'map' || layer.kind === 'set') kinds |= Kind.array;
      else
        kinds |=
          Kind.string | ('type' in layer && (layer.type === 'boolean' || layer.type === 'bigint') ? Kind.number : 0);
    }
  }
  return kinds;
}

/** Returns the constraint that parsers imply for a type: a number is finite, and a date is valid. */
export function getImpliedConstraint(nodes: Nodes, id: NodeId): 'finite' | 'validDate' | undefined {
  const { base, constraints, allowsNonFinite } = getRefinement(nodes, id);
  const node = getAt(nodes, base);
  const hasConstraint = (...names: Constraint['name'][]): boolean =>
    constraints.some(({ name }) => names.includes(name));
  if (node.kind === 'builtIn') return node.builtIn === 'Date' && !hasConstraint('validDate') ? 'validDate' : undefined;
  const isNumber = node.kind === 'primitive' && node.type === 'number';
  return isNumber && !allowsNonFinite && !hasConstraint('finite', 'integer') ? 'finite' : undefined;
}

/** Whether the type `id` is tested by one expression, calls no user code, and returns a valid value unchanged. */
export function isSimpleLeaf(nodes: Nodes, id: NodeId, mode: DecoderMode): boolean {
  const { base, constraints } = getRefinement(nodes, id);
  const node = getAt(nodes, base);
  return (
    (node.kind === 'primitive' || node.kind === 'text' || node.kind === 'builtIn') &&
    !(getValueKinds(node, nodes) & (isEncodingMode(mode) ? OBJECT_KINDS | Kind.bigint | Kind.symbol : 0)) &&
    !getLayers(nodes, id).some((layer) => hasTransform(layer) || getConversion(layer)) &&
    constraints.every(({ name }) => name !== 'satisfies')
  );
}
