import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';
import type ts from 'typescript';

/** The compiler API of TypeScript 5 or 6. Flag values differ between versions, so it must be the host's instance. */
export type TypeScript = typeof ts;

export function loadTypeScript(packageDirectory: string): TypeScript {
  return createRequire(join(packageDirectory, 'package.json'))(packageDirectory) as TypeScript;
}

/**
 * Returns the host option, from TypeScript 5.3, that skips most JSDoc, since tags are read from the text. The default
 * `mode` is that of `tsc`. A program that reports no type errors can use `ParseForTypeInfo`, which parses only the JSDoc
 * of JavaScript files.
 */
export function getJsDocParsingOptions(
  ts: TypeScript,
  mode: 'ParseForTypeErrors' | 'ParseForTypeInfo' = 'ParseForTypeErrors',
): Pick<ts.CompilerHost, 'jsDocParsingMode'> {
  return Number(ts.versionMajorMinor) >= 5.3 ? { jsDocParsingMode: ts.JSDocParsingMode[mode] } : {};
}

const instancesByPrototype = new WeakMap<object, TypeScript>();

/** Returns the TypeScript instance that parsed `file`. */
export function findTypeScriptInstance(file: ts.SourceFile): TypeScript {
  const prototype = Object.getPrototypeOf(file) as object;
  const cached = instancesByPrototype.get(prototype);
  if (cached) return cached;
  for (const candidate of iterateCandidates(file)) {
    if (!isTypeScript6Api(candidate)) continue;
    if (Object.getPrototypeOf(candidate.createSourceFile('', '', candidate.ScriptTarget.Latest)) !== prototype)
      continue;
    instancesByPrototype.set(prototype, candidate);
    return candidate;
  }
  throw new Error(
    `guardsmith: cannot find the copy of TypeScript that is compiling ${file.fileName}. ` +
      'Install typescript 5 or 6 in the project, or pass that copy to the transformer: transformer(program, {}, { ts }).',
  );
}

function* iterateCandidates(file: ts.SourceFile): Generator<unknown> {
  // Searching the module cache first avoids loading a second instance.
  for (const [path, loaded] of Object.entries(require.cache)) {
    if (/typescript|ts-patch|tsserverlibrary/.test(path)) yield loaded?.exports;
  }
  // Under Jest, `require.cache` is not the host's module cache.
  for (const load of [require, createRequire(resolve(file.fileName))]) {
    try {
      yield load('typescript');
    } catch {
      // Not installed at this location. The caller throws if no candidate matches.
    }
  }
}

function isTypeScript6Api(candidate: unknown): candidate is TypeScript {
  return (
    typeof candidate === 'object' && candidate !== null && 'createSourceFile' in candidate && 'factory' in candidate
  );
}
