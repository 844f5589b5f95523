// Applies a plan to source text. Line numbers are preserved, so that errors and stack traces are correct even if a
// later tool drops the source map: imports are inserted on the first statement's line, and the hoisted guards go last.
import type { ModuleFormat, Span } from '../typescript/port.js';
import { printStatement, quoteString } from '../emit/print.js';
import type { Import } from '../emit/scope.js';
import { MagicString } from '../libraries/source-maps.js';
import type { Plan } from '../planner/plan-file.js';
import { isCallReplacement, type CallReplacement as Replacement } from '../plan/replacements.js';
import { applyEdit, getLineBreaks } from './rewrite-edits.js';

export interface RewriteOptions {
  /** `commonjs` writes `import x = require()`, which avoids the helpers of a namespace import. */
  readonly format: ModuleFormat;
  /** Whether the result must type-check like the original, because a type checker reads it next. */
  readonly keepsTypes: boolean;
  /** Whether the result is saved as a file with `@ts-nocheck`. It is formatted for reading, and lines may move. */
  readonly isStandalone?: boolean;
}

/** An import of guards from a shared module. */
export interface SharedImport {
  readonly specifier: string;
  readonly names: readonly (readonly [exported: string, local: string])[];
}

export interface SourceMap {
  readonly version: number;
  readonly sources: string[];
  readonly sourcesContent: string[];
  readonly names: string[];
  readonly mappings: string;
}

export interface Code {
  readonly code: string;
  readonly map: SourceMap;
}

const TRIVIA = String.raw`(?:\s|//.*(?!.)|/\*(?:[^*]|\*(?!/))*\*/)*`;
const STRING = String.raw`(?:"(?:[^"\\]|\\[^])*"|'(?:[^'\\]|\\[^])*')`;
/** A string literal is a directive if no operator continues the expression. */
const DIRECTIVE = String.raw`${STRING}${TRIVIA}(?:;${TRIVIA}|(?=[\p{ID_Start}$_@{'"]))`;
/** The text that must precede any import: a `#!` line, pragmas and directives. */
const PROLOGUE = new RegExp(`^(?:#!.*)?${TRIVIA}(?:${DIRECTIVE})*`, 'u');

const DOTTED_NAME = /^[\p{ID_Continue}$]+(?:\.[\p{ID_Continue}$]+)*$/u;

/** Returns `text` as TypeScript, with each call replaced. */
export function rewriteSource(
  fileName: string,
  text: string,
  {
    replacements,
    guardMap,
    sharedImports = [],
  }: Pick<Plan, 'replacements' | 'guardMap'> & { readonly sharedImports?: readonly SharedImport[] },
  options: RewriteOptions,
): Code {
  const edited = new MagicString(text);
  replaceCalls(edited, replacements, options.keepsTypes);

  // Shared modules import only the runtime, so loading them first cannot start an import cycle.
  const imports = sharedImports
    .map(formatSharedImport)
    .concat(guardMap.imports.map((moduleImport) => formatImport(moduleImport, options.format)))
    .map((statement) => (options.isStandalone ? `${statement.trimEnd()}\n` : statement))
    .join('');
  edited.appendLeft(PROLOGUE.exec(text)?.[0].length ?? 0, imports);
  for (const statement of guardMap.statements) {
    const code = printStatement(statement);
    const assertion =
      statement.kind === 'function' &&
      replacements
        .filter(isCallReplacement)
        .find((replacement) => isAssertion(replacement) && replacement.guard === statement.name);
    const signature = options.keepsTypes && assertion ? formatAssertionSignature(edited, assertion) : '';
    if (options.isStandalone) edited.append(`\n${signature && `${signature.trimEnd()}\n`}${code}\n`);
    else edited.append(options.keepsTypes ? `\n// @ts-ignore\n${signature}${code.replace(/\n */g, ' ')}` : `\n${code}`);
  }
  if (!options.isStandalone) edited.append('\n');
  return toCodeWithMap(fileName, edited);
}

export function replaceCalls(edited: MagicString, replacements: Plan['replacements'], keepsTypes: boolean): void {
  const replace = keepsTypes ? replaceCallee : replaceCall;
  // Calls may be nested. Inner calls are replaced first, so that an outer replacement can discard them.
  for (const replacement of [...replacements].sort((a, b) => a.span.end - b.span.end)) {
    if (!isCallReplacement(replacement)) applyEdit(edited, replacement, keepsTypes);
    else
      replace(
        edited,
        replacement.call.owner ? wrapWithReceiver(edited, replacement, replacement.call.owner) : replacement,
      );
  }
}

export function toCodeWithMap(fileName: string, edited: MagicString): Code {
  const { names, mappings } = edited.generateMap({ hires: 'boundary' });
  const map = { version: 3, sources: [fileName], sourcesContent: [edited.original], names, mappings };
  return { code: edited.toString(), map };
}

function formatSharedImport({ specifier, names }: SharedImport): string {
  const bindings = names.map(([exported, local]) => `${exported} as ${local}`);
  return `import { ${bindings.join(', ')} } from ${quoteString(specifier)}; `;
}

export function formatImport({ name, specifier }: Import, format: ModuleFormat): string {
  return format === 'commonjs'
    ? `import ${name} = require(${quoteString(specifier)}); `
    : `import * as ${name} from ${quoteString(specifier)}; `;
}

/**
 * Wraps the call in `(receiver, ...)` to keep the side effects of `receiver`, and returns the remaining replacement.
 */
function wrapWithReceiver(edited: MagicString, replacement: Replacement, receiver: Span): Replacement {
  const { span, call } = replacement;
  if (span.start < receiver.start) replaceSpan(edited, { start: span.start, end: receiver.start }, '', '');
  edited.prependRight(span.start, call.startsStatement ? ';(' : '(');
  edited.appendLeft(receiver.end, ', ').appendLeft(span.end, ')');
  const callee = { ...call.callee, start: receiver.end };
  return { ...replacement, span: { ...span, start: receiver.end }, call: { ...call, callee, startsStatement: false } };
}

function replaceCall(edited: MagicString, { span, call, guard, editKind, keptArguments }: Replacement): void {
  const kept = call.arguments.slice(0, keptArguments);
  const [first, last] = [kept[0], kept[kept.length - 1]];
  const open = call.startsStatement ? ';(' : '(';
  if (first && last) {
    const [head, tail] = editKind === 'call' ? [`${guard}(`, ')'] : [open, `, ${guard})`];
    replaceSpan(edited, { start: span.start, end: first.start }, head, '');
    replaceSpan(edited, { start: last.end, end: span.end }, '', tail);
  } else if (editKind === 'call') {
    replaceSpan(edited, span, `${guard}(`, ')');
  } else if (getLineBreaks(edited, span) === '') {
    replaceSpan(edited, span, guard, '');
  } else {
    // Without parentheses, a line break could end the statement.
    replaceSpan(edited, span, open + guard, ')');
  }
}

/** Casts the guard to the type of the replaced function, so that narrowing and inference are unchanged. */
function replaceCallee(edited: MagicString, replacement: Replacement): void {
  const { call, guard, editKind } = replacement;
  if (isAssertion(replacement)) return replaceSpan(edited, call.callee, guard, '');
  const type = formatCalleeType(edited, replacement);
  const substitute = editKind === 'call' ? guard : `(() => ${guard})`;
  replaceSpan(edited, call.callee, `${call.startsStatement ? ';' : ''}(${substitute} as unknown as ${type}`, ')');
}

function formatCalleeType({ original }: MagicString, { call }: Replacement): string {
  const callee = original.slice(call.callee.start, call.callee.end);
  return DOTTED_NAME.test(callee) ? `typeof ${callee}` : `(typeof import("guardsmith"))[${quoteString(call.name)}]`;
}

function isAssertion({ call }: Replacement): boolean {
  return call.name === 'assertIsA';
}

/** An assertion call needs a plain identifier and not a cast, so the generated function gets an overload signature. */
function formatAssertionSignature(edited: MagicString, replacement: Replacement): string {
  const options = `Parameters<${formatCalleeType(edited, replacement)}>[1]`;
  return `function ${replacement.guard}<T>(value: unknown, options?: ${options}): asserts value is T; `;
}

/** Replaces `span` with `before`, the span's line breaks, and `after`. */
function replaceSpan(edited: MagicString, span: Span, before: string, after: string): void {
  edited.update(span.start, span.end, before + getLineBreaks(edited, span) + after);
}
