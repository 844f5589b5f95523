// Queries, forms, headers and flat objects.
import { expectIssues, testParsing, type Case } from '../../support/parsing-cases.js';

const createQuery = (text: string) => new URLSearchParams(text);
function createForm(...entries: [string, string | Blob][]) {
  const formData = new FormData();
  for (const [name, value] of entries) formData.append(name, value);
  return formData;
}
const file = new File(['a'], 'a.txt');
const text = { coerce: true } as const;

/** Returns a case for `names` as a query, as a form and as a flat object, which has an array for a repeated name. */
function createCasesForEachInput(type: string, names: string, expected: Case[2], options?: Case[3]): Case[] {
  const searchParams = createQuery(names);
  const flat = [...searchParams.keys()].map((name) => [
    name,
    searchParams.getAll(name).length > 1 ? searchParams.getAll(name) : searchParams.get(name),
  ]);
  return [searchParams, createForm(...searchParams), Object.fromEntries(flat)].map((value) => [
    type,
    value,
    expected,
    options,
  ]);
}

testParsing(
  {
    entries: {
      dynamic: 'text',
      cases: [
        ['{ size?: string; get?: string; sort?: string }', createQuery('a=1'), {}],
        ['{ tags: string[]; q: string }', createQuery('tags=a&q=b'), { tags: ['a'], q: 'b' }],
        ['{ q: string }', createQuery('q=a&q=b'), expectIssues('type at q')],
        ['{ q: string }', createQuery(''), expectIssues('missing at q')],
        ['{ near: { zip: string } }', createForm(['near.zip', '1']), { near: { zip: '1' } }],
        ['Record<string, string>', createQuery('a.b=1&__proto__=2'), JSON.parse('{ "a.b": "1", "__proto__": "2" }')],
        ['Record<string, string[]>', createQuery('a=1&b=2&b=3'), { a: ['1'], b: ['2', '3'] }],
        ['{ query: { q: string } }', { query: createQuery('q=a&b=1') }, { query: { q: 'a' } }],
        ['{ q?: string } | null', createQuery('q=a'), { q: 'a' }],
        ["{ k: 'a'; x: string } | { k: 'b' }", createForm(['k', 'a'], ['x', '1']), { k: 'a', x: '1' }],
        ['{ q: string }', createQuery('q=a&b=1'), expectIssues('unknown_key at b'), { exact: true }],
        ['{ q: string }', createQuery('q=a&b=1'), { q: 'a', b: '1' }, { keepUnknown: true }],
        ['{ constructor?: string; toString?: string }', createQuery('toString=a'), { toString: 'a' }],
        [
          "{ 'X-Trace': string; accept: string }",
          new Headers({ 'x-TRACE': 'a', Accept: 'b', c: '' }),
          { 'X-Trace': 'a', accept: 'b' },
        ],
        ["{ 'Content-Length': number }", new Headers({ 'content-length': '5' }), { 'Content-Length': 5 }, text],
        [
          "{ 'X-Event': 'a'; 'X-Id': string } | { 'X-Event': 'b' }",
          new Headers({ 'x-event': 'a', 'x-id': '1' }),
          { 'X-Event': 'a', 'X-Id': '1' },
        ],
        ["{ Authorization: string } | { 'X-Key': string }", new Headers({ 'x-key': 'a' }), { 'X-Key': 'a' }],
        ["{ 'X-Trace': string }", new Headers({ 'x-trace': 'a' }), { 'X-Trace': 'a' }, { exact: true }],
        [
          "{ 'Set-Cookie': string[] }",
          new Headers([
            ['set-cookie', 'a=1'],
            ['set-cookie', 'b=2'],
          ]),
          { 'Set-Cookie': ['a=1', 'b=2'] },
        ],
        [
          "{ Accept: string[] & Split<','> }",
          new Headers([
            ['accept', 'a'],
            ['accept', 'b'],
          ]),
          { Accept: ['a', 'b'] },
          text,
        ],
        ['{ Q?: string }', createQuery('q=a'), {}],
      ],
    },
    files: {
      cases: [
        [
          '{ one: File; many: File[] }',
          createForm(['one', file], ['many', file]),
          ({ one, many }) => expect([one.name, many[0].name]).toEqual(['a.txt', 'a.txt']),
        ],
        [
          '{ docs: { scan: Blob }[] }',
          createForm(['docs[0].scan', file]),
          ({ docs }) => expect(docs[0].scan.size).toBe(1),
          text,
        ],
        ['{ name: string }', createForm(['name', file]), expectIssues('type at name'), text],
        [
          '{ query: URLSearchParams }',
          { query: createQuery('a=1') },
          (result, searchParams) => expect(result.query).toBe(searchParams.query),
          text,
        ],
      ],
    },
    'nested keys': {
      dynamic: 'text',
      options: text,
      cases: [
        ...createCasesForEachInput('{ a: { b: { c: number; d: number } } }', 'a.b.c=1&a[b][d]=2&a.x=3', {
          a: { b: { c: 1, d: 2 } },
        }),
        ...createCasesForEachInput('{ a: { n: number; t: string[] }[] }', 'a[1].n=2&a[1].t[]=y&a[0][n]=1&a[0].t=x', {
          a: [
            { n: 1, t: ['x'] },
            { n: 2, t: ['y'] },
          ],
        }),
        ...createCasesForEachInput('{ a: number[] }', 'a[4000000000]=3&a[10]=2&a[9]=1', { a: [1, 2, 3] }),
        ...createCasesForEachInput('{ a: number[] }', 'a[]=1&a[]=2', { a: [1, 2] }),
        ...createCasesForEachInput('{ a: number[][] }', 'a[0][]=1&a[0][]=2&a[1][0]=3', { a: [[1, 2], [3]] }),
        ...createCasesForEachInput('{ a: [number, boolean] }', 'a[1]=no&a[0]=1', { a: [1, false] }),
        ...createCasesForEachInput("{ 'a.b': number; a?: { b?: number; c: number } }", 'a.b=1&a.c=2', {
          'a.b': 1,
          a: { c: 2 },
        }),
        ...createCasesForEachInput("{ 'a[]': string[]; a?: string[] }", 'a[]=x', { 'a[]': ['x'] }),
        ...createCasesForEachInput('{ f: Record<string, number> }', 'f[a]=1&f.b=2&f[c.d]=3', {
          f: { a: 1, b: 2, 'c.d': 3 },
        }),
        ...createCasesForEachInput('{ f: Record<number, string> }', 'f[5]=a', { f: { 5: 'a' } }),
        ...createCasesForEachInput(
          'Record<string, { gt: number }>',
          'age[gt]=1&__proto__[gt]=2',
          JSON.parse('{ "age": { "gt": 1 }, "__proto__": { "gt": 2 } }'),
        ),
        ...createCasesForEachInput("{ p: { k: 'a'; n: number } | { k: 'b' } }", 'p.k=a&p.n=1', { p: { k: 'a', n: 1 } }),
        ...createCasesForEachInput('{ a?: { n: number & Default<1>; m?: number } }', 'a.m=', { a: { n: 1 } }),
        ...createCasesForEachInput('{ a: { n: number }[] }', 'a[7].n=x', expectIssues('conversion at a.0.n')),
        ...createCasesForEachInput('{ a: { n: number } }', 'a.n=1&a.m=2', expectIssues('unknown_key at a.m'), {
          exact: true,
        }),
        ...createCasesForEachInput(
          '{ a: { n: number } }',
          'a.n=1&a.m=2',
          { a: { n: 1, m: '2' } },
          { keepUnknown: true },
        ),
        ...createCasesForEachInput('{ a?: string }', 'a.b=1&constructor.prototype.x=1', {}),
        ...createCasesForEachInput('{ a: number[] }', 'a.length=9', expectIssues('type at a.0')),
        ...createCasesForEachInput('{ a: unknown; b?: { c: 1 } }', 'a=1&a.b=2', { a: '1' }),
        ['{ a: { b: number } }', { a: { b: '1' }, 'a.b': '2' }, { a: { b: 1 } }],
        ['{ a?: { b: number } }', { 'a.b': 1 }, {}, { coerce: false }],
      ],
    },
  },
  '',
  { compilerOptions: { lib: ['es2022', 'dom'] } },
);
