import type { Reference } from '../../runtime/graph/nodes.js';
import type * as Arbitraries from '../../runtime/entries/v4-arbitraries.js';
import type * as Decoding from '../../runtime/entries/v4-decoding.js';
import type * as Interpreter from '../../runtime/entries/v4-interpreter.js';
import type * as Schemas from '../../runtime/entries/v4-schemas.js';
import type * as Runtime from '../../runtime/entries/v4.js';
import { createCall, createMember, createName, type Expression } from './syntax-tree.js';
import type { FileNames } from './naming.js';

/** The entries that compiled code imports: for guards, decoders, schemas, the interpreter and generated values. */
const RUNTIME = 'guardsmith/runtime/v4';
export const DECODING = 'guardsmith/runtime/v4-decoding';
const SCHEMAS = 'guardsmith/runtime/v4-schemas';
const INTERPRETER = 'guardsmith/runtime/v4-interpreter';
const ARBITRARIES = 'guardsmith/runtime/v4-arbitraries';

const OWN_IMPORTS = new Map([
  [RUNTIME, 'guardsmithRuntime'],
  [DECODING, 'guardsmithDecoding'],
  [SCHEMAS, 'guardsmithSchemas'],
  [INTERPRETER, 'guardsmithInterpreter'],
  [ARBITRARIES, 'guardsmithArbitraries'],
]);

export type Helper = keyof typeof Runtime;

/** A module that generated code imports as a namespace. */
export interface Import {
  readonly name: string;
  readonly specifier: string;
}

export function isRuntimeImport({ specifier }: Import): boolean {
  return OWN_IMPORTS.has(specifier);
}

export type ResolveReference = (
  reference: Reference & { readonly module: string },
) => { local: string } | { specifier: string };

/** Emits references to runtime helpers, globals and the user's values. */
export interface Scope {
  readonly importGuardHelper: (helper: Helper) => Expression;
  readonly importDecodeHelper: (helper: keyof typeof Decoding) => Expression;
  readonly importSchemaHelper: (helper: keyof typeof Schemas) => Expression;
  readonly importInterpreterHelper: (helper: keyof typeof Interpreter) => Expression;
  readonly importArbitraryHelper: (helper: keyof typeof Arbitraries) => Expression;
  readonly getGlobal: (global: string) => Expression;
  readonly getReference: (reference: Reference) => Expression;
  /** Returns the modules that have been referenced so far. */
  readonly getImports: () => Import[];
}

export function createScope(
  { declared }: FileNames,
  generateName: (exportName: string) => string,
  resolveReference: ResolveReference,
): Scope {
  // Runtime entries are imported first, so they are loaded before a circular import can call a guard.
  const modules = new Map<string, string | undefined>(
    [...OWN_IMPORTS.keys()].map((specifier) => [specifier, undefined]),
  );

  function importModule(specifier: string): Expression {
    const local = modules.get(specifier) ?? generateName(OWN_IMPORTS.get(specifier) ?? 'guardsmithImport');
    modules.set(specifier, local);
    return createName(local);
  }

  const importGuardHelper = (exportName: Helper): Expression => createMember(importModule(RUNTIME), exportName);
  const getGlobal = (exportName: string): Expression =>
    declared.has(exportName)
      ? createMember(createCall(importGuardHelper('getGlobalObject')), exportName)
      : createName(exportName);

  function getReference({ module, path, isPrivate }: Reference): Expression {
    const [first = '', ...rest] = path;
    const getRoot = (): Expression => {
      if (module === undefined) return getGlobal(first);
      const binding = resolveReference({ module, path, isPrivate });
      return 'local' in binding
        ? { kind: 'userName', name: binding.local }
        : createMember(importModule(binding.specifier), first);
    };
    return rest.reduce(createMember, getRoot());
  }

  return {
    importGuardHelper,
    importArbitraryHelper: (exportName) => createMember(importModule(ARBITRARIES), exportName),
    importDecodeHelper: (exportName) => createMember(importModule(DECODING), exportName),
    importSchemaHelper: (exportName) => createMember(importModule(SCHEMAS), exportName),
    importInterpreterHelper: (exportName) => createMember(importModule(INTERPRETER), exportName),
    getGlobal,
    getReference,
    getImports: () => [...modules].flatMap(([specifier, local]) => (local ? { name: local, specifier } : [])),
  };
}
