// The graph nodes of the Temporal types, and the syntax of their serialized strings.
import type { TemporalName } from '../checks/temporal.js';
import type { BuiltInNode, Node, Reference } from './nodes.js';

export type TemporalNode = BuiltInNode & { readonly builtIn: TemporalName };

export function isTemporalNode(node: Node): node is TemporalNode {
  return node.kind === 'builtIn' && node.stringSchema !== undefined;
}

/**
 * Returns the regular expression for the strings that are parsed as the type `name`, which include every result of its
 * `toJSON`. `from` accepts more, and silently discards a time, an offset or a time zone that the type cannot hold.
 * A leap second is excluded, since `from` would change it to the preceding second.
 */
export function getTemporalPattern(name: TemporalName): string {
  const year = '(?:\\d{4}|[+-]\\d{6})';
  const month = '(?:0[1-9]|1[0-2])';
  const day = '(?:0[1-9]|[12]\\d|3[01])';
  const date = `${year}-${month}-${day}`;
  const hour = '(?:[01]\\d|2[0-3])';
  const fraction = '(?:\\.\\d{1,9})?';
  const time = `${hour}:[0-5]\\d(?::[0-5]\\d${fraction})?`;
  const dateTime = `${date}[Tt ]${time}`;
  const offset = `(?:[Zz]|[+-]${hour}(?::?[0-5]\\d)?)`;
  const calendar = '\\[u-ca=[a-z0-9-]{3,24}\\]';
  const durationTime = `T(?:\\d{1,24}${fraction}[HMS]){1,3}`;
  const patterns: Readonly<Record<TemporalName, string>> = {
    'Temporal.Instant': dateTime + offset,
    'Temporal.ZonedDateTime': `${dateTime}${offset}?\\[[\\w+./:-]{1,64}\\](?:${calendar})?`,
    'Temporal.PlainDate': `${date}(?:${calendar})?`,
    'Temporal.PlainTime': time,
    'Temporal.PlainDateTime': `${dateTime}(?:${calendar})?`,
    // In a calendar other than ISO 8601, these two are written as a reference date.
    'Temporal.PlainYearMonth': `${year}-${month}(?:-${day}${calendar})?`,
    'Temporal.PlainMonthDay': `(?:(?:--)?${month}-${day}|${date}${calendar})`,
    'Temporal.Duration': `[+-]?P(?:(?:\\d{1,24}[YMWD]){1,4}(?:${durationTime})?|${durationTime})`,
  };
  return `^${patterns[name]}$`;
}

/**
 * Returns the node of the type `name`. `classReference` is its class, if a polyfill's module declares the type.
 *
 * Only two JSON Schema formats are accurate: `time` requires an offset, and `duration` has no sign and no fraction.
 */
export function createTemporalNode(name: TemporalName, classReference?: Reference): TemporalNode {
  const format = name === 'Temporal.Instant' ? 'date-time' : name === 'Temporal.PlainDate' ? 'date' : undefined;
  return {
    kind: 'builtIn',
    builtIn: name,
    classReference,
    stringSchema: format ? { format } : { pattern: getTemporalPattern(name) },
  };
}
