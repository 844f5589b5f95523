import { isDate } from '../../checks/built-ins.js';
import { describeValueKind } from '../../issues/create-issues.js';
import { truncateText } from '../../issues/message-text.js';

const MAX_LENGTH = 200;
const MAX_LISTED = 10;

/**
 * Formats `value` for a test report. Unlike an issue, the report may include the data, since only the developer reads
 * it.
 */
export function formatValue(value: unknown, depth = 0): string {
  if (typeof value === 'string') return truncateText(JSON.stringify(value), MAX_LENGTH);
  if (typeof value === 'function') return 'a function';
  if (typeof value !== 'object' || value === null) return String(value) + (typeof value === 'bigint' ? 'n' : '');
  const kind = describeValueKind(value);
  if (isDate(value)) return (value as Date).toJSON() ?? 'Invalid Date';
  const customString = kind === 'RegExp' || kind === 'object' ? getCustomString(value) : undefined;
  if (customString !== undefined) return truncateText(customString, MAX_LENGTH);
  if (depth > 1) return kind;
  const isList = Symbol.iterator in value;
  const items = isList ? Array.from(value as Iterable<unknown>) : Object.entries(value);
  const formattedItems = items
    .slice(0, MAX_LISTED)
    .map((item) =>
      isList
        ? formatValue(item, depth + 1)
        : `${(item as unknown[])[0] as string}: ${formatValue((item as unknown[])[1], depth + 1)}`,
    );
  const text = [...formattedItems, ...(items.length > MAX_LISTED ? ['…'] : [])].join(', ');
  return truncateText(
    isList ? `${kind === 'array' ? '' : `${kind} `}[${text}]` : text ? `{ ${text} }` : '{}',
    MAX_LENGTH,
  );
}

/**
 * Returns the result of a custom `toString`, such as that of a `URL` or a `RegExp`, or `undefined` if `value` has none.
 */
export function getCustomString(value: object): string | undefined {
  const { toString } = value as { toString?: unknown };
  const text = typeof toString === 'function' ? String(toString.call(value)) : undefined;
  return text?.startsWith('[object ') ? undefined : text;
}
