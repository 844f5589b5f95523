import type { Constraint } from '../../runtime/graph/constraints.js';
import { translateThirdPartyTag } from '../../runtime/graph/jsdoc/third-party-tags.js';
import {
  adaptLimit,
  createKeywordConstraint,
  isKeyword,
  KEYWORDS,
  SEPARATOR,
  type TargetType,
  type Keyword,
} from '../../runtime/graph/keywords.js';
import type { Annotations, Transform, Reference, RefinedNode } from '../../runtime/graph/nodes.js';
import { mergeAnnotations } from '../../runtime/graph/annotations.js';
import { parseConstraintTag, getTargetTypes } from '../../runtime/graph/jsdoc/tag-values.js';
import { isStringMethod } from '../../runtime/graph/string-methods.js';
import { errors, isCompileError, type CompileError } from '../diagnostics/catalog.js';
import type { Type, Types } from '../typescript/port.js';
import { getConstraintTarget } from './constraint-targets.js';
import { readDefaultValue, getLiteralValue } from './defaults.js';
import { getSourceTypes } from './derived-types.js';
import { matchesParameter, getEffectiveMarkers } from './function-markers.js';
import {
  isBareMarker,
  isMarkerMember,
  getMembers,
  getStringLiteral,
  TYPIA_KEY,
  getPropertyType,
  type MarkerUse,
} from './markers.js';

export type Refinement = Pick<RefinedNode, 'constraints' | 'transforms' | 'split' | 'annotations'>;

type MarkerEffect = {
  readonly constraint?: Constraint;
  readonly parser?: Transform;
  readonly split?: string | false;
  readonly annotations?: Annotations;
};

/** Reads the markers on the non-union `type`. Returns `undefined` if none of them refines it. */
export function readRefinement(
  type: Type,
  types: Types,
  allMarkers: readonly MarkerUse[] = getEffectiveMarkers(type, types),
): Refinement | CompileError | undefined {
  if (allMarkers.length > 0 && isPartialOfOpaqueType(type, types)) return errors.mappedMarker(types.describe(type));
  const markers = allMarkers.filter(
    ({ name }) => !['Default', 'InstanceOf', 'EncodeWith', 'SerializedName'].includes(name),
  );
  if (markers.length === 0) return undefined;
  const results = markers.flatMap((marker): (MarkerEffect | CompileError)[] =>
    marker.name === TYPIA_KEY ? readTypiaTag(marker, type, types) : [readMarker(marker, type, types)],
  );
  const error = results.find((result) => isCompileError(result));
  if (error) return error;
  const effects = results as MarkerEffect[];
  const constraints = effects.flatMap(({ constraint }) => constraint ?? []);
  const parsers = effects.flatMap(({ parser }) => parser ?? []);
  return {
    // User predicates run after the built-in constraints have passed.
    constraints: [false, true].flatMap((last) => constraints.filter(({ name }) => (name === 'satisfies') === last)),
    transforms: parsers.length > 0 ? parsers : undefined,
    split: effects.find(({ split }) => split !== undefined)?.split,
    annotations: mergeAnnotations(effects.map(({ annotations }) => annotations)),
  };
}

/**
 * Returns true if a deep partial has mapped a primitive or a built-in. A marker makes a string extend `object`, so its
 * methods get mapped.
 */
function isPartialOfOpaqueType(type: Type, types: Types): boolean {
  const isOpaque = (each: Type): boolean =>
    !['object', 'intersection'].includes(types.getView(each).kind) || types.getGlobal(each)?.isClass === true;
  return types.getDerivation(type).makesOptional && getSourceTypes(type, types).some(isOpaque);
}

function readMarker(marker: MarkerUse, type: Type, types: Types): MarkerEffect | CompileError {
  const { name, argument } = marker;
  const generic = [argument, marker.message, marker.key].find(
    (candidate) => candidate && types.getView(candidate).kind === 'generic',
  );
  if (generic) return errors.typeParameter(types.describe(generic));
  const message = getStringLiteral(marker.message, types);
  if (marker.message && message === undefined)
    return errors.invalidArgument(`The message of ${name}`, 'a string literal');
  const limit = argument && getLiteralValue(argument, types)?.value;
  const checkTarget = (targets: readonly TargetType[]): CompileError | undefined =>
    targets.some((target) => target === getConstraintTarget(type, types))
      ? undefined
      : errors.wrongTargetType(name, targets, describeUnmarked(type, types));

  switch (name) {
    case 'Satisfies':
    case 'SatisfiesAsync':
      return readSatisfies(marker, message, type, types);
    case 'AllowNonFinite':
      return checkTarget(['number']) ?? { annotations: { allowsNonFinite: true } };
    case 'Title':
    case 'Message':
      if (typeof limit !== 'string') return errors.invalidArgument(name, 'a string literal');
      return { annotations: name === 'Title' ? { title: limit } : { message: limit } };
    case 'Fallback': {
      const fallback = readDefaultValue(name, argument, types);
      return isCompileError(fallback) ? fallback : { annotations: { fallback } };
    }
    case 'ParseWith': {
      const convert = resolveMarkerReference(marker, types);
      return isCompileError(convert) ? convert : { parser: { convert, message } };
    }
    case 'Split':
      return (
        checkTarget(['array', 'Set']) ??
        (SEPARATOR.accepts(limit) ? { split: limit } : errors.invalidArgument(name, SEPARATOR.expected))
      );
    default: {
      const keyword = name.replace(/^./, (letter) => letter.toLowerCase());
      if (isStringMethod(keyword)) return checkTarget(['string']) ?? { annotations: { [keyword]: true } };
      if (!isKeyword(keyword)) return errors.mappedMarker(types.describe(type));
      const items =
        argument && getMembers(argument, 'union', types).map((item) => getStringLiteral(item, types) ?? '?');
      const parsed = createKeywordConstraint(keyword, KEYWORDS[keyword].limit?.isList ? items : limit, message);
      const constraint = 'expected' in parsed ? parsed : adaptLimit(parsed, getConstraintTarget(type, types));
      return (
        checkTarget(KEYWORDS[keyword].targetTypes) ??
        ('expected' in constraint ? errors.invalidArgument(name, constraint.expected) : { constraint })
      );
    }
  }
}

function readSatisfies(
  marker: MarkerUse,
  message: string | undefined,
  type: Type,
  types: Types,
): MarkerEffect | CompileError {
  const predicate = resolveMarkerReference(marker, types);
  if (isCompileError(predicate)) return predicate;
  const [parameter] = (marker.argument && types.getParameterTypes(marker.argument)) ?? [];
  const mismatch = checkParameterType(marker, predicate, type, types);
  if (mismatch) return mismatch;
  const key = getStringLiteral(marker.key, types);
  const declaresKey = (constituent: Type): boolean => {
    const shape = types.getView(constituent).kind === 'object' ? types.getShape(constituent) : undefined;
    return shape !== undefined && (shape.indexes.length > 0 || shape.members.some((member) => member.key === key));
  };
  if (marker.key && (key === undefined || !getMembers(type, 'intersection', types).some(declaresKey))) {
    return errors.invalidArgument('The key of Satisfies', `the name of a property of ${describeUnmarked(type, types)}`);
  }
  const needs = parameter && getDeclaredKeys(parameter, types);
  const isAsync = marker.name === 'SatisfiesAsync' || undefined;
  return { constraint: { name: 'satisfies', predicate, key, dependencies: needs, isAsync, message } };
}

/** Returns an error if the parameter of the marker's function does not accept every value of `type`. */
export function checkParameterType(
  { name, argument }: MarkerUse,
  { path }: Reference,
  type: Type,
  types: Types,
): CompileError | undefined {
  const [parameter] = (argument && types.getParameterTypes(argument)) ?? [];
  if (!parameter || matchesParameter(type, parameter, types)) return undefined;
  return errors.wrongParameterType(name, path.join('.'), types.describe(parameter), describeUnmarked(type, types));
}

/** Returns the declared keys of `type`, or `undefined` if it allows any key. */
function getDeclaredKeys(type: Type, types: Types): string[] | undefined {
  if (!['object', 'intersection'].includes(types.getView(type).kind) || getConstraintTarget(type, types))
    return undefined;
  const { members, indexes } = types.getShape(type);
  const keys = members.filter((member) => !isMarkerMember(member)).map(({ key }) => key);
  return indexes.length === 0 && keys.length > 0 && keys.every((key) => typeof key === 'string') ? keys : undefined;
}

/** Returns the reference to the function or class that a marker names with `typeof`. */
export function resolveMarkerReference({ name, argument }: MarkerUse, types: Types): Reference | CompileError {
  if (argument && types.getView(argument).kind === 'generic') return errors.typeParameter(types.describe(argument));
  return (argument && types.findDeclaredValue(argument)) ?? errors.inaccessibleFunction(`The argument of ${name}`);
}

function describeUnmarked(type: Type, types: Types): string {
  const constituents = getMembers(type, 'intersection', types).filter(
    (constituent) => !isBareMarker(constituent, types),
  );
  return constituents.map((constituent) => types.describe(constituent)).join(' & ') || 'unknown';
}

/** Reads one of typia's `tags`. Its check is source text, so only the known kinds are supported. */
export function readTypiaTag(
  { argument }: MarkerUse,
  type: Type,
  types: Types,
): ({ constraint: Constraint } | CompileError)[] {
  const [kindType, valueType, test] = ['kind', 'value', 'validate'].map((name) =>
    getPropertyType(argument as Type, name, types),
  );
  const kind = getStringLiteral(kindType, types);
  if (kind === undefined) return [errors.mappedMarker(types.describe(type))];
  if (!test || types.describe(test) === 'undefined') return [];

  const value = valueType && getLiteralValue(valueType, types)?.value;
  const isApplicable = (name: Keyword): boolean =>
    KEYWORDS[name].targetTypes.some((target) => target === getConstraintTarget(type, types));
  const tags = kind === 'type' || kind === 'format' ? translateThirdPartyTag(kind, String(value)) : undefined;
  if (tags) {
    const applicable = tags.filter((tag) =>
      getTargetTypes(tag).some((target) => target === getConstraintTarget(type, types)),
    );
    const constraints = applicable.flatMap((tag) => parseConstraintTag(tag) ?? []);
    return constraints.flatMap((constraint) => ('name' in constraint ? { constraint } : []));
  }
  if (!isKeyword(kind)) return [errors.customTypiaTag(kind)];
  if (!isApplicable(kind))
    return [errors.wrongTargetType(`typia's ${kind}`, KEYWORDS[kind].targetTypes, types.describe(type))];
  const parsed = createKeywordConstraint(kind, value);
  const constraint = 'expected' in parsed ? parsed : adaptLimit(parsed, getConstraintTarget(type, types));
  return ['expected' in constraint ? errors.invalidArgument(`typia's ${kind}`, constraint.expected) : { constraint }];
}
