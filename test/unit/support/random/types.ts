// Random types, as plain data. print-type.ts prints one as TypeScript, and values.ts generates values for it.
import * as fc from 'fast-check';

export type Literal = string | number | bigint | boolean | null | undefined;
export type Placeholder = (typeof PLACEHOLDERS)[number];
export type Keyword = (typeof KEYWORDS)[number];

export interface Field {
  key: string;
  optional: boolean;
  type: TypeModel;
}

export interface ObjectModel {
  kind: 'object';
  fields: Field[];
  indexes: { key: (typeof INDEX_KEYS)[number]; type: TypeModel }[];
  /** The syntax with which the members are declared. */
  style: (typeof STYLES)[number];
}

export type TypeModel =
  | ObjectModel
  | { kind: 'keyword'; name: Keyword }
  | { kind: 'literal'; value: Literal }
  | { kind: 'template'; start: string; parts: { placeholder: Placeholder; text: string }[] }
  | { kind: 'enum'; values: (string | number)[] }
  | { kind: 'brand'; of: 'string' | 'number' }
  | { kind: 'array'; element: TypeModel; isReadonly: boolean }
  | { kind: 'tuple'; head: TypeModel[]; optional: TypeModel[]; rest: TypeModel | undefined; tail: TypeModel[] }
  | { kind: 'map'; key: TypeModel; value: TypeModel }
  | { kind: 'set'; element: TypeModel }
  | { kind: 'union' | 'intersection'; members: TypeModel[] }
  /** An alias, and a reference to the nearest enclosing one. Outside any alias, the reference is `null`. */
  | { kind: 'recursive'; body: TypeModel }
  | { kind: 'self' }
  /** The compiler is no oracle for markers, so only variants.ts creates these. */
  | { kind: 'marked'; base: TypeModel; markers: string[] };

const PRIMITIVES = ['string', 'number', 'boolean', 'bigint', 'symbol'] as const;
const KEYWORDS = [...PRIMITIVES, 'unknown', 'never', 'void', 'object', '{}', 'any[]', 'Date', '() => void'] as const;
const CASINGS = ['Uppercase<string>', 'Lowercase<string>', 'Capitalize<string>', 'Uncapitalize<string>'] as const;
const PLACEHOLDERS = ['string', 'number', 'bigint', 'boolean', `'a' | 'b'`, ...CASINGS] as const;
const INDEX_KEYS = ['string', 'number', '`x-${string}`', '`${string}b`'] as const;
const DECLARED_STYLES = ['interface', 'extends', 'class', 'generic'] as const;
const MAPPED_STYLES = ['readonly', 'partial', 'required', 'omit', 'remapped', 'record', 'conditional'] as const;
const STYLES = ['literal', ...DECLARED_STYLES, ...MAPPED_STYLES] as const;

// The pools are small, so that the members of unions and intersections often overlap.
export const KEYS = ['a', 'b', 'c', 'kind', 'x-a', 'x-b', `it's "\\`];
export const TAGS = ['a', 'b', 'A', 'ab', 'ba', 'x-a', 'abc', '', '1', 'true', `'"\\\n`];
export const LITERALS: Literal[] = [...TAGS, 0, 1, 2, -1, 1.5, 0n, 1n, -1n, true, false, null, undefined];

const createUnion = (members: TypeModel[]): TypeModel => ({ kind: 'union', members });
const createIntersection = (members: TypeModel[]): TypeModel => ({ kind: 'intersection', members });
const createKindField = <Kind extends string>(kind: Kind) => ({ kind: fc.constant(kind) });
const createArrayArbitrary = <T>(item: fc.Arbitrary<T>, minLength: number, maxLength: number) =>
  fc.array(item, { minLength, maxLength, size: 'max' });
const chooseWeighted = <T>(...choices: [number, fc.Arbitrary<T>][]) =>
  fc.oneof(...choices.map(([weight, arbitrary]) => ({ weight, arbitrary })));

const literal = fc.record({ ...createKindField('literal'), value: fc.constantFrom(...LITERALS) });
const primitive = fc.record({ ...createKindField('keyword'), name: fc.constantFrom(...PRIMITIVES) });
const delimiter = fc.constantFrom('', '', '-', 'a', '.', '--', '1');
const template = fc.record({
  ...createKindField('template'),
  start: delimiter,
  parts: createArrayArbitrary(fc.record({ placeholder: fc.constantFrom(...PLACEHOLDERS), text: delimiter }), 1, 3),
});
const scalar = chooseWeighted<TypeModel>([3, literal], [3, primitive], [1, template]);
const scalars = createArrayArbitrary(scalar, 1, 4).map(createUnion);

// The compiler reduces `Enum.Member & 7` to `never`, so no literal has an enum's value.
const enumValues = fc.subarray<string | number>(['red', 'green', 7, 8, -9], { minLength: 1 });
const leaf = chooseWeighted<TypeModel>(
  [10, scalar],
  [4, fc.record({ ...createKindField('keyword'), name: fc.constantFrom(...KEYWORDS) })],
  [1, fc.record({ ...createKindField('enum'), values: enumValues })],
  [1, fc.record({ ...createKindField('brand'), of: fc.constantFrom('string', 'number') })],
  [1, createArrayArbitrary(literal, 2, 14).map(createUnion)],
  [1, createArrayArbitrary(scalars, 2, 2).map(createIntersection)],
);

function createObjectArbitrary(type: fc.Arbitrary<TypeModel>): fc.Arbitrary<ObjectModel> {
  const field = fc.record({ key: fc.constantFrom(...KEYS), optional: fc.constantFrom(false, false, true), type });
  const index = fc.record({ key: fc.constantFrom(...INDEX_KEYS), type });
  const byKey = { selector: ({ key }: { key: string }) => key };
  const fields = fc.uniqueArray(field, { ...byKey, minLength: 1, maxLength: 3 });
  const indexes = fc.uniqueArray(index, { ...byKey, minLength: 1, maxLength: 2 });
  const none = fc.constant([]);
  const combineMembers = (parts: { fields: typeof fields; indexes: typeof indexes }) =>
    fc.record({ ...createKindField('object'), ...parts, style: fc.constantFrom(...STYLES) });
  return chooseWeighted(
    [10, combineMembers({ fields, indexes: none })],
    [2, combineMembers({ fields: none, indexes })],
    [1, combineMembers({ fields, indexes })],
  );
}

function setField(object: ObjectModel, field: Field): ObjectModel {
  return { ...object, fields: [field, ...object.fields.filter(({ key }) => key !== field.key)] };
}

/** Returns types one level deeper than `outer` and `inner`. Only `inner` may refer to an enclosing alias. */
function createCompositeArbitrary(
  outer: fc.Arbitrary<TypeModel>,
  inner: fc.Arbitrary<TypeModel>,
): fc.Arbitrary<TypeModel> {
  const object = createObjectArbitrary(inner);
  const array = fc.record({ ...createKindField('array'), element: inner, isReadonly: fc.boolean() });
  const few = createArrayArbitrary(inner, 0, 2);
  const tuple = fc
    .record({ ...createKindField('tuple'), head: few, optional: few, rest: fc.option(inner, { freq: 2 }), tail: few })
    .map(({ rest, tail, ...model }) => ({
      ...model,
      rest: rest ?? undefined,
      tail: rest && model.optional.length === 0 ? tail : [],
    }));
  const list = fc.oneof(array, tuple);
  // Arrays, strings and functions have these keys too. They are required, since a guard differs by design for optional
  // ones.
  const arrayLike = fc
    .record({ key: fc.constantFrom('length', '0'), optional: fc.constant(false), type: scalars })
    .map((field): TypeModel => ({ kind: 'object', fields: [field], indexes: [], style: 'literal' }));
  const createDiscriminant = (key: string) =>
    fc.record({
      key: fc.constant(key),
      optional: fc.constantFrom(false, false, false, false, true),
      type: chooseWeighted<TypeModel>([5, literal], [1, createArrayArbitrary(literal, 2, 3).map(createUnion)]),
    });
  const variant = fc
    .tuple(
      createObjectArbitrary(chooseWeighted([3, leaf], [1, inner])),
      createDiscriminant('kind'),
      fc.option(createDiscriminant('c'), { freq: 2 }),
    )
    .map(([model, first, second]) => setField(second ? setField(model, second) : model, first));
  const variants = chooseWeighted(
    [4, createArrayArbitrary(variant, 2, 4)],
    [1, createArrayArbitrary(variant, 7, 12)],
  ).map(createUnion);
  const objectLike = chooseWeighted<TypeModel>(
    [5, object],
    [1, createArrayArbitrary(object, 2, 3).map(createUnion)],
    [1, variants],
  );
  return chooseWeighted<TypeModel>(
    [8, object],
    [3, array],
    [3, tuple],
    [1, arrayLike],
    [1, fc.record({ ...createKindField('map'), key: leaf, value: inner })],
    [1, fc.record({ ...createKindField('set'), element: inner })],
    [3, variants],
    [5, createArrayArbitrary(fc.oneof(outer, object, list), 2, 4).map(createUnion)],
    [3, createArrayArbitrary(objectLike, 2, 3).map(createIntersection)],
    [1, fc.tuple(list, fc.oneof(list, list, arrayLike, object)).map(createIntersection)],
  );
}

/** Returns an arbitrary of types that are nested up to `depth` levels. */
export function createTypeArbitrary(depth = 3): fc.Arbitrary<TypeModel> {
  const self = fc.constant<TypeModel>({ kind: 'self' });
  const selfOrLeaf = fc.tuple(self, leaf).map(createUnion);
  let lower = leaf;
  let top = leaf;
  for (let level = 0; level < depth; level++) {
    const composite = createCompositeArbitrary(lower, chooseWeighted([10, lower], [1, self], [1, selfOrLeaf]));
    top = chooseWeighted([3, composite], [1, fc.record({ ...createKindField('recursive'), body: composite })]);
    lower = chooseWeighted([3, leaf], [2, top]);
  }
  return chooseWeighted([1, leaf], [9, top]);
}
