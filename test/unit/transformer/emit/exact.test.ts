import { compileCleanly, compileAndRun } from '../../support/compile.js';
import { testGuardCases } from '../../support/guard-cases.js';

const addExtraKey = (value: object) => Object.assign(value, { extra: 1 });

testGuardCases(
  {
    'an undeclared key fails at any depth': {
      type: '{ rows: { id: 1 }[]; byName?: Map<string, [{ id: 1 }]> }',
      accepts: [{ rows: [{ id: 1 }], byName: new Map([['a', [{ id: 1 }]]]) }],
      rejects: [
        addExtraKey({ rows: [] }),
        { rows: [], extra: undefined },
        { rows: [addExtraKey({ id: 1 })] },
        { rows: [], byName: new Map([['a', [addExtraKey({ id: 1 })]]]) },
      ],
    },
    'only own enumerable string keys count': {
      type: '{ id: 1 }',
      accepts: [
        { id: 1, [Symbol()]: 1 },
        Object.create(addExtraKey({ id: 1 })),
        Object.defineProperty({ id: 1 }, 'extra', { value: 1 }),
      ],
      rejects: [
        { id: 1, ['__proto__']: {} },
        { id: 1, constructor: 1 },
        Object.assign(Object.create({ id: 1 }), { extra: 1 }),
      ],
    },
    'an extra key does not stand in for an absent or hidden one': {
      type: '{ a: 1; b?: 2 }',
      accepts: [{ a: 1 }, { a: 1, b: undefined }],
      rejects: [{ a: 1, c: 2 }, Object.defineProperty({ b: 2, c: 3 }, 'a', { value: 1 })],
    },
    'private and protected members are declared': {
      declare: 'export class User { private hash = 1; protected role = 1; id = 1; greet() {} }',
      type: 'User',
      accepts: ({ User }) => [new User()],
      rejects: ({ User }) => [addExtraKey(new User())],
    },
    'keys under an index signature are declared': {
      type: '{ id: 1; [key: `x-${string}`]: 2; [key: number]: 3 }',
      accepts: [{ id: 1, 'x-a': 2, 7: 3 }],
      rejects: [addExtraKey({ id: 1 }), { id: 1, '07': 3 }],
    },
    'the keys of every side are declared': {
      type: '{ at: { x: 1 } } & { at: { y: 2 }; id: 3 }',
      accepts: [{ at: { x: 1, y: 2 }, id: 3 }],
      rejects: [{ at: addExtraKey({ x: 1, y: 2 }), id: 3 }, addExtraKey({ at: { x: 1, y: 2 }, id: 3 })],
    },
    'the elements of intersected arrays have the keys of both': {
      type: '{ x: 1 }[] & { y: 2 }[]',
      accepts: [[{ x: 1, y: 2 }]],
      rejects: [[addExtraKey({ x: 1, y: 2 })]],
    },
    'some one member of a union must pass': {
      type: '({ card: 1 } | { iban: 2 } | { iban: 2; bic: 3 }) & { id: 0 }',
      accepts: [
        { id: 0, card: 1 },
        { id: 0, iban: 2, bic: 3 },
      ],
      rejects: [{ id: 0, card: 1, iban: 2 }],
    },
    'a recursive type is exact all the way down': {
      declare: 'interface Directory { children: Directory[] }',
      type: 'Directory',
      accepts: [{ children: [{ children: [] }] }],
      rejects: [{ children: [{ children: [addExtraKey({ children: [] })] }] }],
    },
    'open types and built-ins are not inspected': {
      type: '[unknown, object, {}, Date, Set<1>, Error, Promise<1>, () => void]',
      accepts: [[{}, {}, {}, new Date(), new Set(), new Error(), Promise.resolve(), () => {}].map(addExtraKey)],
      rejects: [[]],
    },
    "an array's extra keys are not inspected": {
      type: '[1[], [2]]',
      accepts: [[addExtraKey([1]), addExtraKey([2])]],
      rejects: [[[1], [2, 2]]],
    },
    'an object joined to an array or a built-in stays open': {
      type: '(1[] | Date) & { id: { n: 1 } }',
      accepts: [[1], new Date()].map((value) => addExtraKey(Object.assign(value, { id: { n: 1 } }))),
      rejects: [[1], Object.assign([1], { id: addExtraKey({ n: 1 }) })],
    },
  },
  { exact: true },
);

test('reads `exact` from the static type of the options of each call', () => {
  const { results } = compileAndRun(`import { isA } from 'guardsmith';
    interface Item { id: number }
    const strict = { exact: true } as const;
    const exact = true;
    export const results = (value: unknown) => [
      isA<Item>(value), isA<Item>(value, {}), isA<Item>(value, { exact: false }), isA<Item>(value, undefined),
      isA<Item>(value, strict), isA<Item>(value, { exact }), isA<Item>(value, { ...strict }),
    ];`);
  expect(results({ id: 1, extra: 1 })).toEqual([true, true, true, true, false, false, false]);
});

test('a failed exact guard does not narrow its argument to never', () => {
  const { label } = compileCleanly(`import { isA, typeCheckFor } from 'guardsmith';
    interface Item { id: number }
    export function label(item: Item, items: Item[], body: unknown) {
      if (isA<Item>(body, { exact: true })) item = body;
      if (!typeCheckFor<Item[]>({ exact: true })(items)) return items.length;
      return isA<Item>(item, { exact: true }) ? 'exact' : item.id;
    }`).load();
  expect([label({ id: 1 }, []), label({ id: 7, extra: 1 }, [])]).toEqual(['exact', 7]);
});
