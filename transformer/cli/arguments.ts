import { parseArgs } from 'node:util';

export type Command =
  | { readonly name: 'help' | 'version' }
  | { readonly name: 'build'; readonly project: string | undefined; readonly watch: boolean }
  | { readonly name: 'show'; readonly file: string }
  | GenerateCommand;

export interface GenerateCommand {
  readonly name: 'generate';
  readonly files: readonly string[];
  readonly mode: 'write' | 'watch' | 'check';
}

export const USAGE = `Usage:
  guardsmith build [-p TSCONFIG] [--watch]            Compile in place of tsc, with guards
  guardsmith generate [FILE...] [--watch] [--check]   Write NAME.schemas.gen.ts for each NAME.schemas.ts, or each FILE
  guardsmith show FILE                                Print a file's generated guards, with their sizes

Options:
  -p, --project TSCONFIG   A tsconfig file or its directory. The default is the nearest tsconfig.json
  -w, --watch              Run again after each change
      --check              Write nothing, and fail if a generated file is stale or missing
  -h, --help               Print this help
  -v, --version            Print the version`;

const OPTIONS = {
  project: { type: 'string', short: 'p' },
  watch: { type: 'boolean', short: 'w' },
  check: { type: 'boolean' },
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean', short: 'v' },
} as const;

export function parseCommand(args: readonly string[]): Command {
  const createUsageError = (problem: string): Error => new Error(`guardsmith: ${problem}\n\n${USAGE}`);
  // The errors of `parseArgs` do not state a fix, so it runs in non-strict mode and the arguments are validated here.
  const { values, positionals, tokens } = parseArgs({ args: [...args], options: OPTIONS, strict: false, tokens: true });
  for (const token of tokens) {
    if (token.kind !== 'option') continue;
    const { name, rawName, value, inlineValue } = token;
    if (!Object.hasOwn(OPTIONS, name))
      throw createUsageError(`${rawName} is not an option. Compiler options go in the tsconfig.`);
    if (name !== 'project' && value !== undefined) throw createUsageError(`${rawName} takes no value.`);
    if (name === 'project' && (!value || (!inlineValue && value.startsWith('-')))) {
      throw createUsageError(`${rawName} needs the path of a tsconfig.`);
    }
  }
  if (values.help) return { name: 'help' };
  if (values.version) return { name: 'version' };

  const [name, file, ...rest] = positionals;
  const project = values.project as string | undefined;
  if (name === 'generate') {
    if (project !== undefined) throw createUsageError("generate does not take -p: it uses each file's own tsconfig.");
    if (values.watch && values.check) throw createUsageError('generate takes --watch or --check, but not both.');
    return { name, files: positionals.slice(1), mode: values.watch ? 'watch' : values.check ? 'check' : 'write' };
  }
  if (values.check) throw createUsageError('--check is an option of generate only.');
  if (name === 'build') {
    if (file !== undefined) throw createUsageError(`build takes no files. To select a tsconfig, write: -p ${file}`);
    return { name, project, watch: values.watch === true };
  }
  if (name !== 'show')
    throw createUsageError(name === undefined ? 'expected a command.' : `"${name}" is not a command.`);
  if (file === undefined || rest.length > 0) throw createUsageError('show takes one file.');
  if (project !== undefined || values.watch)
    throw createUsageError("show takes no options: it finds the file's own tsconfig.");
  return { name, file };
}
