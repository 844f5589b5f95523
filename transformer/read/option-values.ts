import type { Type, Types } from '../typescript/port.js';

/**
 * A literal; `true` for an object or a function; `undefined` for an absent option; `null` if the type does not
 * determine the value.
 */
export type OptionValue = string | boolean | undefined | null;

/** Returns the values that the option `name` may have in an object of the type `options`. */
export function getPossibleValues(options: Type, name: string, types: Types): OptionValue[] {
  const view = types.getView(options);
  if (view.kind === 'union') return view.members.flatMap((member) => getPossibleValues(member, name, types));
  if (view.kind !== 'object' && view.kind !== 'intersection') {
    return getOptionValues(options, types).map((found) => (found === undefined || found === false ? undefined : null));
  }
  const { members, indexes } = types.getShape(options);
  const member = members.find(({ key }) => key === name);
  if (member) return getOptionValues(member.getType(), types);
  return [indexes.length > 0 ? null : undefined];
}

function getOptionValues(type: Type, types: Types): OptionValue[] {
  const view = types.getView(type);
  if (view.kind === 'union') return view.members.flatMap((member) => getOptionValues(member, types));
  if (view.kind === 'literal') return [view.type === 'boolean' ? view.text === 'true' : view.text];
  if (view.kind === 'object') return [true];
  return [view.kind === 'missing' || (view.kind === 'primitive' && view.type === 'undefined') ? undefined : null];
}
