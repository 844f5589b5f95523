// The intended differences between a guard and the compiler.
import { compileGuard } from '../../../support/compile.js';
import { testGuardCases } from '../../../support/guard-cases.js';

class Point {
  x = 1;
}

testGuardCases({
  'an all-optional type accepts any object but an array or a function': {
    type: '{ limit?: number }',
    accepts: [{}, { other: 1 }, new Point(), new Date()],
    rejects: [[], () => {}, 'text', 1, null, { limit: '1' }],
  },
  'an all-optional intersection member accepts an array': {
    type: 'string[] & { limit?: number }',
    accepts: [['a']],
    rejects: [Object.assign([], { limit: 'a' })],
  },
  'a dictionary is a plain object, or has a custom toStringTag': {
    type: 'Record<string, unknown>',
    accepts: [{}, Object.create(null), new Point(), { [Symbol.toStringTag]: 'Plain' }],
    rejects: [[], () => {}, new Date(), new Map(), /a/, Promise.resolve(), 'text'],
  },
  'a dictionary is its own enumerable keys': {
    type: 'Record<string, boolean>',
    accepts: [Object.create({ above: 1 }), Object.defineProperty({}, 'hidden', { value: 1 }), { [Symbol()]: 1 }],
    rejects: [{ on: 1 }, { on: undefined }, { ['__proto__']: 1 }, new Point()],
  },
  'a property of Object.prototype counts as absent': {
    type: '{ valueOf?: number; constructor?: string; hasOwnProperty?: boolean }',
    accepts: [{}, new Point(), { valueOf: 1 }],
    rejects: [{ valueOf: () => 1 }, { constructor: Point }, Object.create({ valueOf: 'a' })],
  },
  'a __proto__ key is data': {
    type: '{ __proto__: object }',
    accepts: [{ ['__proto__']: {} }],
    rejects: [{}, { ['__proto__']: 1 }],
  },
  'an enum is its values': {
    declare: `enum Level { Low = 1, High = Low << 2, Off = 'off' } const enum Side { Left = -1 }`,
    type: 'Level | Side',
    accepts: [1, 4, 'off', -1],
    rejects: [0, 2, 'Low', 'Off', '1'],
  },
  'an enum member is its value': {
    declare: `enum Level { Low, High }`,
    type: 'Level.High',
    accepts: [1],
    rejects: [0],
  },
  'a computed member is any number': {
    declare: `enum Limit { Max = Math.max(1, 2) }`,
    type: 'Limit',
    accepts: [2, 99],
    rejects: ['Max'],
  },
  'a brand on a primitive is not read': {
    declare: `declare const unit: unique symbol; type Cents = number & { [unit]: 'cents' }; type Slug = \`/\${string}\` & { kind: 'slug' }`,
    type: 'Cents | Slug',
    accepts: [5, '/a'],
    rejects: ['a', { kind: 'slug' }],
  },
  'a key that exists only as a type is not read': {
    declare: 'declare const seal: unique symbol',
    type: '{ [seal]: 1; id: number }',
    accepts: [{ id: 1 }],
    rejects: [{ id: '1' }],
  },
  'private and protected members are not read': {
    declare:
      'class Vault { #code = 1; private key = 1; protected log = 1; constructor(private owner: string, readonly id: number) {} }',
    type: 'Vault',
    accepts: [{ id: 1 }, { id: 1, key: 'wrong', owner: 1 }],
    rejects: [{}],
  },
  'a function is checked only by its kind': {
    type: '(count: number) => string',
    accepts: [() => 1, async function* () {}],
    rejects: [{ call() {}, apply() {} }],
  },
  "a function's declared properties are read": {
    type: '{ (): void; version: number }',
    accepts: [Object.assign(() => {}, { version: 1 })],
    rejects: [() => {}, { version: 1 }],
  },
  'a constructor is a function with its static members': {
    declare: 'export class Job { static queue = 1; id = 1 }',
    type: 'typeof Job',
    accepts: ({ Job }) => [Job],
    rejects: ({ Job }) => [new Job(), Point],
  },
  'a promise is anything with a then method': {
    type: 'Promise<string>',
    accepts: [Promise.resolve(1), { then() {} }],
    rejects: [{ then: 1 }, 'a', null],
  },
  'a WeakMap is checked only by its kind': {
    type: 'WeakMap<object, string>',
    accepts: [new WeakMap([[Point, 1]])],
    rejects: [new Map(), new WeakSet()],
  },
  'an iterable is checked only by its method': {
    type: 'Iterable<string>',
    accepts: [[1], 'text', new Set()],
    rejects: [{}, 1],
  },
});

test('an iterator is not consumed', () => {
  const numbers = (function* () {
    yield 1;
  })();
  const guard = compileGuard('Generator<string>');
  expect([guard(numbers), guard({}), numbers.next().value]).toEqual([true, false, 1]);
});
