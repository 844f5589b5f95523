import { TEMPORAL_NAMES } from '../../runtime/checks/temporal.js';
import { INTERNAL_SLOT_BUILT_INS } from '../../runtime/graph/built-in-names.js';
import { getAt } from '../../runtime/graph/traversal.js';
import { ANY_OBJECT, type BuiltInName, type Node, type PrimitiveName } from '../../runtime/graph/nodes.js';
import { createTemporalNode } from '../../runtime/graph/temporal-nodes.js';
import { errors } from '../diagnostics/catalog.js';
import type { GlobalType, Member, Type, ObjectShape, Types } from '../typescript/port.js';
import { getElementIds } from './jsdoc-constraints.js';
import { createAliasNode, type ReadContext } from './read-context.js';

type BuiltInReader = (type: Type, context: ReadContext) => Node;

const ANY_FUNCTION: Node = { ...ANY_OBJECT, objectKind: 'function' };

const createSlotReader =
  (builtIn: BuiltInName): BuiltInReader =>
  () => ({ kind: 'builtIn', builtIn });

const createWrapperReader =
  (builtIn: BuiltInName, type: PrimitiveName): BuiltInReader =>
  (_, { add }) => ({
    kind: 'union',
    members: [add({ kind: 'primitive', type }), add({ kind: 'builtIn', builtIn })],
  });

const readThenable: BuiltInReader = (_, { add }) => ({
  ...ANY_OBJECT,
  properties: [{ key: 'then', optional: false, type: add(ANY_FUNCTION) }],
  isOpen: true,
});

const readArray: BuiltInReader = (type, context) => {
  const { types, addError } = context;
  const index = types.getShape(type).indexes.find(({ key }) => {
    const view = types.getView(key);
    return view.kind === 'primitive' && view.type === 'number';
  });
  const rest = index
    ? getElementIds(type, [index.type], context)[0]
    : addError(errors.unsupportedType(`An element of ${types.describe(type)}`));
  return { kind: 'array', head: [], rest, tail: [], minLength: 0 };
};

/**
 * A subclass or a mapped type has no type arguments for its base, so they are read from the `(value, key)` callback of
 * `forEach`.
 */
const createCollectionReader =
  (kind: 'map' | 'set'): BuiltInReader =>
  (type, context) => {
    const { types, addError } = context;
    const { members } = types.getShape(type);
    const forEach = members.find(({ key }) => key === 'forEach');
    const [callback] = (forEach && types.getParameterTypes(forEach.getType())) ?? [];
    // An overridden `forEach` may be less specific than an inherited `set` or `add`.
    const adder = members.find(({ key, owner }) => owner && key === (kind === 'map' ? 'set' : 'add'));
    const added = adder && !forEach?.owner ? types.getParameterTypes(adder.getType()) : undefined;
    const [value, key] = added ? [...added].reverse() : ((callback && types.getParameterTypes(callback)) ?? []);
    if (value && kind === 'set') return { kind, element: getAt(getElementIds(type, [value], context), 0) };
    if (value && key) {
      const ids = getElementIds(type, [key, value], context);
      return { kind: 'map', key: getAt(ids, 0), value: getAt(ids, 1) };
    }
    return createAliasNode(addError(errors.unsupportedType(`The contents of ${types.describe(type)}`)));
  };

/**
 * `Object` accepts any value except `null` and `undefined`, unless it overrides a method of `Object.prototype` with a
 * non-function.
 */
const readObjectInterface: BuiltInReader = (type, { types, add }) => {
  const functionId = add(ANY_FUNCTION);
  const properties = types
    .getShape(type)
    .members.flatMap(({ key, owner }) =>
      owner && typeof key === 'string' ? { key, optional: true, type: functionId } : [],
    );
  const primitives = (['string', 'number', 'bigint', 'boolean', 'symbol'] as const).map((primitive) =>
    add({ kind: 'primitive', type: primitive }),
  );
  return { kind: 'union', members: [add({ ...ANY_OBJECT, properties, isOpen: true }), ...primitives] };
};

const READERS = new Map<string, BuiltInReader>([
  ...INTERNAL_SLOT_BUILT_INS.map((name) => [name, createSlotReader(name)] as const),
  ['Array', readArray],
  ['ReadonlyArray', readArray],
  ['Map', createCollectionReader('map')],
  ['ReadonlyMap', createCollectionReader('map')],
  ['Set', createCollectionReader('set')],
  ['ReadonlySet', createCollectionReader('set')],
  ['Promise', readThenable],
  ['PromiseLike', readThenable],
  ['Function', () => ANY_FUNCTION],
  ['CallableFunction', () => ANY_FUNCTION],
  ['NewableFunction', () => ANY_FUNCTION],
  ['Object', readObjectInterface],
  ['String', createWrapperReader('String', 'string')],
  ['Number', createWrapperReader('Number', 'number')],
  ['Boolean', createWrapperReader('Boolean', 'boolean')],
  ['BigInt', createWrapperReader('BigInt', 'bigint')],
  ['Symbol', createWrapperReader('Symbol', 'symbol')],
  [
    'Buffer',
    (_, { add }) => ({
      kind: 'intersection',
      members: [
        add({ kind: 'builtIn', builtIn: 'Uint8Array' }),
        add({ kind: 'instance', classReference: { path: ['Buffer'] } }),
      ],
    }),
  ],
]);

const SET_ALGEBRA = 'union intersection difference symmetricDifference isSubsetOf isSupersetOf isDisjointFrom'.split(
  ' ',
);

/**
 * Methods that the default library declares, but that some supported engines lack. Only Internet Explorer had
 * `getVarDate`.
 */
const OPTIONAL_METHODS = new Map([
  ['Date', ['getVarDate', 'toTemporalInstant']],
  ['Map', ['getOrInsert', 'getOrInsertComputed']],
  ['WeakMap', ['getOrInsert', 'getOrInsertComputed']],
  ['Set', SET_ALGEBRA],
  ['ReadonlySet', SET_ALGEBRA],
]);

/**
 * Makes `member` optional if some engines lack it, for a type that is checked structurally, such as `Omit<Date,
 * 'setTime'>`.
 */
export function markOptionalMethod(member: Member): Member {
  const optionalMethods = member.owner && OPTIONAL_METHODS.get(member.owner.path.join('.'));
  return optionalMethods?.some((key) => key === member.key) ? { ...member, optional: true } : member;
}

/** Global classes that are checked structurally, as the compiler and users treat them. */
const STRUCTURAL_CLASSES = ['Error', 'Iterator', 'AsyncIterator'];

/** Returns true if a global type has a dedicated run-time check instead of a structural one. */
export function isBuiltIn({ path, isClass }: GlobalType): boolean {
  const name = path.join('.');
  // The NodeJS namespace exists only as types.
  return READERS.has(name) || (isClass && path[0] !== 'NodeJS' && !STRUCTURAL_CLASSES.includes(name));
}

/** Returns true if the check for a built-in covers its number index signature, for any element type. */
export function isArrayBuiltIn({ path }: GlobalType): boolean {
  return READERS.get(path.join('.')) === readArray;
}

/** Returns `undefined` if the global type is not one of the Temporal types. */
export function readTemporalType({ path, polyfillClass }: GlobalType): Node | undefined {
  const name = TEMPORAL_NAMES.find((candidate) => candidate === path.join('.'));
  return name && createTemporalNode(name, polyfillClass);
}

/** Returns the node that checks the built-in `base`, which `type` is or extends. */
export function readBuiltIn(base: GlobalType, type: Type, context: ReadContext): Node {
  return (
    readTemporalType(base) ??
    READERS.get(base.path.join('.'))?.(type, context) ?? { kind: 'instance', classReference: { path: base.path } }
  );
}

/**
 * Returns the built-in that `type` is, extends or maps. It is identified by where the members were declared, which
 * matches `class Timestamp extends Date` and `Readonly<Date>`, but not `Pick<Date, 'getTime'>`.
 */
export function findBuiltInBase(type: Type, types: Types): GlobalType | undefined {
  const self = types.getGlobal(type);
  if (self && isBuiltIn(self)) return self;
  const { members, canInherit } = types.getShape(type);
  if (!canInherit) return undefined;
  const countMembers = (global: GlobalType): number => types.getShape(global.declared).members.length;
  return [...new Set(members.flatMap(({ owner }) => (owner && isBuiltIn(owner) ? owner : [])))]
    .sort((a, b) => countMembers(b) - countMembers(a))
    .find((base) => (base.isGeneric ? hasBaseMembers(base, members, types) : types.isAssignable(type, base.declared)));
}

/** Approximates assignability to the generic `base`, whose type arguments are unknown. */
function hasBaseMembers(base: GlobalType, members: readonly Member[], types: Types): boolean {
  const byKey = new Map(members.map((member) => [member.key, member]));
  const isMethod = (member: Member): boolean => types.getParameterTypes(member.getType()) !== undefined;
  return types.getShape(base.declared).members.every((expected) => {
    const found = byKey.get(expected.key);
    return expected.optional || (found !== undefined && !found.optional && (!isMethod(expected) || isMethod(found)));
  });
}

/** Returns the members and index signatures of `type` that the check for its built-in `base` does not cover. */
export function getOwnMembers(type: Type, base: GlobalType, types: Types): Pick<ObjectShape, 'members' | 'indexes'> {
  const inherited = types.getShape(base.declared);
  const byKey = new Map(inherited.members.map((member) => [member.key, member]));
  const isOwn = (member: Member): boolean => {
    const counterpart = byKey.get(member.key);
    if (!counterpart || counterpart.declaration !== member.declaration) return true;
    // A property whose type is a type argument, such as `detail` in `CustomEvent<Order>`.
    const isArgument = base.isGeneric && types.getView(counterpart.getType()).kind === 'generic';
    return (
      isArgument &&
      member.getType() !== types.getConstraint(counterpart.getType()) &&
      types.getView(member.getType()).kind !== 'anything'
    );
  };
  const { members, indexes } = types.getShape(type);
  return {
    members: members.filter(isOwn),
    indexes: indexes.filter(
      (index) =>
        !inherited.indexes.some(({ key, type }) => key === index.key && (type === index.type || isArrayBuiltIn(base))),
    ),
  };
}
