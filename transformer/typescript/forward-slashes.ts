/**
 * Converts `path` to the compiler's form. TypeScript 5 and 6 normalize backslashes in some file names and not in
 * others.
 */
export const toForwardSlashes = (path: string): string => path.replace(/\\/g, '/');
