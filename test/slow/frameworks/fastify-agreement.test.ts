// For random types and values, a direct call, a schema, '~standard' and a Fastify route give the same result.
import { parse as parseQuery } from 'node:querystring';
import * as fc from 'fast-check';
import type { InjectOptions } from 'fastify';
import type { Issue } from '../../../src/index.js';
import { createApp } from '../../unit/runtime/fastify/create-app.js';
import { compile } from '../../unit/support/compile.js';
import { MARKERS } from '../../unit/support/markers.js';
import { listBatches, formatValue } from '../../unit/support/random/batch.js';
import { addUndeclaredKeys } from '../../unit/support/random/declared-keys.js';
import { generateSamples } from '../../unit/support/random/samples.js';
import { printType } from '../../unit/support/random/print-type.js';
import { createTypeArbitrary } from '../../unit/support/random/types.js';
import { createValidArbitrary, createNearMissArbitrary } from '../../unit/support/random/values.js';
import { toJsonModel, PREDICATES, addMarkers } from '../../unit/support/random/variants.js';
import { toEntries } from '../../unit/support/random/text-inputs.js';

const TYPE_COUNT = 40;
const FORM_TYPE = 'application/x-www-form-urlencoded';

/** Each type is wrapped in `{ item: T }`, since a query and a form are objects. */
function compileRandomTypes(seed: number) {
  const models = generateSamples(fc.noBias(createTypeArbitrary()), { seed, numRuns: TYPE_COUNT }).map((model, index) =>
    addMarkers(index % 2 === 0 ? toJsonModel(model) : model, seed + index, { satisfies: true }),
  );
  const lines = models.map((model, index) => {
    const { text, declarations } = printType(model, { prefix: `T${index}` });
    const calls = [
      `schema: schemaFor<W${index}>()`,
      ...['json', 'form'].map((mode) => `${mode}: (v: unknown) => tryParse<W${index}>(v, { coerce: '${mode}' })`),
      `query: (v: unknown) => tryParse<W${index}>(v, { coerce: true })`,
      `stringify: (v: W${index}) => stringify<W${index}>(v)`,
    ];
    return `${declarations} type W${index} = { item: ${text} }; export const load${index} = () => ({ ${calls.join()} });`;
  });
  const imports = "import { schemaFor, stringify, tryParse } from 'guardsmith';";
  const compiled = compile([...lines, imports, MARKERS, PREDICATES].join('\n'));
  const exported = compiled.load();
  // A type with no JSON form, such as `symbol`, is a compile error in `stringify`.
  const rejectedLines = new Set(compiled.diagnostics.map(({ line }) => line));
  return models.flatMap((model, index) => {
    if (rejectedLines.has(index + 1)) return [];
    const values = [createValidArbitrary(model), createNearMissArbitrary(model)]
      .flatMap((arbitrary) => generateSamples(arbitrary, { seed: seed + index, numRuns: 6 }))
      .map((item) => addUndeclaredKeys({ item }));
    return { source: lines[index], values, ...exported[`load${index}`]() };
  });
}

function summarizeResult({ value, issues }: { value?: unknown; issues?: readonly Issue[] }) {
  return issues
    ? `issues ${formatValue(issues.map(({ code, path }) => [code, ...path]))}`
    : `value ${formatValue(value)}`;
}

function tryStringify(stringify: (value: unknown) => string, value: unknown) {
  try {
    return stringify(value);
  } catch {
    return undefined;
  }
}

test.each(listBatches(1400).map(({ seed }) => seed))('all entry points agree for seed %i', async (seed) => {
  const types = compileRandomTypes(seed);
  let received: { value?: unknown; issues?: Issue[] };
  let returned: unknown;
  const { app } = await createApp((app) => {
    app.addContentTypeParser(FORM_TYPE, { parseAs: 'string' }, async (_: unknown, text: string) => parseQuery(text));
    for (const [index, { schema }] of types.entries()) {
      for (const requestPart of ['body', 'query'] as const)
        app.post(
          `/${index}/${requestPart}`,
          { schema: { [requestPart]: schema }, attachValidation: true },
          async (request) => {
            received = {
              value: request[requestPart],
              issues: (request.validationError as { issues?: Issue[] })?.issues,
            };
            return {};
          },
        );
      const options = { schema: { response: { 200: schema } } };
      app.get(`/${index}/data`, options, async () => returned);
      app.get(`/${index}/serialize`, options, async (_, reply) => reply.serialize(returned));
    }
  });

  const counts = { accepted: 0, rejected: 0, serialized: 0 };
  for (const [index, { source, values, schema, stringify, ...direct }] of types.entries()) {
    for (const value of values) {
      const expectedText = tryStringify(schema.stringify, value);
      const context = `${formatValue(value)} as ${source}`;
      // Compared as JSON values: the order in which the members of an overlapping union add their keys is unspecified.
      const [directJson, schemaJson] = [tryStringify(stringify, value), expectedText].map(
        (text) => text && JSON.parse(text),
      );
      expect([context, directJson]).toEqual([context, schemaJson]);
      returned = value;
      for (const path of ['data', 'serialize']) {
        const { statusCode, body } = await app.inject(`/${index}/${path}`);
        expect([context, path, statusCode === 200 ? body : undefined]).toEqual([context, path, expectedText]);
      }
      if (expectedText !== undefined) counts.serialized++;

      const entries = new URLSearchParams(toEntries(value));
      const createBodyRequest = (type: string, body: string) => ({
        url: `/${index}/body`,
        headers: { 'content-type': type },
        body,
      });
      const jsonTexts = [expectedText, tryStringify(JSON.stringify, value)].filter((text) => text !== undefined);
      const cases: [mode: string, input: unknown, request: InjectOptions][] = [
        ['query', entries, { url: `/${index}/query?${entries}` }],
        ['form', entries, createBodyRequest(FORM_TYPE, `${entries}`)],
        ...jsonTexts.map((text): (typeof cases)[0] => [
          'json',
          JSON.parse(text),
          createBodyRequest('application/json', text),
        ]),
      ];
      for (const [mode, input, request] of cases) {
        const libraryOptions = { coerce: mode === 'query' || mode };
        const expected = summarizeResult(direct[mode](input));
        received = {};
        await app.inject({ method: 'POST', ...request });
        const results = {
          schema: summarizeResult(schema.tryParse(input, libraryOptions)),
          standard: summarizeResult(schema['~standard'].validate(input, mode === 'json' ? {} : { libraryOptions })),
          fastify: summarizeResult(received),
        };
        const all = { schema: expected, standard: expected, fastify: expected };
        expect([mode, formatValue(input), source, results]).toEqual([mode, formatValue(input), source, all]);
        counts[expected.startsWith('value') ? 'accepted' : 'rejected']++;
      }
    }
  }
  expect(Math.min(...Object.values(counts))).toBeGreaterThan(100);
});
