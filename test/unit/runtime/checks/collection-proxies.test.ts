import { compileCleanly } from '../../support/compile.js';

const SOURCE = `import { isA, stringify, tryParse, validate } from 'guardsmith';
  import { parseTsType } from 'guardsmith/dynamic';
  interface Store { tags: Set<string>; counts: Map<string, number> }
  const dynamicStore = parseTsType('{ tags: Set<string>; counts: Map<string, number> }');
  export const checkStore = (value: unknown) =>
    [isA<Store>(value), validate<Store>(value).ok, tryParse<Store>(value).ok, dynamicStore.is(value)];
  export const parseStore = (value: unknown) => tryParse<Store>(value);
  export const stringifyStore = (value: Store) => stringify<Store>(value);`;

/** Returns a proxy that calls each method and getter on `collection`, as a reactive library's does. */
const createForwardingProxy = (collection: object) =>
  new Proxy(collection, {
    get(target, key) {
      const property = Reflect.get(target, key);
      return typeof property === 'function' && key !== 'constructor' ? property.bind(target) : property;
    },
  });

const createStore = (tag: unknown = 'new', count: unknown = 1) => ({
  tags: createForwardingProxy(new Set([tag])),
  counts: createForwardingProxy(new Map([['views', count]])),
});

let compiled: ReturnType<ReturnType<typeof compileCleanly>['load']>;
beforeAll(() => {
  compiled = compileCleanly(SOURCE).load();
});

test('a Set or Map behind a forwarding proxy is accepted, copied and serialized', () => {
  expect(compiled.checkStore(createStore())).toEqual([true, true, true, true]);
  const { value } = compiled.parseStore(createStore());
  expect(Set.prototype.has.call(value.tags, 'new')).toBe(true);
  expect(Map.prototype.get.call(value.counts, 'views')).toBe(1);
  expect(compiled.stringifyStore(createStore())).toBe('{"tags":["new"],"counts":[["views",1]]}');
});

test.each<[string, object]>([
  ['a member of the wrong type', createStore(1)],
  ['an entry of the wrong type', createStore('new', 'many')],
  ['a proxy that does not forward', { ...createStore(), tags: new Proxy(new Set(), {}) }],
  ['a bare prototype', { ...createStore(), counts: Object.create(Map.prototype) }],
  ['a prototype with a size', { ...createStore(), tags: Object.create(Set.prototype, { size: { value: 0 } }) }],
  ['a proxy of a WeakSet', { ...createStore(), tags: createForwardingProxy(new WeakSet()) }],
  ['an array with the members of a Set', { ...createStore(), tags: Object.assign([], { size: 0, add() {} }) }],
])('%s is rejected', (_, store) => {
  expect(compiled.checkStore(store)).toEqual([false, false, false, false]);
});
