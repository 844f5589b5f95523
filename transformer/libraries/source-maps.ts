// The build replaces each file in this directory with a bundle of its exports, so the package has no dependencies.
export { originalPositionFor, TraceMap } from '@jridgewell/trace-mapping';
export { default as MagicString } from 'magic-string';

type Remap = (mapsInReverseOrder: string[], loadMore: () => null) => { names: string[]; mappings: string };

// eslint-disable-next-line @typescript-eslint/no-require-imports -- Its declarations for CommonJS do not parse.
export const remap = require('@jridgewell/remapping') as Remap;
