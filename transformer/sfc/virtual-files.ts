// TypeScript cannot read `.vue`, `.svelte` or `.astro` files, so each component is exposed as two virtual files: its script, and
// the declaration file to which an import of the component resolves.
import { existsSync, readFileSync, realpathSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { quoteString } from '../emit/print.js';
import type { SourceUnit } from '../typescript/port.js';
import { parseComponent, type Component } from './component.js';

/** The suffix avoids `Foo.svelte.ts`, which is Svelte's name for a module with runes. */
const SCRIPT = /^(.+\.(?:vue|svelte|astro))\.guardsmith\.tsx?$/;
const DECLARATION = /^(.+)\.d(\.(?:vue|svelte|astro))\.ts$/;

export function isComponent(fileName: string): boolean {
  return /\.(?:vue|svelte|astro)$/.test(fileName);
}

export function getScriptName(component: string, extension: 'ts' | 'tsx' | 'js'): string {
  return `${component}.guardsmith.${extension}`;
}

export function getComponentForScript(fileName: string): string | undefined {
  return SCRIPT.exec(fileName)?.[1];
}

export function getComponentForDeclaration(fileName: string): string | undefined {
  return DECLARATION.test(fileName) ? fileName.replace(DECLARATION, '$1$2') : undefined;
}

/**
 * Makes `unit` import a predicate from the component instead of its virtual script, which the bundler cannot resolve.
 */
export function useComponentSpecifiers(unit: SourceUnit): SourceUnit {
  return {
    ...unit,
    resolveReference(reference) {
      const resolved = unit.resolveReference(reference);
      const isVirtualScript = 'specifier' in resolved && SCRIPT.test(reference.module);
      return isVirtualScript ? { specifier: resolved.specifier.replace(/\.guardsmith(?:\.\w+)?$/, '') } : resolved;
    },
  };
}

/** Whether Vue, Svelte, Nuxt or Astro is installed for `directory`. Other projects skip the search for components. */
export function hasComponentFramework(directory: string): boolean {
  const isInstalled = ['vue', 'svelte', 'nuxt', 'astro'].some((name) =>
    existsSync(join(directory, 'node_modules', name)),
  );
  return isInstalled || (dirname(directory) !== directory && hasComponentFramework(dirname(directory)));
}

/** Returns the component that the virtual file `path` represents, or `undefined` for any other path. */
export function getComponentForVirtualFile(path: string): string | undefined {
  const imported = getComponentForDeclaration(path);
  if (imported === undefined) return getComponentForScript(path);
  // A package may ship real declarations for its components, under either name.
  return existsSync(path) || existsSync(`${imported}.d.ts`) ? undefined : imported;
}

export function readVirtualFile(path: string): string | undefined {
  const fileName = getComponentForVirtualFile(path);
  const component = fileName === undefined ? undefined : readComponent(fileName);
  if (fileName === undefined || !component) return undefined;
  if (getComponentForScript(path))
    return path === getScriptName(fileName, component.extension) ? component.script : undefined;
  const script = quoteString(`./${getScriptName(basename(fileName), 'js')}`);
  // Only the framework's tools can compute the component's type, so the default export is unresolved, and checking it
  // is a compile error.
  return `export * from ${script};\nexport { $component as default } from ${script};\n`;
}

export function getVirtualRealPath(path: string): string | undefined {
  return getComponentForVirtualFile(path) && join(realpathSync.native(dirname(path)), basename(path));
}

/** Returns the virtual script name if `path` is a component, and otherwise `path`. */
export function toProgramFileName(path: string): string {
  return isComponent(path) ? getScriptName(path, readComponent(path)?.extension ?? 'ts') : path;
}

let lastParsed: { fileName: string; component: Component } | undefined;

/** Caches the last result, because the same text is requested several times in a row. */
export function getParsedComponent(fileName: string, text: string): Component {
  if (lastParsed?.fileName !== fileName || lastParsed.component.text !== text) {
    lastParsed = { fileName, component: parseComponent(fileName, text) };
  }
  return lastParsed.component;
}

function readComponent(fileName: string): Component | undefined {
  let text: string;
  try {
    text = readFileSync(fileName, 'utf8');
  } catch {
    // The compiler treats an unreadable file as missing.
    return undefined;
  }
  return getParsedComponent(fileName, text.replace(/^\uFEFF/, ''));
}

export function isRealOrVirtualFile(path: string): boolean {
  return readVirtualFile(path) !== undefined || existsSync(path);
}
