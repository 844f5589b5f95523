import type { DefaultValue } from '../../runtime/graph/constraints.js';
import { getDefaultTagText, parseDefaultTag } from '../../runtime/graph/jsdoc/tag-values.js';
import type { DeclaredParameter } from '../typescript/declarations.js';
import type { Member, Type, Types } from '../typescript/port.js';
import type { Annotation, Trace } from '../typescript/annotations.js';
import type { ReadContext } from './read-context.js';
import { errors, type CompileError } from '../diagnostics/catalog.js';
import { isMadeOptional } from './derived-types.js';
import { getMarkers, getMembers } from './markers.js';
import { getConstraintTarget } from './constraint-targets.js';
import { getEnforcedTags } from './jsdoc-tags.js';

/** A recursive type has no single value. */
const MAX_NESTING = 50;

/** Returns the only value of `type`, if it consists of literals, tuples and object types. */
export function getLiteralValue(type: Type, types: Types, depth = 0): { readonly value: unknown } | undefined {
  const view = types.getView(type);
  const getLiteralValues = (children: readonly Type[]): unknown[] | undefined => {
    const values: unknown[] = [];
    for (const child of children) {
      const found = depth < MAX_NESTING ? getLiteralValue(child, types, depth + 1) : undefined;
      // JSON has no bigint.
      if (!found || typeof found.value === 'bigint') return undefined;
      values.push(found.value);
    }
    return values;
  };
  switch (view.kind) {
    case 'literal': {
      const { type: kind, text } = view;
      return {
        value:
          kind === 'string'
            ? text
            : kind === 'bigint'
              ? BigInt(text)
              : kind === 'number'
                ? Number(text)
                : text === 'true',
      };
    }
    case 'primitive':
      return view.type === 'null' ? { value: null } : undefined;
    case 'tuple': {
      const isFixed = view.elements.every(({ presence }) => presence === 'required');
      const value = isFixed && getLiteralValues(view.elements.map((element) => element.type));
      return value ? { value } : undefined;
    }
    case 'object': {
      const { members, indexes, signatures } = types.getShape(type);
      const isDataObject =
        indexes.length === 0 &&
        signatures === 'none' &&
        members.every(({ key, optional }) => typeof key === 'string' && !optional);
      const values = isDataObject && getLiteralValues(members.map((member) => member.getType()));
      return values
        ? { value: Object.fromEntries(members.map(({ key }, index) => [key as string, values[index]])) }
        : undefined;
    }
    default:
      return undefined;
  }
}

/**
 * Returns the default of `member`. A default belongs only to the property that declares it: in a patch or a filter that
 * is derived from that property, a missing key means "no change" or "any", which a default would turn into a value.
 */
export function getMemberDefault(
  container: Type,
  member: Member,
  trace: Trace | undefined,
  context: ReadContext,
): DefaultValue | CompileError | undefined {
  const isOwn = ({ declaration }: Annotation): boolean => declaration === member.declaration;
  const defaultValue = findDeclaredDefault(
    member.getType(),
    trace,
    () => member.optional && member.hasIndirectType(),
    isOwn,
    context,
  );
  return defaultValue && !isMadeOptional(member, container, context.types) ? defaultValue : undefined;
}

/** Returns the default of a parameter, which is declared as for a property. */
export function getParameterDefault(
  { declared, isOptional, hasIndirectType }: DeclaredParameter,
  context: Pick<ReadContext, 'types' | 'tracer' | 'libraryTags'>,
): DefaultValue | CompileError | undefined {
  const isOwn = ({ isOnParameter }: Annotation): boolean => isOnParameter;
  return findDeclaredDefault(
    declared.type,
    context.tracer.traceArgument(declared),
    () => isOptional && hasIndirectType(),
    isOwn,
    context,
  );
}

function findDeclaredDefault(
  type: Type,
  trace: Trace | undefined,
  hasIndirectType: () => boolean,
  isOwn: (annotation: Annotation) => boolean,
  context: Pick<ReadContext, 'types' | 'libraryTags'>,
): DefaultValue | CompileError | undefined {
  const { types } = context;
  const marked = findMarkerDefault([type, ...(trace ?? []).flatMap(({ rebuiltFrom }) => rebuiltFrom)], types);
  if (marked && !hasIndirectType()) return marked;
  const isString = (child: Type): boolean => getConstraintTarget(child, types) === 'string';
  const isNullish = (child: Type): boolean => ['null', 'undefined'].includes(types.describe(child));
  for (const annotation of new Set(trace?.flatMap(({ annotations }) => annotations))) {
    const tags = getEnforcedTags(annotation.comments, context).filter(({ name }) => name === 'default');
    if (
      tags.length === 0 ||
      annotation.isInTemplate ||
      annotation.isInherited ||
      (!isOwn(annotation) && hasIndirectType())
    )
      continue;
    const children = getMembers(type, 'union', types);
    const named = children.find(
      (child) => /^\w+\.\w+$/.test(getDefaultTagText(tags) ?? '') && types.describe(child) === getDefaultTagText(tags),
    );
    const enumMember = named && getLiteralValue(named, types);
    if (enumMember) return { text: JSON.stringify(enumMember.value), isTag: true };
    const tagged = parseDefaultTag(
      tags,
      annotation.isRequired && children.every((child) => isString(child) || isNullish(child)),
    );
    if (tagged) return tagged;
  }
  return undefined;
}

/** Returns the value of a `Default` marker on one of the `marked` types or their union members. */
function findMarkerDefault(marked: readonly Type[], types: Types): DefaultValue | CompileError | undefined {
  const markers = marked
    .flatMap((type) => getMembers(type, 'union', types))
    .flatMap((member) => getMarkers(member, types));
  // A `Fallback` also replaces a missing value.
  const name = markers.some((marker) => marker.name === 'Default') ? 'Default' : 'Fallback';
  const defaultTypes = [...new Set(markers.filter((marker) => marker.name === name).map(({ argument }) => argument))];
  if (defaultTypes.length === 0) return undefined;
  if (defaultTypes.length > 1) return errors.invalidArgument(name, 'only one on a property');
  return readDefaultValue(name, defaultTypes[0], types);
}

export function readDefaultValue(
  marker: string,
  argument: Type | undefined,
  types: Types,
): DefaultValue | CompileError {
  if (argument && types.getView(argument).kind === 'generic') return errors.typeParameter(types.describe(argument));
  const found = argument && getLiteralValue(argument, types);
  if (!found) return errors.invalidArgument(marker, "a literal, such as 8080, 'info', [] or { retries: 3 }");
  return typeof found.value === 'bigint'
    ? { text: String(found.value), isBigInt: true }
    : { text: JSON.stringify(found.value) };
}
