import { expectIssues, expectMessages, testParsing } from '../../support/parsing-cases.js';

const DAY = '2025-03-01T00:00:00.000Z';
const snake = { keyCase: 'snake_case' } as const;
const createQuery = (text: string) => new URLSearchParams(text);

testParsing(
  {
    keyCase: {
      dynamic: 'text',
      options: snake,
      cases: [
        [
          '{ trackingURL: string; addressLine2: 1 }',
          { tracking_url: 'a', address_line2: 1 },
          { trackingURL: 'a', addressLine2: 1 },
        ],
        ['{ pageSize: 1 }', { 'page-size': 1 }, { pageSize: 1 }, { keyCase: 'kebab-case' }],
        ['{ pageSize: 1 }', { PageSize: 1 }, { pageSize: 1 }, { keyCase: 'PascalCase' }],
        ['{ pageSize: 1 }', { PAGE_SIZE: 1 }, { pageSize: 1 }, { keyCase: 'SCREAMING_SNAKE_CASE' }],
        [
          '{ aList: [{ aB: 1 }, { cD: 2 }[]] }',
          { a_list: [{ a_b: 1 }, [{ c_d: 2 }]] },
          { aList: [{ aB: 1 }, [{ cD: 2 }]] },
        ],
        ['Record<string, { aB: 1 }>', { someKey: { a_b: 1 } }, { someKey: { aB: 1 } }],
        ['{ rawData: unknown }', { raw_data: { a_b: 1, cD: 2 } }, { rawData: { a_b: 1, cD: 2 } }],
        ['{ /** @unchecked */ rawData: 1 }', { raw_data: 2 }, { rawData: 2 }],
        [
          '{ aB: 1 } & { cD: { eF: 1 } } & { cD: { gH: 1 } }',
          { a_b: 1, c_d: { e_f: 1, g_h: 1 } },
          { aB: 1, cD: { eF: 1, gH: 1 } },
        ],
        ['{ userId?: string }', { userId: 'a' }, {}],
        ['{ userId: string }', { userId: 'a' }, expectMessages('user_id: missing; expected string')],
        ['{ aB: { cD: number }[] }', { a_b: [{ c_d: '' }] }, expectIssues('type at a_b.0.c_d')],
        ['{ aB: 1 }[] & { length: 1 }', [{ AB: 1 }], [{ aB: 1 }], { keyCase: 'PascalCase' }],
      ],
    },
    SerializedName: {
      dynamic: 'text',
      cases: [
        ["{ userId: string & SerializedName<'uid'>; aB: 1 }", { uid: 'a', aB: 1 }, { userId: 'a', aB: 1 }],
        ["{ userId: string & SerializedName<'uid'>; aB: 1 }", { uid: 'a', a_b: 1 }, { userId: 'a', aB: 1 }, snake],
        ["{ userId: string & SerializedName<'userId'> }", { userId: 'a' }, { userId: 'a' }, snake],
        ["{ userId?: (string & SerializedName<'uid'>) | null }", { uid: null }, { userId: null }],
        ["{ isOn: boolean & SerializedName<'on'> & Default<true> }", { on: false }, { isOn: false }],
        ['{ /** @serializedName uid */ userId: string }', { uid: 'a' }, { userId: 'a' }],
        ['{ /** @serializedName "user id" */ userId: string }', { 'user id': 'a' }, { userId: 'a' }],
        ['{ /** @serializedName @type */ kind: string }', { '@type': 'a' }, { kind: 'a' }],
        ['{ /** @unchecked @serializedName raw */ data: 1 }', { raw: 2 }, { data: 2 }],
        ["Partial<Pick<{ userId: string & SerializedName<'uid'> }, 'userId'>>", { uid: 'a' }, { userId: 'a' }],
        ['Partial<{ /** @serializedName uid */ userId: string }>', { uid: 'a' }, { userId: 'a' }],
        ["{ a: 1 & SerializedName<'b'>; b: 2 & SerializedName<'a'> }", { a: 2, b: 1 }, { a: 1, b: 2 }],
        ["{ a: 1 & SerializedName<''> }", { '': 1 }, { a: 1 }],
        ["{ a?: 1 & SerializedName<'constructor'> }", {}, {}],
        ["{ a: 1 & SerializedName<'__proto__'> }", JSON.parse('{"__proto__":1}'), { a: 1 }],
        [
          "{ __proto__: { isAdmin: true } & SerializedName<'a'> }",
          { a: { isAdmin: true } },
          (result) => expect([Object.keys(result), result.isAdmin]).toEqual([['__proto__'], undefined]),
        ],
      ],
    },
    'a name belongs to the property that declares it': {
      dynamic: 'description',
      cases: [
        [
          "{ authorId: User['id']; editorId: User['tagged'] }",
          { authorId: 'a', editorId: 'b' },
          { authorId: 'a', editorId: 'b' },
        ],
        ["{ authorId: User['id'] & SerializedName<'by'> }", { by: 'a' }, { authorId: 'a' }],
        ['{ authorId: UserId }', { uid: 'a' }, { authorId: 'a' }],
        ['Patch<User>', { uid: 'a', tag: 'b' }, { id: 'a', tagged: 'b' }],
      ],
    },
    'undeclared keys': {
      dynamic: 'text',
      options: snake,
      cases: [
        ['{ aB?: 1 }', { a_b: 1, aB: 'x', c_d: 2 }, { aB: 1, c_d: 2 }, { keepUnknown: true }],
        ['{ aB?: 1 }', { aB: 'x' }, {}, { keepUnknown: true }],
        ['{ aB?: 1 }', { a_b: 1 }, { aB: 1 }, { exact: true }],
        ['{ aB?: 1 }', { aB: 1, c: 1 }, expectIssues('unknown_key at c', 'unknown_key at aB'), { exact: true }],
        ["{ aB: 'a'; [key: string]: string }", { a_b: 'a', c_d: 'c', eF: 'e' }, { aB: 'a', c_d: 'c', eF: 'e' }],
        ["{ aB: 'a'; [key: string]: string }", { a_b: 'a', aB: 'x' }, expectIssues('unknown_key at aB')],
        ["{ aB?: 'a'; [key: `a${string}`]: string | undefined }", { aB: 'x' }, expectIssues('unknown_key at aB')],
      ],
    },
    unions: {
      dynamic: 'text',
      options: snake,
      cases: [
        [
          "{ eventType: 'a'; aB: 1 } | { eventType: 'b'; cD: 1 }",
          { event_type: 'b', c_d: 1, a_b: 1 },
          { eventType: 'b', cD: 1 },
        ],
        ["{ eventType: 'a' } | { eventType: 'b' }", { event_type: 'c' }, expectIssues('type at event_type')],
        [
          "{ k: 'a' & SerializedName<'x'>; n: 1 } | { k: 'b' & SerializedName<'y'>; m: 1 }",
          { y: 'b', m: 1 },
          { k: 'b', m: 1 },
        ],
        [
          '{ aB: 1; inN: { xX: 1 } } | { cD: 1; inN: { yY: 1 } }',
          { a_b: 1, c_d: 1, in_n: { x_x: 1, y_y: 1, z: 1 } },
          { aB: 1, cD: 1, inN: { xX: 1, yY: 1 } },
        ],
        ['{ aB: 1 }[] | { cD: 1 }[]', [{ a_b: 1, c_d: 1 }], [{ aB: 1, cD: 1 }]],
        ['{ sentAt: string } | { sentAt: Date }', { sent_at: DAY }, { sentAt: DAY }, { coerce: 'dates' }],
        ['{ aB: number } | { aB: boolean }', { a_b: '1' }, expectIssues('conversion at a_b'), { coerce: true }],
        [
          '{ aB?: number & Default<1>; xX?: 1 } | { aB?: number & Default<2>; yY?: 1 }',
          { x_x: 1, y_y: 1 },
          { xX: 1, yY: 1 },
        ],
        [
          '{ aB?: number & Default<1>; xX?: 1 } | { aB?: number & Default<2>; yY?: 1 }',
          { a_b: 3, y_y: 1 },
          { aB: 3, yY: 1 },
        ],
      ],
    },
    defaults: {
      dynamic: 'text',
      options: snake,
      cases: [
        ['{ pageSize: number & Default<20> }', {}, { pageSize: 20 }],
        [
          '{ aB: { cD: number; eF: { gH?: 1 }[] } & Default<{ cD: 1; eF: [{ gH: 1 }] }> }',
          {},
          { aB: { cD: 1, eF: [{ gH: 1 }] } },
        ],
        ['{ aB: Record<string, { cD: 1 }> & Default<{ someKey: { cD: 1 } }> }', {}, { aB: { someKey: { cD: 1 } } }],
        [
          "{ a: ({ k: 1; v: 1 & SerializedName<'x'> } | { k: 2; v: 1 & SerializedName<'y'> }) & Default<{ k: 2; v: 1 }> }",
          {},
          { a: { k: 2, v: 1 } },
        ],
      ],
    },
    coercion: {
      dynamic: 'text',
      options: snake,
      cases: [
        [
          '{ pageSize: number; tagIds: number[] }',
          createQuery('page_size=2&tag_ids=1'),
          { pageSize: 2, tagIds: [1] },
          { coerce: true },
        ],
        ['{ aB: { cD: number }[] }', createQuery('a_b[0].c_d=1'), { aB: [{ cD: 1 }] }, { coerce: true }],
        [
          '{ isOn: boolean; isOff: boolean; aB?: number }',
          createQuery('is_on=on&a_b='),
          { isOn: true, isOff: false },
          { coerce: 'form' },
        ],
        [
          "{ url: string & SerializedName<'DATABASE_URL'>; db: { poolSize: number } }",
          { DATABASE_URL: 'a', DB__POOL_SIZE: '2' },
          { url: 'a', db: { poolSize: 2 } },
          { coerce: 'env' },
        ],
        [
          '{ byId: Map<string, { aB: bigint }> }',
          { by_id: [['a', { a_b: '1' }]] },
          { byId: new Map([['a', { aB: 1n }]]) },
          { coerce: 'json' },
        ],
        ['{ aB?: number; cD: 1 }', { a_b: null, c_d: 1 }, { cD: 1 }, { coerce: 'llm' }],
      ],
    },
    'user functions receive declared keys': {
      options: snake,
      cases: [
        ['Range', { min_value: 1, max_value: 2, a_note: '' }, { minValue: 1, maxValue: 2, aNote: '' }],
        ['Range', { min_value: 2, max_value: 1, a_note: 1 }, expectIssues('type at a_note', 'constraint at max_value')],
        ['Range', { min_value: 'x', max_value: 1, a_note: '' }, expectIssues('type at min_value')],
        [
          'Range | { aNote: string; isOn?: 1 }',
          { min_value: 1, max_value: 2, a_note: '', is_on: 1 },
          { minValue: 1, maxValue: 2, aNote: '', isOn: 1 },
        ],
        ['{ aPoint: Point & ParseWith<typeof toPoint> }', { a_point: 3 }, { aPoint: { posX: 3 } }],
        ['{ aPoint: Point & ParseWith<typeof toPoint> }', { a_point: { pos_x: 3 } }, { aPoint: { posX: 3 } }],
        ['{ aPoint: Point & ParseWith<typeof parseJsonText> }', { a_point: '{"pos_x":3}' }, { aPoint: { posX: 3 } }],
        [
          '{ aList: Point[]; byName: Record<string, Point> } & Satisfies<typeof listIssues>',
          { a_list: [{ pos_x: 1 }], by_name: { posX: {} } },
          expectIssues('constraint at a_list.0.pos_x', 'constraint at by_name.posX.pos_x'),
        ],
        ['{ aB: number & ParseWith<typeof getX> }', { a_b: { pos_x: 3 } }, { aB: 3 }],
      ],
    },
    recursion: {
      dynamic: 'description',
      options: snake,
      cases: [
        [
          'Either',
          () => Array.from({ length: 300 }).reduce((link) => ({ next_link: link, a_b: 1, c_d: 1, z: 1 }), { a_b: 1 }),
          (result) => {
            const keyLists = [];
            for (let link = result; link.nextLink; link = link.nextLink) keyLists.push(Object.keys(link).sort());
            expect(keyLists).toEqual(Array(300).fill(['aB', 'cD', 'nextLink']));
          },
        ],
        [
          'Either',
          () => {
            const link = { next_link: {}, a_b: 1, c_d: 1 };
            return (link.next_link = link);
          },
          (result) =>
            expect([Object.keys(result).sort(), result.nextLink === result]).toEqual([['aB', 'cD', 'nextLink'], true]),
        ],
        [
          'Link',
          () => Array.from({ length: 1000 }).reduce((link) => ({ next_link: link }), {}),
          (result) => {
            let depth = 0;
            for (let link = result; link.nextLink; link = link.nextLink) depth += Object.keys(link).length;
            expect(depth).toBe(1000);
          },
        ],
        [
          'Link',
          () => {
            const link = { next_link: {} };
            return (link.next_link = link);
          },
          (result) => expect([Object.keys(result), result.nextLink === result]).toEqual([['nextLink'], true]),
        ],
      ],
    },
  },
  `type UserId = string & SerializedName<'uid'>;
  interface User { id: UserId; /** @serializedName tag */ tagged: string }
  interface Link { nextLink?: Link }
  type Either = { nextLink?: Either; aB: 1 } | { nextLink?: Either; cD: 1 };
  interface Point { posX?: number }
  type Range = { minValue: number; maxValue: number; aNote: string } & Satisfies<typeof isOrdered, 'Too small', 'maxValue'>;
  function isOrdered(range: { minValue: number; maxValue: number }) { return range.minValue.toFixed() <= range.maxValue.toFixed(); }
  function listIssues(_: object): any { return [['aList', 0, 'posX'], ['byName', 'posX', 'posX']].map((path) => ({ message: 'No', path })); }
  function toPoint(posX: number): Point { return { posX }; }
  function getX(point: Point) { return point.posX ?? 0; }
  function parseJsonText(text: string): unknown { return JSON.parse(text); }`,
);
