import { join } from 'node:path';
import { CALL_PATTERNS } from '../../../../transformer/integrations/turbopack/call-patterns.js';
import { CHECKOUT } from '../../support/project.js';
import { requireInWorker } from '../../support/worker-require.js';

// The entry resolves its loader in dist, so the built entry is tested.
const withGuardsmith = requireInWorker(join(CHECKOUT, 'dist/cjs/src/hosts/next.js'));

const SOURCES = '*.{ts,tsx,mts,cts}';
const JAVASCRIPT_SOURCES = '*.{js,jsx,mjs,cjs}';

test("preserves the user's config and puts the guardsmith rule first", () => {
  const userRule = { loaders: ['other'] };
  const config = withGuardsmith({
    basePath: '/shop',
    turbopack: { root: '/', rules: { '*.svg': userRule, [SOURCES]: userRule } },
    webpack: (baseConfig: object, context: object) => ({ ...baseConfig, context, plugins: ['theirs'] }),
  });
  expect([config.basePath, config.turbopack.root]).toEqual(['/shop', '/']);
  expect(Object.entries(config.turbopack.rules)).toEqual([
    [
      SOURCES,
      [
        expect.objectContaining({
          loaders: [expect.objectContaining({ loader: expect.stringMatching(/loader\.js$/) })],
        }),
        userRule,
      ],
    ],
    [JAVASCRIPT_SOURCES, [expect.objectContaining({ condition: { all: [{ not: 'foreign' }, expect.anything()] } })]],
    ['*.svg', userRule],
  ]);
  expect(config.webpack({ name: 'client' }, { dev: true })).toEqual({
    name: 'client',
    context: { dev: true },
    plugins: ['theirs', { apply: expect.anything() }],
  });
});

test('accepts no config, a config function or a promise', async () => {
  const configs = [
    withGuardsmith(),
    withGuardsmith((phase: string) => ({ basePath: phase }))('/phase'),
    await withGuardsmith(async () => ({ basePath: '/later' }))(),
    await withGuardsmith(Promise.resolve({ basePath: '/promised' })),
  ];
  expect(configs.map(({ basePath }) => basePath)).toEqual([undefined, '/phase', '/later', '/promised']);
  for (const { turbopack } of configs) expect(Object.keys(turbopack.rules)).toEqual([SOURCES, JAVASCRIPT_SOURCES]);
});

test('throws on an unknown option when the config loads', () => {
  expect(() => withGuardsmith({}, { action: true })).toThrow('"action" is not an option');
});

test.each([
  'parse(text)',
  'p\\u0061rse(text)',
  'read<Order>(text)',
  'read<Map<string, Order>>(text)',
  'run(given as Set<Order>, read<Order>(text))',
  'store.useState<Order>()',
  "import { useState } from './hooks'; useState<Order>()",
  'const { useRef } = hooks; useRef<Order>()',
  'class Map<T> {} new Map<Order>()',
  'checked(run)',
  "'use server'",
  'new Store<Order>\n',
  'class A extends B<Order> { constructor() { super(); } }',
])('the Turbopack filter matches %j', (text) => {
  expect(CALL_PATTERNS.some((pattern) => pattern.test(text))).toBe(true);
});

test('the Turbopack filter skips built-in and React generics', () => {
  const text =
    "import { useRef, useState } from 'react'; useState<Order | null>(null); useRef(new Map<string, Set<Order>>());";
  expect(CALL_PATTERNS.filter((pattern) => pattern.test(text))).toEqual([]);
});
