import { expectIssues, expectMessages, testParsing } from '../../support/parsing-cases.js';

const DAY = '2025-03-01T00:00:00.000Z';
const createQuery = (text: string) => new URLSearchParams(text);
const [text, dates] = [{ coerce: true }, { coerce: 'dates' }] as const;

testParsing(
  {
    'no key is lost': {
      dynamic: 'text',
      cases: [
        ['{ page?: number } | { cursor?: string }', { page: '2', cursor: 'c', x: 1 }, { page: 2, cursor: 'c' }, text],
        ['{ page?: number } | { cursor?: string }', createQuery('page=2'), { page: 2 }, text],
        ['{ page?: number } | { all?: boolean }', createQuery('page=2&all=1'), { page: 2, all: true }, text],
        [
          '{ a: { x?: number } } | { a: { y?: Date } }',
          { a: { x: 1, y: DAY, z: 1 } },
          { a: { x: 1, y: new Date(DAY) } },
          dates,
        ],
        ['{ a: 1 }[] | { a: 1; at: Date }[]', [{ a: 1, at: DAY, z: 1 }], [{ a: 1, at: new Date(DAY) }], dates],
        [
          '({ id: number } | { id: number; at: Date })[]',
          [{ id: 1, at: DAY }, { id: 2 }],
          [{ id: 1, at: new Date(DAY) }, { id: 2 }],
          dates,
        ],
        ['{ id: number } | { id: number; tags: string[] }', { id: 1, tags: 'a' }, { id: 1, tags: ['a'] }, text],
        ['{ id: string } | { id: number; n: number }', { id: '1', n: '2' }, { id: '1', n: 2 }, text],
        ['{ id: number } | { id: number; a: string; b: number & Default<1> }', { id: 1, a: 'a' }, { id: 1, a: 'a' }],
        [
          "{ k: 'a'; x: 1 } | { k: 'a'; y: Date } | { k: 'b'; z: 1 }",
          { k: 'a', x: 1, y: DAY, z: 1 },
          { k: 'a', x: 1, y: new Date(DAY) },
          dates,
        ],
        [
          '{ q?: string } | { near: { zip: number } }',
          createQuery('q=a&near.zip=1'),
          { q: 'a', near: { zip: 1 } },
          text,
        ],
        [
          '{ q?: string } | { near: { zip: number } }',
          { q: 'a', 'near[zip]': '1' },
          { q: 'a', near: { zip: 1 } },
          text,
        ],
        [
          '{ s: Set<{ x: 1 }> } | { s: Set<{ y: 1 }> }',
          { s: [{ x: 1, y: 1, z: 1 }] },
          { s: new Set([{ x: 1, y: 1 }]) },
          { coerce: 'json' },
        ],
        [
          '{ s: Uint8Array; x: 1 } | { s: Uint8Array; y: 1 }',
          { s: 'AQ==', x: 1, y: 1 },
          { s: new Uint8Array([1]), x: 1, y: 1 },
          { coerce: 'json' },
        ],
        ['Record<string, number> | { a: number }', { a: 1, b: 2 }, { a: 1, b: 2 }],
        ['Record<string, { x: 1 }> | Record<string, { y: 1 }>', { a: { x: 1, y: 1, z: 1 } }, { a: { x: 1, y: 1 } }],
        [
          'Map<string, { x: 1 }> | Map<string, { y: 1 }>',
          new Map([['a', { x: 1, y: 1, z: 1 }]]),
          new Map([['a', { x: 1, y: 1 }]]),
        ],
        ['[{ x: 1 }] | { y: 1 }[]', [{ x: 1, y: 1, z: 1 }], [{ x: 1, y: 1 }]],
        ['{ a: unknown } | { a: { x: 1 } }', { a: { x: 1, y: 1 }, b: 1 }, { a: { x: 1, y: 1 } }],
        [
          '{ id: number } | { id: number; a: number } | { id: number; a: boolean; b: string }',
          { id: 1, a: '1', b: 'b' },
          { id: 1, b: 'b' },
          text,
        ],
      ],
    },
    'members that disagree': {
      dynamic: 'text',
      cases: [
        ['{ a?: number & Default<1>; x?: 1 } | { a?: number & Default<2>; y?: 1 }', { x: 1, y: 1 }, { x: 1, y: 1 }],
        ['{ a?: number & Default<1>; x?: 1 } | { a?: number & Default<1>; y?: 1 }', {}, { a: 1 }],
        ['{ o: { a?: number & Default<1> } } | { o: { a?: string & Default<"b"> } }', { o: {} }, { o: {} }],
        ['{ a?: number & Default<1> }[] | { a?: number & Default<2> }[]', [{}], [{}]],
        [
          '{ a: (number & Default<1>) | undefined } | { a: (number & Default<2>) | undefined }',
          { a: undefined },
          { a: undefined },
        ],
        [
          '{ a?: number & Default<1>; x: 1 } | { a?: string; y: 1 }',
          { x: 1, y: 1 },
          (result) => expect(result).toMatchObject({ x: 1, y: 1 }),
        ],
        [
          '{ a?: number & Default<1>; b?: string; x?: 1 } | { a?: string; b?: number & Default<2>; y?: 1 }',
          { x: 1, y: 1 },
          { x: 1, y: 1 },
        ],
        ['{ at: string } | { at: Date }', { at: DAY }, { at: DAY }, dates],
        ['{ a: number } | { a: boolean }', { a: '1' }, expectIssues('conversion at a'), text],
      ],
    },
    'one or many': {
      dynamic: 'text',
      options: text,
      cases: [
        ['{ id: number | number[] }', createQuery('id=1&id=2'), { id: [1, 2] }],
        ['{ id: number | number[] }', createQuery('id[]=1'), { id: [1] }],
        ['{ id?: number | number[] }', { id: '1' }, { id: 1 }],
        ['{ id?: number | number[] }', { id: '' }, {}],
        ['{ id: string | string[] }', createQuery('id=a,b'), { id: 'a,b' }],
        ['{ id: boolean | boolean[] }', createQuery('id=yes'), { id: true }],
        ['{ id: Date | Date[] }', createQuery(`id=${DAY}`), { id: new Date(DAY) }],
        ["{ id: 'a' | 'b' | ('a' | 'b')[] }", createQuery('id=a'), { id: 'a' }],
        ['{ id: 1 | 2 | (1 | 2)[] }', createQuery('id=2'), { id: 2 }],
        ["{ id: number | (number[] & Split<','>) }", createQuery('id=1,2'), { id: [1, 2] }],
        ['{ id: number | string[] }', createQuery('id=a'), { id: ['a'] }],
        ['{ o: { n: number } | { n: number }[] }', createQuery('o.n=1'), { o: { n: 1 } }],
        ['{ o: { n: number } | { n: number }[] }', createQuery('o[0].n=1'), { o: [{ n: 1 }] }],
        ['{ id: number } | { id: number[] }', createQuery('id=1'), { id: 1 }],
        ['{ id: number } | { id: number[] }', { id: '1' }, { id: 1 }],
        ['{ id: Date[]; a?: 1 } | { id: Date }', createQuery(`id=${DAY}`), { id: new Date(DAY) }],
        ['number[] | number[][]', ['1'], [1]],
        ['{ id: string } | { id: string[] }', createQuery('id=a'), { id: 'a' }],
        ['{ id: number | number[] }', createQuery('id=x'), expectIssues('conversion at id')],
      ],
    },
    'lists of themselves': {
      options: text,
      cases: [
        ['Labelled', 'a', expectIssues('type at 0')],
        ['Parted', 'a', expectIssues('type at 0')],
      ],
    },
    issues: {
      dynamic: 'text',
      validates: true,
      cases: [
        ['{ a: { id: number } } | { a: { id: number }; b: 1 }', { a: { id: '' } }, expectIssues('type at a.id')],
        [
          '{ id: number; a?: 1 } | { id: boolean; b?: 1 }',
          { id: '' },
          expectMessages('id: expected number | boolean, got string'),
        ],
        ['{ id: number; a?: 1 } | { id: number; b?: 1 }', {}, expectIssues('missing at id')],
        ['{ a: { b: { c: 1 } } } | { a: string }', { a: { b: { c: 2 } } }, expectIssues('type at a.b.c')],
        ['{ a: string; b: string } | { a: { x: 1 }; b: string }', { a: { x: 2 }, b: '' }, expectIssues('type at a.x')],
        ['string[] | number[]', ['a', 'b', 1], expectIssues('type at 2')],
        ['string[] | number[]', [true], expectIssues('type at 0')],
        ['{ a: 1 }[] | { b: 1 }[]', [{ b: 1 }, { b: 2 }], expectIssues('type at 1.b')],
        ['number[][] | string[][]', [[1], [2, null]], expectIssues('type at 1.1')],
        ['[number, string] | [string, number]', [1, 2], expectIssues('type at 1')],
        ['Record<string, number> | Record<string, string>', { a: 1, b: 2, c: null }, expectIssues('type at c')],
        ['Set<number> | Set<string>', new Set([1, 2, true]), expectIssues('type at 2')],
        ['{ a: number & Minimum<1> } | { a: string }', { a: 0 }, expectIssues('constraint at a')],
        ['{ a: 1 } | { b: 1 }', {}, expectIssues('union at ')],
        ["{ to: (string & Format<'email', 'No address'>) | '' }", { to: 'a' }, expectMessages('No address')],
        [
          "{ to?: (string & Format<'email', 'No address'>) | (string & Format<'uuid'>) | null }",
          { to: 'a' },
          expectMessages('No address'),
        ],
        ["(string & Format<'uuid'>) | (string & MinLength<5, 'Too short'>) | number", 'a', expectMessages('Too short')],
        ["(number & Minimum<10, 'Ten or more'>) | (number & Maximum<0>)", 5, expectMessages('Ten or more')],
        ["(string[] & MinItems<2, 'Two or more'>) | (string[] & MaxItems<0>)", ['a'], expectMessages('Two or more')],
        [
          "{ a: string & MinLength<2, 'Too short'>; x?: 1 } | { a: string & Format<'uuid'>; y?: 1 }",
          { a: 'a' },
          expectMessages('Too short'),
        ],
      ],
    },
    messages: {
      dynamic: 'text',
      validates: true,
      cases: [
        [
          "'memory' | 'disk'",
          'postgres://u:hunter2@h/db',
          expectMessages('expected "disk" | "memory", got another string'),
        ],
        [
          "'memory' | 'disk'",
          'memry',
          expectMessages('expected "disk" | "memory", got "memry"; did you mean "memory"?'),
        ],
        [
          "{ k: 'a'; x: 1 } | { k: 'b' }",
          { k: 'hunter2' },
          expectMessages('k: expected "a" | "b", got another string'),
        ],
        ["'on' | 'off'", '42', expectMessages('expected "off" | "on", got another string')],
        ['1 | 2', '1', expectMessages('expected 1 | 2, got string')],
        ['1 | 2', 1234, expectMessages('expected 1 | 2, got number')],
      ],
    },
    advice: {
      options: text,
      cases: [
        [
          'string[]',
          'a,b',
          expectMessages(
            'cannot read this string as string[]: it has a comma, so it could be one item or several; pass an array',
          ),
        ],
      ],
    },
    defaults: {
      dynamic: 'description',
      cases: [
        ['Patch<{ post: Post }>', { post: {} }, { post: {} }],
        ['Patch<Post>', { meta: {} }, { meta: { views: 0 } }],
        ['Patch<Post>', { lines: [{}], at: DAY }, { lines: [{ qty: 1 }], at: new Date(DAY) }, dates],
        ['Patch<Post>', { title: '' }, expectIssues('constraint at title')],
        ['Partial<Post>', { meta: {} }, { meta: { views: 0 } }],
        ['Partial<Post>', { isPublic: undefined }, { isPublic: undefined }],
        ['Partial<Post>', createQuery('isPublic='), {}, text],
        ['Partial<Post>[] | null', [{}], [{}]],
        ["Partial<Post> & Pick<Post, 'title'>", { title: 'a' }, { title: 'a' }],
        ["Pick<Post, 'isPublic'> | Partial<Post>", {}, {}],
        [
          "{ a: Pick<Post, 'isPublic'>; b: Partial<Pick<Post, 'isPublic'>> }",
          { a: {}, b: {} },
          { a: { isPublic: false }, b: {} },
        ],
        ['Record<string, number & Default<1>>', {}, {}],
        ['{ n: number & Default<1>; run(): void }', () => ({ run() {} }), ({ n }) => expect(n).toBe(1)],
      ],
    },
    ParseWith: {
      cases: [
        [
          '{ a?: string & ParseWith<typeof blankToUndefined> }',
          { a: '' },
          (result) => expect(result.a).toBeUndefined(),
        ],
        ['{ a: (string & ParseWith<typeof blankToUndefined>) | undefined }', { a: '' }, { a: undefined }],
        ['{ a: string & ParseWith<typeof blankToNull> }', { a: '' }, expectIssues('type at a')],
        ['{ a?: string & ParseWith<typeof blankToNull> }', { a: '' }, expectIssues('type at a')],
        ['((string & MinLength<2> & ParseWith<typeof blankToNull>) | null)[]', ['', 'ab', null], [null, 'ab', null]],
        ['{ a: (number & ParseWith<typeof blankToNull>) | null }', createQuery('a='), { a: null }, text],
        ['{ a?: (number & ParseWith<typeof blankToNull>) | null }', createQuery('a='), {}, text],
        ['{ a: (Date & ParseWith<typeof blankToNull>) | null }', { a: DAY }, { a: new Date(DAY) }, dates],
        ["{ a: (('x' | 'y') & ParseWith<typeof blankToNull>) | null }", { a: '' }, { a: null }],
        ['{ a: (boolean & ParseWith<typeof blankToNull>) | null }', { a: '' }, { a: null }],
        ['{ a: ({ n: 1 } & ParseWith<typeof blankToNull>) | null }', { a: '' }, { a: null }],
        ['{ a: ({ n: 1 } & ParseWith<typeof fromJson>) | null }', { a: '{"n":1,"m":2}' }, { a: { n: 1 } }],
        ['{ a: (number & ParseWith<typeof fromJson>) | boolean[] }', { a: '[true]' }, { a: [true] }],
        [
          '{ a: (({ n: 1 } | { m: 2 }) & ParseWith<typeof fromJson>) }',
          { a: '{"n":1,"m":2,"z":3}' },
          { a: { n: 1, m: 2 } },
        ],
        ['{ fee: number & ParseWith<typeof toCents> & Default<500> }', { fee: 5 }, { fee: 500 }],
        ['{ fee?: number & ParseWith<typeof toCents> & Default<500> }', createQuery(''), { fee: 500 }, text],
        ["{ fee: number & ParseWith<typeof toCents> & Default<'5'> }", {}, { fee: 500 }],
        ['{ fees: (number & ParseWith<typeof toCents>)[] & Default<[500]> }', {}, { fees: [500] }],
        ['{ fee: (number & ParseWith<typeof toCents> & Default<null>) | null }', {}, { fee: null }],
        [
          '{ fee: number & ParseWith<typeof toCents>; a?: 1 } | { fee: number & ParseWith<typeof toCents>; b?: 1 }',
          { fee: 5, a: 1, b: 1 },
          { fee: 500, a: 1, b: 1 },
        ],
        [
          '{ fee: number & ParseWith<typeof toCents>; run(): void }',
          () => ({ fee: 5, run() {} }),
          ({ fee }) => expect(fee).toBe(500),
        ],
        [
          '{ fee: Fee; a?: 1 } | { fee: Fee; b?: 1 }',
          { fee: 5, b: 1 },
          ({ fee, b }) => expect([fee.cents, b]).toEqual([500, 1]),
        ],
        ['(number & ParseWith<typeof toCents>) | string[]', 5, 500],
      ],
    },
  },
  `interface Post {
     title: string & MinLength<1>;
     isPublic: boolean & Default<false>;
     at: Date;
     meta: { views: number & Default<0> } & Default<{}>;
     lines: { qty: number & Default<1> }[];
   }
   type Labelled = Labelled[] & { label?: string };
   type Parted = Parted[] & Split<','>;
   class Money { constructor(readonly cents: number) {} }
   type Fee = InstanceOf<typeof Money> & ParseWith<typeof toMoney>;
   function toMoney(value: unknown) { return new Money(toCents(value)); }
   function blankToNull(value: unknown) { return value === '' ? null : value; }
   function blankToUndefined(value: unknown) { return value === '' ? undefined : value; }
   function fromJson(text: string): unknown { return JSON.parse(text); }
   function toCents(value: unknown) { return Math.round(Number(value) * 100); }`,
);
