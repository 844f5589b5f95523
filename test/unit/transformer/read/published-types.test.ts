// Guards for types from published packages, tested on real values.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'acorn';
import { compileGuard } from '../../support/compile.js';
import { CHECKOUT } from '../../support/project.js';

test("ESTree's Program accepts a parsed library and rejects any unknown node type", () => {
  const guard = compileGuard(`import('estree').Program`, { packages: ['@types/estree'] });
  const program = parse(readFileSync(require.resolve('acorn'), 'utf8'), { ecmaVersion: 2022 });
  expect(guard(program)).toBe(true);

  const nodes: Record<string, unknown>[] = [];
  JSON.stringify(program, (_, value) => (typeof value?.type === 'string' && nodes.push(value), value));
  const lastOfEachType = new Map(nodes.map((node) => [node.type, node]));
  expect(lastOfEachType.size).toBeGreaterThan(25);
  const accepted = [...lastOfEachType].filter(([type, node]) => {
    node.type = 'Unheard';
    const passes = guard(program);
    node.type = type;
    return passes;
  });
  expect(accepted).toEqual([]);
});

test("type-fest's PackageJson accepts installed manifests and rejects invalid fields", () => {
  const guard = compileGuard(`import('type-fest').PackageJson`, {
    packages: ['type-fest'],
    compilerOptions: { module: 'node20' },
  });
  const manifests = ['.', ...['acorn', 'eslint', 'jest', 'typescript'].map((name) => `node_modules/${name}`)].map(
    (directory) => JSON.parse(readFileSync(join(CHECKOUT, directory, 'package.json'), 'utf8')),
  );
  expect(manifests.filter((manifest) => !guard(manifest))).toEqual([]);
  const invalidFields = [
    { version: 1 },
    { type: 'amd' },
    { exports: { '.': { import: 1 } } },
    { author: {} },
    { own: [new Date()] },
  ];
  expect(invalidFields.filter((fields) => guard({ ...manifests[0], ...fields }))).toEqual([]);
});
