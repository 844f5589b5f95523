import { runInNewContext } from 'node:vm';
import { testGuardCases, type GuardCase } from '../../support/guard-cases.js';

const CONSTRUCTOR_EXPRESSIONS = {
  Date: 'new Date(NaN)',
  RegExp: '/a/',
  'Map<string, 1>': 'new Map([["a", 1]])',
  'Set<1>': 'new Set([1])',
  'WeakMap<object, 1>': 'new WeakMap()',
  'WeakSet<object>': 'new WeakSet()',
  'WeakRef<object>': 'new WeakRef(Object)',
  ArrayBuffer: 'new ArrayBuffer(1)',
  SharedArrayBuffer: 'new SharedArrayBuffer(1)',
  DataView: 'new DataView(new ArrayBuffer(1))',
  Uint8Array: 'new Uint8Array(1)',
  Uint8ClampedArray: 'new Uint8ClampedArray(1)',
  Float64Array: 'new Float64Array(1)',
  BigInt64Array: 'new BigInt64Array(1)',
  String: 'new String("a")',
  Number: 'new Number(1)',
};

describe('a built-in from any realm is accepted, and a forged one is rejected', () => {
  const createCase = ([type, expression]: [string, string]): [string, GuardCase] => {
    const real = new Function(`return ${expression}`)();
    const prototype = Object.getPrototypeOf(real);
    const others = Object.values(CONSTRUCTOR_EXPRESSIONS).filter((other) => other !== expression);
    const forgeries = [
      Object.create(prototype),
      Object.create(real),
      Object.create(null, Object.getOwnPropertyDescriptors(prototype)),
      { [Symbol.toStringTag]: prototype.constructor.name },
    ];
    const rejects = [...forgeries, ...runInNewContext(`[${others}]`), null, undefined];
    return [type, { type, accepts: [real, runInNewContext(expression)], rejects }];
  };
  testGuardCases(Object.fromEntries(Object.entries(CONSTRUCTOR_EXPRESSIONS).map(createCase)));
});

class SetWithHiddenMembers extends Set {
  override values() {
    return new Set().values();
  }
  override [Symbol.iterator]() {
    return this.values();
  }
}

describe('the default library', () => {
  testGuardCases({
    'plain data from another realm': {
      type: '{ list: 1[]; names: Record<string, 1>; toString?: 1 }',
      accepts: [runInNewContext('({ list: [1], names: { a: 1 } })')],
      rejects: [runInNewContext('({ list: [1], names: new Map() })')],
    },
    "a map's keys and values are checked": {
      type: 'ReadonlyMap<string, 1>',
      accepts: [new Map([['a', 1]])],
      rejects: [new Map([[1, 1]]), new Map([['a', 2]]), { a: 1 }],
    },
    'a subclass cannot hide its members': {
      type: 'ReadonlySet<1>',
      accepts: [new SetWithHiddenMembers([1])],
      rejects: [new SetWithHiddenMembers([2]), [1]],
    },
    'Readonly<Date> is Date': {
      type: 'Readonly<Date>',
      accepts: [new Date()],
      rejects: [Object.create(Date.prototype)],
    },
    'Pick of a built-in is structural': {
      type: `Pick<Date, 'getTime'>`,
      accepts: [new Date(), { getTime() {} }],
      rejects: [{}],
    },
    "a subclass is the built-in's test and its own members": {
      declare: 'export class Registry extends Map<string, number> { owner = "me" }',
      type: 'Registry',
      accepts: ({ Registry }) => [new Registry([['a', 1]])],
      rejects: ({ Registry }) => [new Map(), new Registry([['a', 'b']]), Object.create(new Registry())],
    },
    "a subclass's own forEach does not loosen its contents": {
      declare: 'class Scores extends Map<string, number> { forEach(_: (value: any, key: any, map: any) => void) {} }',
      type: 'Scores',
      accepts: [new Map([['a', 1]])],
      rejects: [new Map([['a', 'b']]), new Map([[1, 1]])],
    },
    "a user's own Date is an ordinary type": {
      declare: 'interface Date { day: number }',
      type: 'Date',
      accepts: [{ day: 1 }],
      rejects: [new Date()],
    },
    'a file may declare names that guards use': {
      declare: 'export const Array = 1, Object = 2, Set = 3, value = 4, isDate = 5',
      type: '{ list: 1[]; names: Record<string, Date> }',
      accepts: [{ list: [1], names: { a: new Date() } }],
      rejects: [
        { list: {}, names: {} },
        { list: [], names: { a: 1 } },
      ],
    },
    'Error is structural': {
      type: 'Error',
      accepts: [new RangeError(), runInNewContext('new Error()'), { name: '', message: '' }],
      rejects: [{ message: '' }],
    },
    "the platform's subclasses of Error are classes": {
      type: 'TypeError',
      accepts: [new TypeError()],
      rejects: [new Error(), { name: 'TypeError', message: '' }],
    },
    "a user's subclass of Error is structural": {
      declare: 'class HttpError extends Error { status = 500 }',
      type: 'HttpError',
      accepts: [{ name: '', message: '', status: 1 }],
      rejects: [new Error()],
    },
    'a class in a namespace': {
      type: 'Intl.Collator',
      accepts: [new Intl.Collator()],
      rejects: [new Intl.NumberFormat()],
    },
  });
});

describe('a library that declares members that the engine lacks', () => {
  testGuardCases(
    {
      'real built-ins match a type that maps their methods away': {
        declare: 'type Frozen<T> = { readonly [K in keyof T]: Frozen<T[K]> }',
        type: 'Frozen<[Date, Map<1, 1>, Set<1>]>',
        accepts: [[new Date(), new Map(), new Set()]],
        rejects: [
          [{}, new Map(), new Set()],
          [new Date(), new Set(), new Set()],
        ],
      },
      'a date matches most of Date': {
        type: `Omit<Date, 'setTime'>`,
        accepts: [new Date()],
        rejects: [{ getTime() {} }],
      },
    },
    { compilerOptions: { lib: ['esnext', 'scripthost'] } },
  );
});

describe('the DOM library', () => {
  testGuardCases(
    {
      'a platform class is an instanceof test': {
        type: 'URL',
        accepts: [new URL('https://example.com')],
        rejects: ['https://example.com', { href: '' }],
      },
      'a class that does not exist here accepts nothing': {
        type: 'HTMLElement | null',
        accepts: [null],
        rejects: [{}, new EventTarget()],
      },
      'a type argument that types a data property is checked': {
        type: 'CustomEvent<{ id: number }>',
        accepts: [new CustomEvent('a', { detail: { id: 1 } })],
        rejects: [new CustomEvent('a', { detail: { id: '1' } }), new Event('a'), { detail: { id: 1 } }],
      },
      'an interface for plain data is structural': {
        type: 'RequestInit',
        accepts: [
          {},
          { method: 'PUT', headers: [['a', 'b']], body: new URLSearchParams(), signal: AbortSignal.abort() },
        ],
        rejects: [{ mode: 'none' }, { headers: { a: 1 } }, { body: {} }],
      },
    },
    { compilerOptions: { lib: ['es2022', 'dom'] } },
  );
});

describe('@types/node', () => {
  testGuardCases(
    {
      Buffer: {
        type: 'Buffer',
        accepts: [Buffer.from('a')],
        rejects: [new Uint8Array(1), Object.create(Buffer.prototype)],
      },
      'a global class': {
        type: 'URLSearchParams | AbortController',
        accepts: [new URLSearchParams(), new AbortController()],
        rejects: [{}, new Map()],
      },
      'the environment': { type: 'NodeJS.ProcessEnv', accepts: [process.env, { A: undefined }], rejects: [{ A: 1 }] },
      'a timer': { type: 'NodeJS.Timeout', accepts: () => [setTimeout(() => {}).unref()], rejects: [1, {}] },
      "a module's class": {
        type: `import('node:fs').Stats`,
        accepts: [require('node:fs').statSync(__filename)],
        rejects: [{ size: 1 }],
      },
      'a stream': {
        type: `import('node:stream').Readable`,
        accepts: [new (require('node:stream').PassThrough)()],
        rejects: [new (require('node:stream').Writable)()],
      },
    },
    { compilerOptions: { types: ['node'] } },
  );
});
