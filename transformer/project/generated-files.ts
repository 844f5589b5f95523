// Computes the files of `guardsmith generate`: copies of source files with their calls replaced, for tools with no hook.
import { basename } from 'node:path';
import { addGeneratedHeader, hasGeneratedHeader } from '../discovery/generated-header.js';
import { MagicString } from '../libraries/source-maps.js';
import { tokenize } from '../sfc/tokens.js';
import { isInstalled, readText } from './paths.js';
import type { Service } from './service.js';

const EXTENSION = /\.(?:[cm]?ts|tsx)$/;

export interface GeneratedFile {
  /** Has LF line endings. */
  readonly text: string;
  /** The source files whose generated files this one imports. */
  readonly importedSources: readonly string[];
}

export function isSchemasFile(path: string): boolean {
  return path.replace(EXTENSION, '').endsWith('.schemas') && EXTENSION.test(path);
}

export function getGeneratedPath(sourcePath: string): string {
  return sourcePath.replace(EXTENSION, '.gen$&');
}

/** Returns the source path of `path`, if `guardsmith generate` wrote that file. */
export function findSourceOfGenerated(path: string): string | undefined {
  const sourcePath = path.replace(/\.gen(\.\w+)$/, '$1');
  return sourcePath !== path && readGeneratedFile(sourcePath) !== undefined ? sourcePath : undefined;
}

/** Returns the generated file of `sourcePath` with LF line endings, or `undefined` if none with the header exists. */
export function readGeneratedFile(sourcePath: string): string | undefined {
  const text = readText(getGeneratedPath(sourcePath));
  return text !== undefined && hasGeneratedHeader(text) ? toLineFeeds(text) : undefined;
}

/**
 * Generates the file for `sourcePath`, whose content is `text`. `otherSources` are generated in the same run. Throws on a
 * syntax error or a compile error.
 */
export function generateFile(
  service: Service,
  sourcePath: string,
  text: string,
  otherSources: ReadonlySet<string> = new Set(),
): GeneratedFile {
  // The parser recovers from a syntax error by guessing, so the types could differ from the intended ones.
  const { compiler, path: configPath } = service.getConfig(sourcePath);
  compiler.transpile({ configPath, fileName: sourcePath, text, format: 'preserve' });
  const code = service.rewrite(sourcePath, text, 'standalone')?.code ?? text;

  // An import of another source file would load its untransformed calls.
  const edited = new MagicString(code);
  const importedSources: string[] = [];
  for (const { specifier, end } of findSpecifiers(code)) {
    const target = service.resolve(specifier, sourcePath);
    if (target === undefined || isInstalled(target) || !EXTENSION.test(target)) continue;
    if (!isSchemasFile(target) && !otherSources.has(target) && readGeneratedFile(target) === undefined) continue;
    const [extension = ''] = /\.[cm]?[jt]sx?$/.exec(specifier) ?? [];
    const redirected = `${specifier.slice(0, specifier.length - extension.length)}.gen${extension}`;
    const targetStem = basename(target).replace(EXTENSION, '');
    if (!basename(redirected).startsWith(`${targetStem}.gen`)) {
      throw new Error(
        `guardsmith: ${sourcePath} imports ${target} as "${specifier}", which cannot be redirected to its generated ` +
          `file. Use a specifier that ends in the file name, ${targetStem}.`,
      );
    }
    edited.appendLeft(end - extension.length, '.gen');
    importedSources.push(target);
  }
  return { text: toLineFeeds(addGeneratedHeader(edited.toString(), basename(sourcePath))), importedSources };
}

/** Yields each module specifier in `code`, with the offset of its closing quote. */
function* findSpecifiers(code: string): Generator<{ specifier: string; end: number }> {
  let [secondLast, last] = ['', ''];
  for (const { text, start } of tokenize(code)) {
    const followsKeyword = /^(?:from|import)$/.test(last) || (last === '(' && /^(?:import|require)$/.test(secondLast));
    if (followsKeyword && /^["']./.test(text)) yield { specifier: text.slice(1, -1), end: start + text.length - 1 };
    [secondLast, last] = [last, text];
  }
}

function toLineFeeds(text: string): string {
  return text.replaceAll('\r\n', '\n');
}
