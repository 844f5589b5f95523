import type { Member, Type, Types } from '../typescript/port.js';

/** The key that the public `Marker` type declares. */
const MARKER_KEY = 'guardsmithMarker';

/** The key that typia's `tags` declare, also used as their `MarkerUse.name`. */
export const TYPIA_KEY = 'typia.tag';

/** One use of a marker type, such as `MinLength<12, 'Too short'>`. An omitted argument is `undefined`. */
export interface MarkerUse {
  /** Empty if a mapped type has mapped the marker's own key. */
  readonly name: string;
  readonly argument: Type | undefined;
  readonly message: Type | undefined;
  readonly key: Type | undefined;
}

export function isMarkerMember({ key }: Member): boolean {
  return typeof key === 'string' ? key === TYPIA_KEY : key.isAmbient && key.name === MARKER_KEY;
}

/** Returns true if `type` has no member other than a marker key. */
export function isBareMarker(type: Type, types: Types): boolean {
  if (types.getView(type).kind !== 'object') return false;
  const { members, indexes } = types.getShape(type);
  return members.length === 1 && indexes.length === 0 && members.every(isMarkerMember);
}

/** Returns the members of `type` if it is a union or an intersection, as `kind` selects, and otherwise `[type]`. */
export function getMembers(type: Type, kind: 'union' | 'intersection', types: Types): readonly Type[] {
  const view = types.getView(type);
  return view.kind === kind ? view.members : [type];
}

/** Returns the markers on `type`, in source order. A mapped type such as `Readonly` keeps those of its source. */
export function getMarkers(type: Type, types: Types): MarkerUse[] {
  const isObject = (candidate: Type): boolean => types.getView(candidate).kind === 'object';
  return getMembers(type, 'intersection', types)
    .flatMap((constituent) => (isObject(constituent) ? types.getShape(constituent).members.filter(isMarkerMember) : []))
    .flatMap((member) =>
      getMembers(member.getType(), 'union', types)
        .flatMap((payload) => getMembers(payload, 'intersection', types).filter(isObject))
        .map((payload) =>
          member.key === TYPIA_KEY ? readTypiaMarkerUse(payload, types) : readMarkerUse(payload, types),
        ),
    );
}

function readMarkerUse(payload: Type, types: Types): MarkerUse {
  const [name, argument, message, key] = types
    .getTypeArguments(payload)
    .map((candidate) => (isNever(candidate, types) ? undefined : candidate));
  return { name: getStringLiteral(name, types) ?? '', argument, message, key };
}

/** The argument is the entire `tag`, except that a default is converted to a `Default` marker. */
function readTypiaMarkerUse(tag: Type, types: Types): MarkerUse {
  const isDefault = getStringLiteral(getPropertyType(tag, 'kind', types), types) === 'default';
  const [name, argument] = isDefault ? ['Default', getPropertyType(tag, 'value', types)] : [TYPIA_KEY, tag];
  return { name, argument, message: undefined, key: undefined };
}

export function getPropertyType(type: Type, name: string, types: Types): Type | undefined {
  return types
    .getShape(type)
    .members.find(({ key }) => key === name)
    ?.getType();
}

/** Returns the value of `type` if it is a string literal type. */
export function getStringLiteral(type: Type | undefined, types: Types): string | undefined {
  const view = type && types.getView(type);
  return view?.kind === 'literal' && view.type === 'string' ? view.text : undefined;
}

function isNever(type: Type, types: Types): boolean {
  return getMembers(type, 'union', types).length === 0;
}
