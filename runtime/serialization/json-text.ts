import type { Fields } from '../decoding/run.js';

/** Returns the JSON text of `data`, which an encoder has returned. */
export function toJsonText(data: unknown): string {
  try {
    return JSON.stringify(data);
  } catch {
    // An encoder's result has no cycle and runs no user code, so only its depth can have exceeded the engine's stack.
    return toDeepJsonText(data);
  }
}

function toDeepJsonText(root: unknown): string {
  let text = '';
  /** The pending output in reverse order: punctuation as strings, and values as one-element arrays. */
  const stack: (string | [unknown])[] = [[root]];
  for (let item; (item = stack.pop()) !== undefined;) {
    const value = item[0] as Fields;
    const isContainer =
      typeof item !== 'string' && typeof value === 'object' && value !== null && Object.getPrototypeOf(value) !== null;
    if (!isContainer) {
      text += typeof item === 'string' ? item : JSON.stringify(value);
      continue;
    }
    const isArray = Array.isArray(value);
    const keys = Object.keys(value).filter((key) => value[key] !== undefined);
    text += isArray ? '[' : '{';
    stack.push(isArray ? ']' : '}');
    for (let index = keys.length - 1; index >= 0; index--) {
      const key = keys[index] as string;
      stack.push([value[key]], (index > 0 ? ',' : '') + (isArray ? '' : `${JSON.stringify(key)}:`));
    }
  }
  return text;
}
