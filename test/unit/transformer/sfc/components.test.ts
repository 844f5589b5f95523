// Tests how the service reads and rewrites Vue and Svelte components. The integration tests run the frameworks.
import { readFileSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { parseComponent } from '../../../../transformer/sfc/component.js';
import { originalPositionFor, TraceMap } from '../../../../transformer/libraries/source-maps.js';
import { createModuleLoader } from '../../support/load.js';
import { CHECKOUT } from '../../support/project.js';
import { createServedProject, printTsconfig } from '../../support/service.js';

const IMPORT = "import { isA, typeCheckFor, type Satisfies, type SchemaOf } from 'guardsmith';";
const declareAccepted = (type: string) =>
  `export const accepted = [1, 2, 'a', true].filter((value) => isA<${type}>(value)).join();`;

describe.each([6, 7] as const)('on TypeScript %i', (version) => {
  function createProject(files: Record<string, string>) {
    const served = createServedProject({ 'node_modules/vue/package.json': '{}', ...files }, undefined, version);
    const rewrite = (name: string) => served.service.rewrite(served.path(name), served.text(name))!;
    /** Runs a component's scripts as one module. */
    function runComponent(name: string) {
      const { module, instance, text } = parseComponent(name, rewrite(name).code);
      const code = [module, instance].map((block) => (block ? text.slice(block.start, block.end) : '')).join('\n;');
      const { transpile, ModuleKind, ScriptTarget } = require('typescript');
      const out = transpile(code, { module: ModuleKind.CommonJS, target: ScriptTarget.ES2022 });
      return createModuleLoader(served.directory, { 'out.js': out })('out.js');
    }
    function getCompileErrors(name: string) {
      try {
        rewrite(name);
        return [];
      } catch (error) {
        return (error as Error).message.split('\n').map((line) => line.replace(/.*\/(.*?): error (\w+).*/, '$1 $2'));
      }
    }
    return { ...served, rewrite, runComponent, getCompileErrors };
  }

  test('script blocks share types, in any block order, line ending and encoding', () => {
    const components = {
      'Both.vue': `<template><p>😀 it's</p></template>\n<script setup lang="ts">${declareAccepted('Id')}</script>\n<script lang="ts">${IMPORT} type Id = string // the end</script>`,
      'Saved.vue': `\uFEFF<script\r\n  lang='ts'\r\n  setup\r\n>\r\n${IMPORT}\r\n${declareAccepted('string')}\r\n</script>\r\n`,
      'Plain.vue': `<!-- <script lang="ts">no</script> -->\n<docs><script setup>no</script></docs>\n<script lang=ts>${IMPORT} ${declareAccepted('string')}</script>`,
      'Jsx.vue': `<script setup lang="tsx">${IMPORT} ${declareAccepted('string')}</script>`,
      'Both.svelte': `<script module lang="ts">${IMPORT} type Id = string</script><script lang="ts">${declareAccepted('Id')}</script>`,
      'Late.svelte': `<svelte:head><script>var no</script></svelte:head>{@html '<script>no</script>'}{#if a < b}<br><p title="{a ? "}" : \`>\${b}\`}">{/'/.test(a)}{/if}\n<script context="module" lang="ts">${IMPORT} ${declareAccepted('string')}</script>`,
      // A Svelte module with runes is a different file from the component.
      'Both.svelte.ts': 'export type Id = number;',
    };
    const { runComponent } = createProject(components);
    for (const name of Object.keys(components).slice(0, -1))
      expect([name, runComponent(name).accepted]).toEqual([name, 'a']);
  });

  test('resolves component types by path, by alias, through a barrel and from a linked package', () => {
    const createExportingComponent = (type: string) => `<script module lang="ts">export type Id = ${type};</script>`;
    const { run, path } = createProject({
      'tsconfig.json': printTsconfig({ paths: { '@/*': ['./src/*'] } }, { include: ['*.ts', 'src'] }),
      'shims.d.ts': "declare module '*.vue' { const component: any; export default component; }",
      'src/One.vue': createExportingComponent('1'),
      'src/Text.svelte': createExportingComponent('string'),
      'src/Text.svelte.ts': 'export type Id = 2;',
      'src/index.ts': "export type { Id } from './Text.svelte';",
      'ui/package.json': '{ "name": "ui", "exports": { "./Flag": "./Flag.vue" } }',
      'ui/Flag.vue': createExportingComponent('boolean'),
      'main.ts': `${IMPORT} import type { Id as A } from '@/One.vue'; import type { Id as B } from './src';
        import type { Id as C } from 'ui/Flag'; ${declareAccepted('A | B | C')}`,
    });
    symlinkSync(path('ui'), path('node_modules/ui'), 'junction');
    expect(run().accepted).toBe('1,a,true');
  });

  test('updates a guard when an indirectly imported component is edited, deleted or restored', () => {
    const createFarComponent = (type: string, lang = 'ts') => ({
      'Far.vue': `<script lang="${lang}">export type Far = ${type}</script>`,
    });
    const { runComponent, getCompileErrors, service, write, path } = createProject({
      'tsconfig.json': printTsconfig({ jsx: 'preserve' }),
      ...createFarComponent('number'),
      'id.ts': "export type { Far as Id } from './Far.vue';",
      'App.vue': `<script setup lang="ts">${IMPORT} import type { Id } from './id'; ${declareAccepted('Id')}</script>`,
    });
    function runAfterEdit(files: Record<string, string>) {
      write(files);
      service.refresh();
      return runComponent('App.vue').accepted;
    }
    expect(
      [{}, createFarComponent('string'), createFarComponent('true', 'tsx'), createFarComponent('2')].map(runAfterEdit),
    ).toEqual(['1,2', 'a', 'true', '2']);
    expect(service.getInputs().files).toContain(path('Far.vue'));
    rmSync(path('Far.vue'));
    service.refresh();
    expect(getCompileErrors('App.vue')).toEqual([expect.stringContaining('TS90003')]);
    expect(runAfterEdit(createFarComponent('1'))).toBe('1');
  });

  test('the components that a tsconfig includes share one program and use its options', () => {
    const page = `<script setup lang="ts">${IMPORT} import type { Id } from 'id'; ${declareAccepted('Id')}</script>`;
    const { runComponent, service } = createProject({
      'tsconfig.json':
        '{ "files": [], "references": [{ "path": "./tsconfig.tests.json" }, { "path": "./tsconfig.app.json" }] }',
      'tsconfig.tests.json': printTsconfig({}, { include: ['src/**/*.spec.ts'] }),
      'tsconfig.app.json': printTsconfig({ paths: { id: ['./src/id.ts'] } }, { include: ['src/**/*'] }),
      'src/id.ts': 'export type Id = string;',
      'src/pages/a.spec.ts': '',
      'src/pages/A.vue': page,
      'src/pages/B.svelte': page,
    });
    expect(runComponent('src/pages/A.vue').accepted).toBe('a');
    const count = service.getInputsVersion();
    expect(runComponent('src/pages/B.svelte').accepted).toBe('a');
    expect(service.getInputsVersion()).toBe(count);
  });

  test('reports compile errors at their line and column in the component', () => {
    const createSetupBlock = (code: string, attributes = '') =>
      `<script setup lang="ts"${attributes}>\n${IMPORT}\n${code}\n</script>\n`;
    const read = 'function read<T>(text: string, schema?: SchemaOf<T>) {}';
    const cases: Record<string, [text: string, ...expected: string[]]> = {
      'Gone.vue': [`<template>\n<p/>\n</template>\n${createSetupBlock('  isA<Gone>(1);')}`, '(6,3) TS90003'],
      'Generic.vue': [
        createSetupBlock(
          'isA<Map<string, 1>>(1);\nisA<Error[]>(1);',
          ' generic="T extends Map<string, Map<1, 2>>, const Error"',
        ),
        '(4,1) TS90002',
      ],
      'Generic.svelte': [
        createSetupBlock('isA<{ id: keyof T }>(1);', ' generics="T extends { id: string }"'),
        '(3,1) TS90002',
      ],
      'Template.vue': [
        `${createSetupBlock(read)}<template>\n<p v-if="isA<string>(a)" @click="read<1>('')">{{ list.filter(isA) }}</p></template>`,
        ...['(6,10) TS90060', '(6,34) TS90060', '(6,62) TS90060'],
      ],
      'Pug.vue': [
        `${createSetupBlock('')}<template lang="pug">\np(v-if="isA<string>(a)")\n</template>`,
        '(6,9) TS90060',
      ],
      'Template.svelte': [
        `${createSetupBlock("import * as all from 'guardsmith';")}{#if a}\n{:else if isA<string>(a)}\n<p class="a {all.isA<1>(a)}"></p>{/if}`,
        ...['(6,11) TS90060', '(7,14) TS90060'],
      ],
      'Twice.svelte': [
        `<script module lang="ts">interface Item { id: 1 }</script>${createSetupBlock('interface Item {}\nisA<Item>(1);')}`,
        '(4,1) TS90061',
      ],
      'Props.vue': [createSetupBlock("import Gone from './Gone.vue';\nisA<typeof Gone>(1);"), '(4,1) TS90003'],
      'Innocent.vue': [
        `${createSetupBlock(read)}<template><!-- {{ isA<1>(a) }} --> isA(a) <p title="isA(a)" :a="{ b: 1, isA: 'isA(a)' }">{{ a.isA(b) }}
         {{ list.map((isA) => isA) }} {{ read<1>('', schema) }}</p><pre v-pre>{{ isA<1>(a) }}</pre></template>`,
      ],
    };
    const { getCompileErrors } = createProject(
      Object.fromEntries(Object.entries(cases).map(([name, [text]]) => [name, text])),
    );
    for (const [name, [, ...expected]] of Object.entries(cases)) {
      expect(getCompileErrors(name)).toEqual(expected.map((error) => name + error));
    }
  });

  test('transforms an auto-imported function, but not another global with the name of one', () => {
    const { rewrite, runComponent } = createProject({
      'imports.d.ts':
        "export {}; declare global { const isA: typeof import('guardsmith').isA; const parse: <T>(text: string) => T }",
      'App.vue': `<script setup lang="ts">${declareAccepted('string')} export const load = () => parse<1>('1');</script>`,
    });

    expect(runComponent('App.vue').accepted).toBe('a');
    expect(rewrite('App.vue').code).toContain("parse<1>('1')");
  });

  test('preserves line numbers, and escapes string literals that would close a script block', () => {
    const { rewrite, runComponent, text } = createProject({
      'id.ts': "export type Id = '</script><style>' | '<!--' | 'a';",
      'App.svelte': `<script lang="ts">\n${IMPORT} import type { Id } from './id';\n${declareAccepted('Id')} const here = 1;\nexport const isId = typeCheckFor<Id>();\n</script>\n<p>last</p>`,
    });
    const { code, map } = rewrite('App.svelte');
    const lines = code.split('\n');
    expect(lines[5]).toBe('<p>last</p>');
    expect(code).not.toMatch(/<style|<!--/);
    expect(
      originalPositionFor(new TraceMap(map as never), { line: 3, column: lines[2]!.indexOf('here') }),
    ).toMatchObject({
      line: 3,
      column: text('App.svelte').split('\n')[2]!.indexOf('here'),
    });
    expect(runComponent('App.svelte').isId('</script><style>')).toBe(true);
  });

  test('emits a guard per instance only if it uses a predicate of the instance script', () => {
    const { rewrite, runComponent } = createProject({
      'App.vue': `<script setup lang="ts">${IMPORT} const isEven = (n: number) => n % 2 === 0;
        interface Plain { id: string } typeCheckFor<Plain>(); ${declareAccepted('number & Satisfies<typeof isEven>')}</script>`,
      'Checks.vue': '<script lang="ts">export const isOdd = (n: number) => n % 2 === 1;</script>',
      'main.ts': `${IMPORT} import type { isOdd } from './Checks.vue'; ${declareAccepted('number & Satisfies<typeof isOdd>')}`,
    });
    const [, instance, module] = rewrite('App.vue').code.split('<script');
    expect(module).toContain('function isPlain');
    expect(module).not.toContain('isEven');
    expect(instance).not.toContain('function isPlain');
    expect(runComponent('App.vue').accepted).toBe('2');
    expect(rewrite('main.ts').code).toContain('from "./Checks.vue";');
  });
});

test.each(['vue/src/App.vue', 'sveltekit/src/routes/+page.svelte'])(
  'for every prefix of %s, preserves script offsets and blanks the template',
  (name) => {
    const source = readFileSync(join(CHECKOUT, 'examples', name), 'utf8');
    const [start, end] = [source.indexOf('>') + 1, source.indexOf('</script>')];
    for (let length = 0; length <= source.length; length++) {
      // An incomplete closing tag is part of the script.
      const scriptEnd = length < end + '</script'.length ? length : end;
      const { script } = parseComponent(name, source.slice(0, length));
      expect(script.slice(start, scriptEnd)).toBe(source.slice(start, scriptEnd));
      expect(script.slice(scriptEnd, length)).toMatch(/^[\s;]*$/);
    }
  },
);
