// Represents a single-file component as one TypeScript module, in which each script character keeps its offset.
import { extname } from 'node:path';
import type { Span } from '../typescript/port.js';
import { quoteString } from '../emit/print.js';
import { scanTopLevelNames, parseTypeParameterNames, type TopLevelNames } from './declarations.js';
import { parseMarkup, type Block, type Framework } from './markup.js';
import { isIdentifier, tokenize } from './tokens.js';

export interface Component {
  readonly framework: Framework;
  readonly text: string;
  /** The block that runs once: Vue's plain `<script>`, or Svelte's `<script module>`. */
  readonly module: Block | undefined;
  /** The block that runs for each instance, such as Astro's frontmatter. */
  readonly instance: Block | undefined;
  /** The names that are in scope only within an instance. */
  readonly instanceNames: ReadonlySet<string>;
  readonly typeParameters: readonly string[];
  /** Names that both blocks declare. A single module cannot represent both declarations. */
  readonly shadowed: readonly string[];
  /** The text that the compiler reads. */
  readonly script: string;
  readonly extension: 'ts' | 'tsx';
  /** The template's expressions, which are copied after the scripts so that calls in them are found. */
  readonly templateExpressions: readonly TemplateExpression[];
}

/** A span of `script`, and its `origin` offset in `text`. */
export interface TemplateExpression extends Span {
  readonly origin: number;
}

const LANGUAGE = /^(?:[jt]sx?|typescript|javascript|)$/;

export function parseComponent(fileName: string, text: string): Component {
  const framework = extname(fileName).slice(1) as Framework;
  const markup = parseMarkup(framework, text);
  const blocks = markup.blocks.filter((block) => LANGUAGE.test(getBlockLanguage(block)));
  const module = blocks.find((block) => isModuleBlock(framework, block));
  const instance = blocks.find((block) => !isModuleBlock(framework, block));
  const scanBlock = (block: Block | undefined): TopLevelNames =>
    scanTopLevelNames(block ? text.slice(block.start, block.end) : '');
  const [outer, inner] = [scanBlock(module), scanBlock(instance)];

  const outerNames = new Set([...outer.imported, ...outer.declared.map((name) => name.text)]);
  const parameters = parseTypeParameterNames(
    instance?.attributes.get(framework === 'vue' ? 'generic' : 'generics') ?? '',
  );
  const shadowing = inner.declared.filter((name) => outerNames.has(name.text));
  let script = extractBlocks(text, [module ?? [], instance ?? []].flat());
  // Renames the instance's declaration, so that the module block and its importers resolve the module's own.
  for (const { start, text: name } of shadowing) {
    const offset = (instance?.start ?? 0) + start;
    script = script.slice(0, offset) + '$'.repeat(name.length) + script.slice(offset + name.length);
  }

  const source = module?.attributes.get('src');
  script += source ? `\n;export * from ${quoteString(source)};` : '\n;export {};';
  // A module has no type parameters. An unresolved alias causes a compile error wherever a type parameter would.
  const typeParameters = parameters.filter((name) => !outerNames.has(name));
  for (const name of typeParameters) script += `\nimport ${name} = $typeParameters.${name};`;

  const imported = new Set([...outer.imported, ...inner.imported]);
  const templateExpressions: TemplateExpression[] = [];
  for (const { start, end } of markup.expressions) {
    const code = text.slice(start, end);
    if (!mayContainCall(code, imported)) continue;
    script += '\n;() => {(';
    templateExpressions.push({ start: script.length, end: script.length + code.length, origin: start });
    script += `${code}\n)};`;
  }

  return {
    framework,
    text,
    module,
    instance,
    // Astro moves the exports of the frontmatter to the module scope.
    instanceNames: new Set(
      inner.declared.filter((name) => framework !== 'astro' || !inner.exported.has(name)).map((name) => name.text),
    ),
    typeParameters,
    shadowed: [...shadowing.map((name) => name.text), ...parameters.filter((name) => outerNames.has(name))],
    script,
    extension: blocks.some((block) => getBlockLanguage(block).endsWith('x')) ? 'tsx' : 'ts',
    templateExpressions,
  };
}

export function getBlockLanguage({ attributes }: Block): string {
  return attributes.get('lang') ?? '';
}

function isModuleBlock(framework: Framework, { attributes }: Block): boolean {
  return framework === 'vue'
    ? !attributes.has('setup') && !attributes.has('vapor')
    : attributes.has('module') || attributes.get('context') === 'module';
}

/**
 * Replaces the text outside `blocks` with whitespace, and terminates any line comment or statement that a block leaves
 * open.
 */
function extractBlocks(text: string, blocks: readonly Span[]): string {
  let script = '';
  const padTo = (end: number): void => {
    script += '\n;'.padEnd(end - script.length).slice(0, end - script.length);
  };
  for (const { start, end } of [...blocks].sort((a, b) => a.start - b.start)) {
    padTo(start);
    script += text.slice(start, end);
  }
  padTo(text.length);
  return script;
}

/** An API function is always imported, and a call of a function with a `SchemaOf` parameter has a type argument. */
function mayContainCall(code: string, imported: ReadonlySet<string>): boolean {
  return /[^=]>\s*\(/.test(code) || [...tokenize(code)].some(({ text }) => isIdentifier(text) && imported.has(text));
}
