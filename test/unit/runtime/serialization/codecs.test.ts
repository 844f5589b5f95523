// The codec for decimal.js is the one in docs/guides/serialization.md.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Decimal } from 'decimal.js';
import { fromDescription } from '../../../../src/dynamic.js';
import { compileWithAjv } from '../../support/ajv.js';
import { compile, compileCleanly } from '../../support/compile.js';
import { createModuleLoader } from '../../support/load.js';
import { CHECKOUT } from '../../support/project.js';
import { createServedProject } from '../../support/service.js';
import { generateSamples } from '../../support/random/samples.js';

const page = readFileSync(join(CHECKOUT, 'docs/guides/serialization.md'), 'utf8');
const getCodeBlock = (name: string) =>
  page
    .split('```')
    .find((block) => block.includes(`// src/${name}\n`))!
    .replace(/.*/, '');

const CODECS = `${getCodeBlock('codecs.ts')}
  import type { Pattern, SatisfiesAsync } from 'guardsmith';
  export class Money { constructor(readonly amount: Decimal, readonly currency: string) {} }
  export const money: Codec<Money, { amount: Decimal; currency: string & Pattern<'^[A-Z]{3}$'> }> = {
    is: (value) => value instanceof Money,
    decode: ({ amount, currency }) => new Money(amount, currency),
    encode: (value) => ({ ...value, secret: 1 }),
  };
  export class Handle { constructor(readonly text: string) {} }
  export const isFree = async (text: string) => text !== 'root';
  export const handle: Codec<Handle, string & SatisfiesAsync<typeof isFree>> = {
    is: (value) => value instanceof Handle,
    decode: (text) => new Handle(text),
    encode: ({ text }) => text,
  };`;
const codecs = Object.fromEntries(
  ['Decimal', 'Money', 'Handle'].map((name) => [name, `./codecs#${name.toLowerCase()}`]),
);
const settings = { options: { codecs }, packages: ['decimal.js'] };

const HEAD = `import { Decimal } from 'decimal.js';
  import * as g from 'guardsmith';
  import { arbitraryFor } from 'guardsmith/testing';
  import type { Handle, Money } from './codecs';
  interface Invoice { total: Decimal; tip?: Decimal | null; paid: Money[]; rates?: Map<string, Decimal> }`;

const program = compileCleanly(
  {
    'codecs.ts': CODECS,
    'invoice.ts': getCodeBlock('invoice.ts'),
    'main.ts': `${HEAD}
      export const direct = {
        is: (value: unknown) => g.isA<Invoice>(value),
        parse: (value: unknown, options?: g.ParseOptions) => g.parse<Invoice>(value, options),
        parseJson: (text: string) => g.parseJson<Invoice>(text),
        tryParseJson: (text: string) => g.tryParseJson<Invoice>(text),
        encode: (value: Invoice) => g.encode<Invoice>(value),
        stringify: (value: Invoice) => g.stringify<Invoice>(value),
      };
      export const schema = g.schemaFor<Invoice>();
      export const description = g.reflect<Invoice>();
      export const jsonSchema = g.jsonSchemaFor<Invoice>();
      export const totals = arbitraryFor<Invoice>();
      export const handles = g.schemaFor<{ name: Handle }>({ coerce: 'json' });
      export const total: string = g.encode<{ total: Decimal }>({ total: new Decimal(1) }).total;`,
  },
  settings,
);
const moduleExports = program.load();
const values = program.load('codecs.ts');

const TEXT =
  '{"total":"0.1","tip":null,"paid":[{"amount":"12345678901234567890.01","currency":"EUR"}],"rates":[["a","2"]]}';
const invoice = {
  total: new Decimal('0.1'),
  tip: null,
  paid: [new values.Money(new Decimal('12345678901234567890.01'), 'EUR')],
  rates: new Map([['a', new Decimal(2)]]),
};

test('the documented example returns the documented output', () => {
  expect(program.load('invoice.ts').text).toBe('{"total":"0.3"}');
});

describe.each([
  ['direct calls', moduleExports.direct],
  ['a compiled schema', moduleExports.schema],
  ['a dynamic schema', fromDescription(moduleExports.description, { values })],
])('%s', (_, checks) => {
  test('converts to and from the serialized type', () => {
    expect(checks.parseJson(TEXT)).toStrictEqual(invoice);
    expect(checks.stringify(invoice)).toBe(TEXT);
    expect(checks.encode(invoice)).toEqual(JSON.parse(TEXT));
  });

  test('a guard calls is(), and decode() runs only with a coercion mode', () => {
    expect([invoice, JSON.parse(TEXT), { ...invoice, total: { ...invoice.total } }].map(checks.is)).toEqual([
      true,
      false,
      false,
    ]);
    expect(checks.parse(invoice).total).toBe(invoice.total);
    expect(() => checks.parse({ total: '1', paid: [] })).toThrow('total: expected Decimal, got string');
    for (const coerce of [true, 'dates', 'json', 'form', 'env'])
      expect(checks.parse({ total: '1.50', paid: [] }, { coerce }).total).toEqual(new Decimal('1.5'));
  });

  test('a decoding failure is an issue at its path that does not quote the input', () => {
    const { issues } = checks.tryParseJson('{"total":"secret","tip":0.1,"paid":[{"amount":"1","currency":"secret"}]}');
    expect(issues).toMatchObject([
      { code: 'conversion', path: ['total'] },
      { path: ['tip'] },
      { code: 'constraint', path: ['paid', 0, 'currency'] },
    ]);
    expect(JSON.stringify(issues)).not.toContain('secret');
  });

  test('validates the value and the result of encode()', () => {
    expect(() => checks.stringify({ ...invoice, total: '1' })).toThrow('total: expected Decimal');
    const paid = [new values.Money(invoice.total, 'euro')];
    expect(() => checks.encode({ ...invoice, paid })).toThrow('paid[0].currency: expected');
  });
});

test('JSON Schema describes the serialized type, and random values round-trip', () => {
  expect(moduleExports.jsonSchema.$defs.Decimal).toEqual({ type: 'string' });
  const matchesSchema = compileWithAjv(moduleExports.jsonSchema, 'draft-2020-12');
  for (const value of generateSamples(moduleExports.totals, { seed: 1, numRuns: 30 })) {
    const text = moduleExports.schema.stringify(value);
    expect(matchesSchema(JSON.parse(text))).toBe(true);
    expect(moduleExports.schema.stringify(moduleExports.schema['~standard'].validate(JSON.parse(text)).value)).toBe(
      text,
    );
  }
});

test('serializing a Decimal without a codec is a compile error', () => {
  const source = `import type { Decimal } from 'decimal.js'; import { stringify } from 'guardsmith';
    stringify<{ total: Decimal }>(null!);`;
  expect(compile(source, { packages: ['decimal.js'] }).diagnostics).toMatchObject([
    { code: 90017, message: expect.stringMatching(/\.total: Decimal.*codec/s) },
  ]);
});

describe('an async refinement is never skipped', () => {
  const calls = ['parseJson', 'tryParseJson', 'encode', 'stringify'];

  test('by a direct call, whether it is on the type, on the result of EncodeWith or on the serialized type of a codec', () => {
    const types = ['Name', 'Handle', 'number & g.EncodeWith<typeof toName>'];
    const source = `${HEAD} import { isFree } from './codecs';
      type Name = string & g.SatisfiesAsync<typeof isFree>;
      export const toName = (id: number): Name => String(id);
      ${calls.flatMap((call) => types.map((type) => `g.${call}<{ name: ${type} }>(null!);`)).join('\n')}`;
    const { diagnostics } = compile({ 'codecs.ts': CODECS, 'main.ts': source }, settings);
    expect(diagnostics.map(({ message }) => /SatisfiesAsync/.test(message))).toEqual(Array(12).fill(true));
  });

  test('by a schema', async () => {
    for (const call of calls)
      expect(() => moduleExports.handles[call]('{"name":"root"}')).toThrow(`${call} is synchronous`);
    expect(await moduleExports.handles.parseAsync({ name: 'ada' })).toStrictEqual({ name: new values.Handle('ada') });
    expect(await moduleExports.handles.tryParseAsync({ name: 'root' })).toMatchObject({ issues: [{ path: ['name'] }] });
  });
});

test.each([6, 7] as const)('a codec and EncodeWith are read on TypeScript %i', (version) => {
  const files = {
    'codecs.ts': `import type { Codec } from 'guardsmith';
      export class Cents { #count: number; constructor(count: number) { this.#count = count; } count() { return this.#count; } }
      export const cents: Codec<Cents, bigint> = {
        is: (value) => value instanceof Cents, decode: (count) => new Cents(Number(count)), encode: (value) => BigInt(value.count()),
      };`,
    'main.ts': `import { parseJson, stringify, type EncodeWith, type ParseWith } from 'guardsmith';
      import type { Cents } from './codecs';
      const toTime = (date: Date) => date.getTime();
      const fromTime = (time: number) => new Date(time);
      interface Sale { price: Cents; at: Date & EncodeWith<typeof toTime> & ParseWith<typeof fromTime>; tags: Set<Date> }
      export const text = stringify<Sale>(parseJson<Sale>('{"price":5,"at":60,"tags":["2025-03-01"],"extra":1}'));`,
  };
  const project = createServedProject(files, { codecs: { Cents: './codecs#cents' } }, version);
  const outputs = Object.entries(files).map(([name, text]) => [
    name.replace('.ts', '.js'),
    project.service.compile(project.path(name), text, 'commonjs').code,
  ]);
  expect(createModuleLoader(project.directory, Object.fromEntries(outputs))('main.js').text).toBe(
    '{"price":"5","at":60,"tags":["2025-03-01T00:00:00.000Z"]}',
  );
});
