import { parseSerializedNameTag } from '../../runtime/graph/jsdoc/tag-values.js';
import { errors, type CompileError } from '../diagnostics/catalog.js';
import type { Member } from '../typescript/port.js';
import { getEnforcedTags } from './jsdoc-tags.js';
import { getMarkers, getMembers, getStringLiteral } from './markers.js';
import type { ReadContext } from './read-context.js';

/**
 * Returns the name that `SerializedName` or `@serializedName` gives `member`. A name belongs to the property that
 * declares it, so a property of type `User['id']` does not inherit the name of `User.id`.
 */
export function getSerializedName(member: Member, context: ReadContext): string | CompileError | undefined {
  const { types } = context;
  const markers = getMembers(member.getType(), 'union', types)
    .flatMap((type) => getMarkers(type, types))
    .filter(({ name }) => name === 'SerializedName');
  const ownMarkers = markers.length > 0 && !member.hasIndirectType('SerializedName') ? markers : [];
  const tags = getEnforcedTags(member.getComments(), context).filter(({ name }) => name === 'serializedName');
  const tagNames = tags.map(parseSerializedNameTag);
  if (tagNames.includes(undefined))
    return errors.invalidArgument('@serializedName', 'one word or a JSON string, such as user_id or "user id"');
  const markerNames = ownMarkers.map(({ argument }) => getStringLiteral(argument, types));
  if (markerNames.includes(undefined)) return errors.invalidArgument('SerializedName', 'a string literal');
  // As with `Title`, a later name overrides that of an alias.
  const name = tagNames.at(-1) ?? markerNames.at(-1);
  if (name !== undefined && typeof member.key !== 'string')
    return errors.invalidArgument('SerializedName', 'a property with a string key, not a symbol');
  return name;
}
