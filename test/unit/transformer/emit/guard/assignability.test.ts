// A guard accepts a value if the compiler would allow its assignment to the type.
import { testGuardCases } from '../../../support/guard-cases.js';

const deleteElement = (list: unknown[], index: number) => (delete list[index], list);
const createFunction = (properties: object) => Object.assign(() => {}, properties);

describe('primitives and literals', () => {
  testGuardCases({
    'number accepts NaN and Infinity': { type: 'number', accepts: [0, NaN, -Infinity], rejects: ['1', 1n, Object(1)] },
    'each primitive is its own kind': {
      type: '[string, boolean, bigint, symbol, null, void]',
      accepts: [['', false, 0n, Symbol(), null, undefined]],
      rejects: [
        ['', 0, 0n, Symbol(), null, undefined],
        ['', false, 0, Symbol(), null, undefined],
        ['', false, 0n, Symbol(), undefined, undefined],
        ['', false, 0n, Symbol(), null, null],
      ],
    },
    'a literal does not match an equal value of another type': {
      type: `true | 0 | -1.5 | -2n | 'null'`,
      accepts: [true, 0, -0, -1.5, -2n, 'null'],
      rejects: [false, 1, '0', 0n, -2, null, 'true'],
    },
    'unknown and any accept everything': { type: '[unknown, any]', accepts: [[undefined, null]], rejects: [[1]] },
    'never accepts nothing': { type: 'never', accepts: [], rejects: [undefined, null, {}, 0] },
    '{} accepts everything but null and undefined': {
      type: '{}',
      accepts: [0, '', false, [], () => {}],
      rejects: [null, undefined],
    },
    'object accepts no primitive': { type: 'object', accepts: [{}, [], () => {}], rejects: [null, 'a', 1] },
    'text in a type stays text': {
      type: String.raw`{ 'a"];throw 1;//': '\u2028</script>\\\'${'$'}{x}*/'; '': 1; 1e21: 2 }`,
      accepts: [{ 'a"];throw 1;//': "\u2028</script>\\'${x}*/", '': 1, '1e+21': 2 }],
      rejects: [{ 'a"];throw 1;//': '', '': 1, '1e+21': 2 }],
    },
  });
});

describe('templates', () => {
  testGuardCases({
    '${number} is text that converts to a finite number': {
      type: '`${number}em`',
      accepts: ['1em', '-.5em', '1e3em', '0x10em', ' 1em'],
      rejects: ['em', 'NaNem', 'Infinityem', '1,0em', '1'],
    },
    '${bigint} is an integer': {
      type: '`${bigint}`',
      accepts: ['0', '-12', '0xff'],
      rejects: ['1.0', '1n', '01', '', 1n],
    },
    'a placeholder ends at the first delimiter': {
      type: '`${string}:${number}`',
      accepts: ['host:80', ':1'],
      rejects: ['a:b:80', 'host:'],
    },
    'a placeholder with no delimiter is one character': {
      type: '`${string}${number}`',
      accepts: ['a1', 'a12', '11'],
      rejects: ['ab1', '1', ''],
    },
    'a prefix and a suffix do not overlap': { type: '`ab${string}ba`', accepts: ['abba', 'ab-ba'], rejects: ['aba'] },
    'casing is checked': {
      type: 'Uppercase<string> | `id-${Capitalize<string>}`',
      accepts: ['A1', '', 'id-Ab'],
      rejects: ['Ab', 'id-ab', 1],
    },
  });
});

describe('objects', () => {
  testGuardCases(
    {
      'a key that accepts undefined is still required': {
        type: '{ note: string | undefined; data: unknown }',
        accepts: [{ note: undefined, data: undefined, extra: 1 }],
        rejects: [{ data: 1 }, { note: 'a' }, 'text', null],
      },
      'an optional key may be absent or undefined': {
        type: '{ id: 1; tag?: string }',
        accepts: [{ id: 1 }, { id: 1, tag: undefined }],
        rejects: [{ id: 1, tag: null }],
      },
      'a function with the right properties matches': {
        type: '{ retries: number }',
        accepts: [createFunction({ retries: 1 })],
        rejects: [() => {}],
      },
      'a primitive is valid where its type does': {
        type: '{ length: number }',
        accepts: ['', [], () => {}],
        rejects: [1, true],
      },
      'a primitive does not match by its value': {
        type: '{ length: 2 } | { 0: string }',
        accepts: [[1, 2], ['a']],
        rejects: ['ab'],
      },
      'inherited members and getters count': {
        type: '{ width: number }',
        accepts: [Object.create({ width: 1 }), Object.defineProperty({}, 'width', { get: () => 1 })],
        rejects: [Object.create({ width: '1' })],
      },
      'a class is its instance members, methods included': {
        declare: 'export class Box<T> { static count = 0; constructor(public item: T) {} open() { return this.item } }',
        type: 'Box<string>',
        accepts: ({ Box }) => [new Box('a'), { item: 'a', open() {} }],
        rejects: ({ Box }) => [new Box(1), { item: 'a' }, Box],
      },
      'a setter with no getter may read undefined': {
        declare: 'export class Sink { set level(_: number) {} }',
        type: 'Sink',
        accepts: ({ Sink }) => [new Sink(), { level: 1 }],
        rejects: [{}, { level: 'high' }],
      },
      'a key that throws on functions is not read from them': {
        type: '{ caller: string } | { arguments?: 1; name: string }',
        accepts: [{ caller: 'a' }],
        rejects: [() => {}],
      },
      'mapped and conditional types are resolved': {
        declare: 'type Getters<T> = { [K in keyof T & string as `get${Capitalize<K>}`]: T[K] extends string ? 1 : 2 }',
        type: 'Getters<{ name: string; age: number }>',
        accepts: [{ getName: 1, getAge: 2 }],
        rejects: [
          { getName: 1, getAge: 1 },
          { name: 1, age: 2 },
        ],
      },
      'a real unique symbol is read': {
        declare: 'export const key = Symbol(); const token = Symbol(); export const tokens = [token]',
        type: '{ [key]: typeof token }',
        accepts: ({ key, tokens }) => [{ [key]: tokens[0] }],
        rejects: ({ key }) => [{}, { [key]: Symbol() }],
      },
      'a symbol of another file is imported': {
        declare: `import type { Stamped } from './stamp'; export { stamp } from './stamp'`,
        type: 'Stamped',
        accepts: ({ stamp }) => [{ [stamp]: 1 }],
        rejects: ({ stamp }) => [{}, { [stamp]: '1' }],
      },
    },
    { files: { 'stamp.ts': 'export const stamp = Symbol(); export interface Stamped { [stamp]: number }' } },
  );
});

describe('index signatures', () => {
  testGuardCases({
    'a number signature accepts dictionaries and array-likes': {
      type: '{ [index: number]: string }',
      accepts: [{ 0: 'a', other: 1 }, ['a'], 'text'],
      rejects: [{ 1.5: 1 }, [1], deleteElement(['a', 'b'], 0), new Map(), new Uint8Array(1)],
    },
    'a key must satisfy every pattern that it matches': {
      type: '{ [key: `a${string}`]: 1 | 2; [key: `${string}z`]: 2 | 3 }',
      accepts: [{ a: 1, z: 3, az: 2, other: null }],
      rejects: [{ az: 1 }, { az: 3 }],
    },
    'a symbol signature reads symbols': {
      type: '{ [key: symbol]: number }',
      accepts: [{ [Symbol()]: 1, a: 'a' }],
      rejects: [{ [Symbol()]: 'a' }],
    },
    'a record of literals needs every key': {
      type: `Record<'on' | 'off', 1>`,
      accepts: [{ on: 1, off: 1 }],
      rejects: [{ on: 1 }],
    },
  });
});

describe('arrays and tuples', () => {
  testGuardCases({
    'a hole is undefined': {
      type: 'number[]',
      accepts: [[], [1]],
      rejects: [deleteElement([1, 2], 0), new Array(1), { length: 0 }],
    },
    'a hole is valid where undefined does': {
      type: '(number | undefined)[]',
      accepts: [deleteElement([1, 2], 0)],
      rejects: [deleteElement([1, '2'], 0)],
    },
    'optional elements': {
      type: '[1, 2?]',
      accepts: [[1], [1, 2], [1, undefined]],
      rejects: [[], [1, 3], [1, 2, undefined]],
    },
    'a rest in the middle': {
      type: `readonly ['(', ...number[], ')']`,
      accepts: [
        ['(', ')'],
        ['(', 1, 2, ')'],
      ],
      rejects: [['('], ['(', 1], ['(', 'x', ')']],
    },
    'a type that extends an array': {
      declare: 'interface Page extends Array<number> { total: number }',
      type: 'Page',
      accepts: [Object.assign([1], { total: 1 })],
      rejects: [[1], Object.assign(['a'], { total: 1 }), { total: 1, length: 0 }],
    },
  });
});

describe('unions and intersections', () => {
  testGuardCases({
    'members that share a discriminant value are all tried': {
      type: `{ op: 'add'; left: 1 } | { op: 'add'; items: [] } | { op: 'neg' | 'add'; of: 1 } | { op?: 'nop'; skip: 1 } | { op: string; raw: 1 }`,
      accepts: [{ op: 'add', items: [] }, { op: 'add', of: 1 }, { skip: 1 }, { op: 'add', raw: 1 }],
      rejects: [{ op: 'neg', left: 1 }, { op: 'toString' }, { of: 1 }, null],
    },
    'an intersection requires every member': {
      type: '{ at: { x: 1 } } & { at: { y: 2 } }',
      accepts: [{ at: { x: 1, y: 2 } }],
      rejects: [{ at: { x: 1 } }, { at: { y: 2 } }],
    },
    "one member's index signature covers the other's keys": {
      type: '{ id?: unknown; n: 1 } & Record<string, number>',
      accepts: [{ n: 1, id: 2 }],
      rejects: [{ n: 1, id: 'a' }],
    },
    'an object beside a union is no brand': {
      declare: 'interface Draft { text: string } interface Saved { id: number }',
      type: '(string | Draft) & Saved',
      accepts: [{ text: '', id: 1 }],
      rejects: ['text', { text: '' }],
    },
  });
});

describe('exactOptionalPropertyTypes', () => {
  testGuardCases(
    {
      'an optional key rejects undefined': {
        type: '{ tag?: string }',
        accepts: [{}, { tag: 'a' }],
        rejects: [{ tag: undefined }],
      },
      'an optional key accepts undefined if its type includes it': {
        type: '{ tag?: string | undefined }',
        accepts: [{}, { tag: undefined }],
        rejects: [{ tag: null }],
      },
      'an optional element rejects undefined': { type: '[1?]', accepts: [[], [1]], rejects: [[undefined]] },
    },
    { compilerOptions: { exactOptionalPropertyTypes: true } },
  );
});
