import type { BuiltInName } from './nodes.js';

/** The built-in classes that are validated by their internal slots alone. */
export const INTERNAL_SLOT_BUILT_INS: readonly BuiltInName[] = [
  ...(['Date', 'RegExp', 'WeakMap', 'WeakSet', 'WeakRef', 'ArrayBuffer', 'SharedArrayBuffer', 'DataView'] as const),
  ...([
    'Int8Array',
    'Uint8Array',
    'Uint8ClampedArray',
    'Int16Array',
    'Uint16Array',
    'Int32Array',
    'Uint32Array',
  ] as const),
  ...(['Float16Array', 'Float32Array', 'Float64Array', 'BigInt64Array', 'BigUint64Array'] as const),
];
