// Tests how the service reads and rewrites Astro components. The integration tests run Astro itself.
import * as fc from 'fast-check';
import { findClientScript, findFrontmatter } from '../../../../transformer/sfc/astro.js';
import { parseComponent } from '../../../../transformer/sfc/component.js';
import { createServedProject } from '../../support/service.js';

const IMPORT = "import { isA, type Satisfies, type SchemaOf } from 'guardsmith'; import * as all from 'guardsmith';";

describe.each([6, 7] as const)('on TypeScript %i', (version) => {
  function createRewriter(files: Record<string, string>) {
    const served = createServedProject({ 'node_modules/astro/package.json': '{}', ...files }, undefined, version);
    return (name: string) => served.service.rewrite(served.path(name), served.text(name))?.code;
  }

  test('exports a guard unless it uses a predicate that is local to the frontmatter, and preserves lines', () => {
    const code = createRewriter({
      'Card.astro': '---\nexport interface Props { id: string }\n---\n<p />',
      'Page.astro': `---\r\n${IMPORT} import type { Props } from './Card.astro';
        export async function isFree() { return true; }
        export const isOdd = (count: number) => count % 2 === 1;
        const isEven = (count: number) => count % 2 === 0;
        type Odd = { count: number & Satisfies<typeof isOdd> };
        type Even = { count: number & Satisfies<typeof isEven> };
        if (!isA<Props>(1) || !isA<Odd>(1) || !isA<Even>(1)) return;\r\n---\r\n<p>last</p>`,
    })('Page.astro')!;

    expect(code).toMatch(/export function isProps\(.*typeof value\.id === "string"/);
    expect(code).toMatch(/export function isOdd[\w$]+\(/);
    expect(code).toMatch(/(?<!export )function isEven[\w$]+\(/);
    expect(code.split('\r\n').slice(-2)).toEqual(['---', '<p>last</p>']);
    expect(code.split('\n')).toHaveLength(10);
  });

  test('a call in the template is a compile error, but text, comments and client scripts are not', () => {
    const frontmatter = `---\n${IMPORT} declare function read<T>(schema?: SchemaOf<T>): T;\n---\n`;
    const templates = {
      'Attribute.astro': '<p hidden={isA<1>(1)} />',
      'Nested.astro': "<ul>{[1].map((id) => <li>It's<br>{all.isA<Map<1, () => 2>>(id)}</li>)}</ul>",
      'Generic.astro': '<Card {...read<{ id: 1 }>()} />',
      'Text.astro': `<p title="{isA<1>(1)}">isA(1) {/* isA<1>(1) */} {'isA<1>(1)'} {1 && <p>isA <b>1</b> (read)</p>}</p>
        <!-- {isA<1>(1)} --><pre is:raw>{isA<1>(1)}</pre><script>{ isA<1>(1) }</script><style>p { top: 0 }</style>`,
    };
    const rewriteFile = createRewriter(
      Object.fromEntries(Object.entries(templates).map(([name, template]) => [name, frontmatter + template])),
    );

    expect(() => rewriteFile('Attribute.astro')).toThrow('(4,12): error TS90060');
    expect(() => rewriteFile('Nested.astro')).toThrow('(4,35): error TS90060');
    expect(() => rewriteFile('Generic.astro')).toThrow('(4,11): error TS90060');
    expect(rewriteFile('Text.astro') ?? frontmatter + templates['Text.astro']).toBe(
      frontmatter + templates['Text.astro'],
    );
  });
});

test('the frontmatter ends at the first fence outside strings and comments', () => {
  const statements = fc.constantFrom(
    "const rule = '---';",
    'const page = `\n---\ntitle: ${`---`}\n---\n`;',
    '// ---',
    '/*\n---\n*/',
    'const fence = /---/;',
    'count--; -count;',
  );
  const prefixes = fc.constantFrom('', '\n', '<!-- --- -->\n');
  return fc.assert(
    fc.property(prefixes, fc.array(statements, { minLength: 1 }), (prefix, lines) => {
      const code = `\n${lines.join('\n')}`;
      const text = `${prefix}---${code}\n---\n<p>---</p>\n---`;
      const { start, end } = findFrontmatter(text)!;
      expect(text.slice(start, end)).toBe(code);
    }),
    { seed: 1 },
  );
});

test('a component that does not start with a fence has no frontmatter', () => {
  expect(parseComponent('Page.astro', '<p>\n---\nconst a = 1;\n---\n</p>').instance).toBeUndefined();
});

test('a client script is found by its printed code, unless two different scripts match', () => {
  const source = "\n  check((/** @minimum 1 */ count: number) => ({ count: count, unit: 'kg' }))\n";
  const printed = 'check((count: number) => ({\n\tcount,\n\tunit: "kg"\n}));';
  const text = `---\nconst tag = '<script>';\n---\n<!-- <script> --><script>other()</script>{1 && <script>${source}</script>}`;
  const { start, end } = findClientScript(text, printed)!;

  expect(text.slice(start, end)).toBe(source);
  expect(findClientScript(text, 'missing();')).toBeUndefined();
  expect(findClientScript(`${text}<script>${source.replace('kg', 'lb')}</script>`, printed)).toBeUndefined();
});
