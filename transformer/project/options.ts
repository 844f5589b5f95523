import { existsSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import type { Codecs, NamedExport, Override, Settings } from '../read/settings.js';
import { NO_CODECS } from '../read/settings.js';
import { isWithin, listAncestors, readText } from './paths.js';

/** The options of every host. They can also be set under `"guardsmith"` in the package.json of a package or a workspace root. */
export interface Options {
  /**
   * Replaces the check of each class, interface or object alias with a given name: `"structural"` checks its members,
   * and `"./checks#isDecimal"` calls that export, resolved relative to the tsconfig.
   */
  readonly overrides?: Readonly<Record<string, string>>;
  /** Maps the name of a class, interface or object alias to an exported `Codec`, such as `"./codecs#decimal"`. */
  readonly codecs?: Readonly<Record<string, string>>;
  /** The packages whose JSDoc tags, such as `@minimum`, are enforced, in addition to those that depend on guardsmith. */
  readonly libraryTags?: readonly string[];
  /** `false` removes the checks of `guardsmith/contracts` from the output. */
  readonly contracts?: boolean;
  /** `true` parses the parameters of Nest handlers by their declared types. If unset, a constraint on one is a compile error. */
  readonly controllers?: boolean;
  /** `true` sends only the declared keys of each Nest handler's result and, with `actions`, of each server action's. */
  readonly responses?: boolean;
  /** `true` describes each Nest route to `@nestjs/swagger`, by its types and its doc comments. */
  readonly openapi?: boolean;
  /** `true` parses the arguments of `"use server"` and `"use cache"` functions. If unset, a constraint on one is a compile error. */
  readonly actions?: boolean;
}

export interface ResolvedSettings extends Settings {
  /** Whether the package.json files that `findPackageCodecs` has read are unchanged on disk. */
  areManifestsCurrent(): boolean;
}

const FLAG_NAMES = ['contracts', 'controllers', 'responses', 'openapi', 'actions'] as const;
const OPTION_NAMES: readonly string[] = [
  'overrides',
  'codecs',
  'libraryTags',
  ...FLAG_NAMES,
] satisfies (keyof Options)[];

type ValidOptions = Pick<Settings, 'overrides' | 'libraryTags'> & Pick<Options, (typeof FLAG_NAMES)[number]>;

/** Where a set of options was written. */
interface OptionSource {
  /** For error messages. */
  readonly description: string;
  /** The base of relative specifiers, if that is not the tsconfig's directory. */
  readonly directory?: string;
}

interface Manifest {
  readonly name?: unknown;
  readonly workspaces?: unknown;
  readonly guardsmith?: unknown;
}

/**
 * Validates and merges, in increasing precedence, the options of the workspace root, those of the package that contains
 * `directory`, and `hostOptions`.
 */
export function resolveSettings(hostOptions: unknown, directory: string): ResolvedSettings {
  const packageDirectory = listAncestors(directory).find((ancestor) => existsSync(join(ancestor, 'package.json')));
  const root = packageDirectory && listAncestors(packageDirectory).find(isWorkspaceRoot);
  const readOptions = (owner: string | undefined, base?: string): ValidOptions =>
    validateOptions(owner && readManifest(owner)?.guardsmith, {
      description: describeManifest(owner),
      directory: base,
    });

  const inherited = readOptions(root === packageDirectory ? undefined : root, root);
  const own = readOptions(packageDirectory);
  const host = validateOptions(hostOptions, { description: "in the transformer's options" });
  const getFlag = (name: (typeof FLAG_NAMES)[number]): boolean | undefined =>
    host[name] ?? own[name] ?? inherited[name];
  return {
    overrides: new Map([...own.overrides, ...host.overrides]),
    inheritedOverrides: inherited.overrides,
    libraryTags: [...inherited.libraryTags, ...own.libraryTags, ...host.libraryTags],
    contracts: getFlag('contracts') ?? true,
    controllers: getFlag('controllers'),
    responses: getFlag('responses') ?? false,
    openapi: getFlag('openapi') ?? false,
    actions: getFlag('actions'),
    ...createPackageCodecFinder(directory),
  };
}

/** Returns a string that is equal for equal options. It does not cover the codecs of other packages. */
export function serializeSettings(settings: Settings): string {
  return JSON.stringify(settings, (_, value: unknown) => (value instanceof Map ? [...value] : value));
}

function isWorkspaceRoot(directory: string): boolean {
  return existsSync(join(directory, 'pnpm-workspace.yaml')) || readManifest(directory)?.workspaces !== undefined;
}

function createPackageCodecFinder(
  projectDirectory: string,
): Pick<ResolvedSettings, 'findPackageCodecs' | 'areManifestsCurrent'> {
  const codecsByDirectory = new Map<string, Codecs | undefined>();
  const manifestTexts = new Map<string, string | undefined>();

  function findCodecs(directory: string): Codecs | undefined {
    if (!codecsByDirectory.has(directory)) codecsByDirectory.set(directory, readCodecs(directory));
    return codecsByDirectory.get(directory);
  }

  function readCodecs(directory: string): Codecs | undefined {
    if (isWithin(projectDirectory, directory)) return NO_CODECS;
    if (basename(directory) === 'node_modules' || dirname(directory) === directory) return undefined;
    const manifest = readManifest(directory);
    // A package.json without a name, as in `dist`, only sets the module format.
    if (manifest?.name === undefined) return findCodecs(dirname(directory));
    const path = join(directory, 'package.json');
    manifestTexts.set(path, readText(path));
    // Its other options are not validated, because they may be those of another guardsmith version.
    const { codecs = {} } = isRecord(manifest.guardsmith) ? manifest.guardsmith : {};
    const entries = parseCodecs(codecs, { description: describeManifest(directory), directory });
    return entries.length > 0 ? new Map(entries) : undefined;
  }

  return {
    // TypeScript 7 may name a file of its default library by a URL.
    findPackageCodecs: (fileName) => (fileName.includes('://') ? undefined : findCodecs(dirname(resolve(fileName)))),
    areManifestsCurrent: () => [...manifestTexts].every(([path, text]) => readText(path) === text),
  };
}

function readManifest(directory: string): Manifest | undefined {
  const path = join(directory, 'package.json');
  try {
    return (JSON.parse(readText(path) ?? 'null') as Manifest | null) ?? undefined;
  } catch (error) {
    const message = `guardsmith: ${path} may contain options, but is not JSON (${String(error)}). Correct that file.`;
    throw new Error(message, { cause: error });
  }
}

function describeManifest(directory = ''): string {
  return `under "guardsmith" in ${join(directory, 'package.json')}`;
}

function createOptionError({ description }: OptionSource, problem: string): Error {
  return new Error(`guardsmith: ${description}, ${problem}`);
}

function validateOptions(options: unknown = {}, source: OptionSource): ValidOptions {
  const createError = (problem: string): Error => createOptionError(source, problem);
  if (!isRecord(options)) throw createError('expected an object, such as { "overrides": { "Date": "structural" } }.');
  const unknownName = Object.keys(options).find((name) => !OPTION_NAMES.includes(name));
  if (unknownName !== undefined)
    throw createError(`${JSON.stringify(unknownName)} is not an option. The options are: ${OPTION_NAMES.join(', ')}.`);

  const { overrides = {}, codecs = {}, libraryTags = [] } = options;
  if (!Array.isArray(libraryTags) || !libraryTags.every((name): name is string => typeof name === 'string'))
    throw createError('"libraryTags" must be a list of package names, such as ["@acme/contracts"].');
  const invalidFlag = FLAG_NAMES.find((name) => options[name] !== undefined && typeof options[name] !== 'boolean');
  if (invalidFlag !== undefined) throw createError(`"${invalidFlag}" must be true or false.`);

  const entries = new Map(parseOverrides(overrides, source));
  for (const [name, codec] of parseCodecs(codecs, source)) {
    if (entries.has(name)) {
      throw createError(
        `${JSON.stringify(name)} has an override and a codec. Remove the override: the codec's "is" checks the type.`,
      );
    }
    entries.set(name, codec);
  }
  return { ...(options as Options), overrides: entries, libraryTags };
}

function parseOverrides(overrides: unknown, source: OptionSource): [string, Override][] {
  if (!isRecord(overrides))
    throw createOptionError(source, '"overrides" must be an object, such as { "Date": "structural" }.');
  return Object.entries(overrides).map(([name, text]) => {
    const override = text === 'structural' ? text : parseNamedExport(text, false, source);
    if (override) return [name, override];
    throw createOptionError(
      source,
      `the override for ${JSON.stringify(name)} is ${JSON.stringify(text)}. ` +
        'Write "structural", or a module and its export, such as "./checks#isDecimal".',
    );
  });
}

function parseCodecs(codecs: unknown, source: OptionSource): [string, NamedExport][] {
  if (!isRecord(codecs))
    throw createOptionError(source, '"codecs" must be an object, such as { "Decimal": "./codecs#decimal" }.');
  return Object.entries(codecs).map(([name, text]) => {
    const codec = parseNamedExport(text, true, source);
    if (codec) return [name, codec];
    throw createOptionError(
      source,
      `the codec for ${JSON.stringify(name)} is ${JSON.stringify(text)}. ` +
        'Write a module and its export, such as "./codecs#decimal".',
    );
  });
}

function parseNamedExport(value: unknown, isCodec: boolean, { directory }: OptionSource): NamedExport | undefined {
  const [text, specifier, exportName] = (typeof value === 'string' && /^(.+)#([^#/]+)$/.exec(value)) || [];
  return text && specifier && exportName ? { text, specifier, exportName, directory, isCodec } : undefined;
}

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}
