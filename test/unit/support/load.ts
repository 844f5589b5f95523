import { readFileSync, statSync } from 'node:fs';
import { join, posix } from 'node:path';
import ts from 'typescript';
import { CHECKOUT, ENTRIES } from './project.js';

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- what a compiled module exports is up to its test
export type Exports = Record<string, any>;

export const getOutputName = (name: string) => name.replace(/\.([cm]?)tsx?$/, '.$1js');

/** Returns a function that runs a file of `outputs` in the test's realm, at most once, and returns its exports. */
export function createModuleLoader(directory: string, outputs: Readonly<Record<string, string>>) {
  const modules = new Map<string, { exports: Exports }>();

  function readModule(name: string) {
    const path = join(directory, name);
    // A package directory may be named like a file, as decimal.js is.
    const isFile = () => statSync(path, { throwIfNoEntry: false })?.isFile();
    return outputs[name] ?? (/\.[cm]?js$/.test(name) && isFile() ? readFileSync(path, 'utf8') : undefined);
  }

  function requireFrom(importer: string, specifier: string): unknown {
    const entry = /^guardsmith($|\/)/.test(specifier) && ENTRIES[specifier.replace('guardsmith', '.')];
    if (entry) return require(join(CHECKOUT, entry));
    const isRelative = specifier.startsWith('.');
    const stem = posix.join(isRelative ? posix.dirname(importer) : 'node_modules', specifier);
    const name = [stem, `${stem}.js`, `${stem}/index.js`].find((candidate) => readModule(candidate) !== undefined);
    if (name === undefined && isRelative) throw new Error(`${importer} imports ${specifier}, which was not emitted`);
    return name === undefined ? require(specifier) : load(name);
  }

  function load(name: string): Exports {
    const cached = modules.get(name);
    if (cached) return cached.exports;
    const text = readModule(name);
    if (text === undefined) throw new Error(`${name} was not emitted`);
    const module = { exports: {} };
    modules.set(name, module);
    const run = new Function('exports', 'require', 'module', toCommonJs(text));
    run(module.exports, (specifier: string) => requireFrom(name, specifier), module);
    return module.exports;
  }

  return load;
}

/** Jest loads no ES modules without a flag. */
function toCommonJs(text: string) {
  if (!/^(import|export) /m.test(text)) return text;
  const compilerOptions = { module: ts.ModuleKind.CommonJS, target: ts.ScriptTarget.ES2022 };
  return ts.transpileModule(text, { compilerOptions, fileName: 'module.js' }).outputText;
}
