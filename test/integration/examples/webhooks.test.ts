import ts from 'typescript';
import { CHECKOUT } from '../support/paths.js';
import { Project } from '../support/project.js';

const EXAMPLE = 'examples/webhooks';

let clone: Project;
let startOutput: string;
let payloads: { event: string; payload: unknown; isValid: boolean }[];

/** Returns whether the compiler accepts each of `values` as a `WebhookEvent`. */
function checkAssignability(values: unknown[]) {
  const file = `${EXAMPLE}/oracle.ts`;
  clone.writeFile(
    file,
    [
      ...values.map((value) => `() => isValid(${JSON.stringify(value)});`),
      "import type { WebhookEvent } from '@octokit/webhooks-types';",
      // A generic constraint preserves literal types, like an annotation, but allows excess properties, like a guard.
      'declare function isValid<V extends WebhookEvent>(value: V): void;',
    ].join('\n'),
  );
  const program = ts.createProgram([clone.resolvePath(file)], {
    strict: true,
    module: ts.ModuleKind.Node16,
    lib: ['lib.es2022.d.ts'],
    types: [],
  });
  const source = program.getSourceFile(clone.resolvePath(file))!;
  const rejected = program
    .getSemanticDiagnostics(source)
    .map((d) => source.getLineAndCharacterOfPosition(d.start!).line);
  expect(rejected.filter((line) => line >= values.length)).toEqual([]);
  return values.map((_, line) => !rejected.includes(line));
}

beforeAll(async () => {
  clone = Project.fromDirectory(CHECKOUT);
  startOutput = await clone.runCommand('npm start');

  const events: { name: string; examples: unknown[] }[] = JSON.parse(
    clone.readFile(`${EXAMPLE}/node_modules/@octokit/webhooks-examples/api.github.com/index.json`),
  );
  const examples = events.flatMap(({ name, examples }) => examples.map((payload) => ({ event: name, payload })));
  const results = checkAssignability(examples.map(({ payload }) => payload));
  payloads = examples.map((example, index) => ({ ...example, isValid: results[index]! }));
});

test('the compiler accepts 278 of the 329 payloads', () => {
  expect(payloads).toHaveLength(329);
  expect(payloads.filter(({ isValid }) => isValid)).toHaveLength(278);
});

test('the guard agrees with the compiler on each payload', async () => {
  clone.writeFile(
    `${EXAMPLE}/results.js`,
    `const { isWebhookEvent } = require('./dist/guard.js');
     const payloads = require('@octokit/webhooks-examples').flatMap((event) => event.examples);
     console.log(JSON.stringify(payloads.map(isWebhookEvent)));`,
  );
  const results: boolean[] = JSON.parse(await clone.runCommand(`node ${EXAMPLE}/results.js`));

  const formatResult = (isValid: boolean, index: number) => `${index} (${payloads[index]?.event}): ${isValid}`;
  expect(results.map(formatResult)).toEqual(payloads.map(({ isValid }, index) => formatResult(isValid, index)));
});

test('npm start, in a fresh clone, prints the validation results and the stripped keys by event', () => {
  for (const name of new Set(payloads.map(({ event }) => event))) {
    const countPayloads = (result: boolean) =>
      payloads.filter(({ event, isValid }) => event === name && isValid === result).length;
    // The valid payloads have no undeclared key. The last test covers stripping.
    expect(startOutput).toMatch(
      new RegExp(`^${name} +${countPayloads(true)} +${countPayloads(false)} +${countPayloads(true)} +0$`, 'm'),
    );
  }
  expect(startOutput).toMatch(/^total +278 +51 +278 +0$/m);
  expect(startOutput).toContain('278 of 329 payloads match WebhookEvent.');
});

test('npm start parses with generated code', () => {
  const imports = clone.readFile(`${EXAMPLE}/dist/parse.js`).match(/guardsmith\/runtime\/[\w-]+/g);
  expect(imports).toContain('guardsmith/runtime/v4-decoding');
  expect(imports).not.toContain('guardsmith/runtime/v4-interpreter');
});

test('npm start prints why payloads are invalid', () => {
  expect(startOutput).toMatch(/^ +\d+ {2}repository\.is_template: missing; expected boolean$/m);
});

test('parse strips and counts undeclared keys at any depth, and preserves everything else', async () => {
  const validPayloads = payloads.filter(({ isValid }) => isValid);
  const extendedPayloads = validPayloads.map(({ event, payload }) => {
    const copy = JSON.parse(JSON.stringify(payload));
    const containers = [
      copy,
      copy.sender,
      copy.repository?.owner,
      copy.pull_request?.head.user,
      copy.issue?.labels?.[0],
    ];
    for (const container of containers) if (container) container.extra = { secret: true };
    return { event, payload: copy, count: containers.filter(Boolean).length };
  });
  clone.writeFile(`${EXAMPLE}/extra.json`, JSON.stringify(extendedPayloads));
  clone.writeFile(
    `${EXAMPLE}/parse-extra.js`,
    `const { countDroppedKeys } = require('./dist/dropped-keys.js');
     const { parsePayload } = require('./dist/parse.js');
     const results = require('./extra.json').map(({ event, payload }) => {
       const value = parsePayload(event, payload);
       return { value, dropped: countDroppedKeys(payload, value) };
     });
     require('node:fs').writeFileSync(__dirname + '/parsed.json', JSON.stringify(results));`,
  );
  await clone.runCommand(`node ${EXAMPLE}/parse-extra.js`);

  expect(JSON.parse(clone.readFile(`${EXAMPLE}/parsed.json`))).toEqual(
    validPayloads.map(({ payload }, index) => ({ value: payload, dropped: extendedPayloads[index]!.count })),
  );
});
