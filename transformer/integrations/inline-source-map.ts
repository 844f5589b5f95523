import type { Code } from '../output/rewrite.js';

/** Returns `code` with `map` as a data URL comment, for a host that accepts only inline source maps. */
export function appendInlineSourceMap({ code, map }: Code, source: string): string {
  const encoded = Buffer.from(JSON.stringify({ ...map, sources: [source] })).toString('base64');
  return `${code}\n//# sourceMappingURL=data:application/json;base64,${encoded}\n`;
}
