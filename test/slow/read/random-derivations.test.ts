// The compiler itself carries a marker through any generic type, so the marker's result is the oracle for the tag's.
import * as fc from 'fast-check';
import { compile } from '../../unit/support/compile.js';
import type { Exports } from '../../unit/support/load.js';
import { generateSamples } from '../../unit/support/random/samples.js';

const GENERICS = `
type Leaf = string | number | boolean | null | undefined;
interface Box<T> { value: T }
type Prettify<T> = T extends Leaf ? T : { [Key in keyof T]: T[Key] } & {};
type Extend<T> = T extends Leaf | readonly unknown[] ? T : Prettify<Omit<T, 'extra'> & { extra: number }>;
type Rebuild<T> = T extends Leaf ? T : T extends readonly unknown[] ? Array<Rebuild<T[number]>> : { [Key in keyof T]: Rebuild<T[Key]> };
type Freeze<T> = T extends Leaf ? T : T extends readonly (infer Item)[] ? readonly Freeze<Item>[] : { readonly [Key in keyof T]: Freeze<T[Key]> };
type Prefix<T> = T extends Leaf | readonly unknown[] ? T : { [Key in keyof T as \`x_\${Key & string}\`]: T[Key] };
type Nullable<T> = T extends Leaf ? T : { [Key in keyof T]: T[Key] | null };
type Boxes<T> = T extends Leaf ? T : { [Key in keyof T]: Box<T[Key]> };
type Updates<T> = T extends Leaf | readonly unknown[] ? T : { [Key in keyof T]-?: { field: Key; value: T[Key] } }[keyof T];
type OnlyObjects<T> = T extends Leaf | readonly unknown[] ? T : Pick<T, { [Key in keyof T]-?: T[Key] extends number ? never : Key }[keyof T]>;
type Unbox<T> = T extends Box<infer Value> ? Value : T;
type Element<T> = T extends readonly (infer Item)[] ? Item : T;
type Result<T> = { ok: true; data: T } | { ok: false; code: number };
type Data<T> = T extends { data: infer Value } ? Value : T;
type Pair<T> = [number, T];
type List<T> = T[];
type Dictionary<T> = Record<string, T>;
type Call<T> = ReturnType<() => T>;
type Resolve<T> = Awaited<Promise<T>>;
type Present<T> = NonNullable<T>;
type Optional<T> = T extends Leaf ? T : Partial<T>;`;

const NAMES = [...GENERICS.matchAll(/^(?:type|interface) (\w+)</gm)].map(([, name]) => name!);
const ROOTS = ['Row', "Row['count']", "{ count: Row['count']; offset: number }", "Box<Row['count']>"];

/** Returns each path in `schema` that ends at a number, with that number's minimum. */
function listMinimums(schema: Exports, definitions = schema.$defs, path = ''): string[] {
  const visit = (child: unknown, segment = '') =>
    typeof child === 'object' ? listMinimums(child, definitions, path + segment) : [];
  const field = schema.properties?.field?.const ?? '';
  const paths = [
    ...([schema.type].flat().includes('number') ? [`${path} >= ${schema.minimum}`] : []),
    ...(schema.$ref ? visit(definitions[decodeURIComponent(schema.$ref.split('/').pop())]) : []),
    ...[...(schema.anyOf ?? []), ...(schema.allOf ?? [])].flatMap((member) => visit(member)),
    ...Object.entries(schema.properties ?? {}).flatMap(([key, child]) => visit(child, `.${field}:${key}`)),
    ...(schema.prefixItems ?? []).flatMap((child: unknown, index: number) => visit(child, `[${index}]`)),
    ...visit(schema.items, '[]'),
    ...visit(schema.additionalProperties, '[key]'),
  ];
  // A union with an unconstrained number accepts every number.
  return [...new Set(paths)]
    .filter((each) => !each.endsWith('>= 1') || !paths.includes(each.replace(/1$/, 'undefined')))
    .sort();
}

/** Returns the minimums of each of `types`, or the code of its compile error. */
function compileMinimums(row: string, types: string[]): (string[] | number)[] {
  const { diagnostics, load } =
    compile(`import { jsonSchemaFor, type Minimum } from 'guardsmith'; export const getters = [
${types.map((type) => `() => jsonSchemaFor<${type}>(),`).join('\n')}];
${GENERICS}
interface Row { ${row}; offset: number; nested: { ${row}; offset: number } }`);
  const { getters } = load();
  return types.map(
    (_, index) => diagnostics.find(({ line }) => line === index + 2)?.code ?? listMinimums(getters[index]()),
  );
}

test('a tag constrains the same values as a marker, or is a compile error', () => {
  const arbitrary = fc
    .tuple(fc.constantFrom(...ROOTS), fc.array(fc.constantFrom(...NAMES), { minLength: 1, maxLength: 5 }))
    .map(([root, names]) => names.reduce((inner, name) => `${name}<${inner}>`, root));
  const types = generateSamples(arbitrary, { seed: 1, numRuns: 150 });
  const expected = compileMinimums('count: number & Minimum<1>', types);
  const actual = compileMinimums('/** @minimum 1 */ count: number', types);

  const compared = types.flatMap((type, index) =>
    typeof expected[index] === 'number' || actual[index] === 90034
      ? []
      : { type, actual: actual[index], expected: expected[index] },
  );
  expect(compared.length).toBeGreaterThan(types.length * 0.8);
  const hasLostMinimum = ({ actual, expected }: (typeof compared)[number]) =>
    [expected].flat().some((path) => String(path).endsWith('>= 1') && ![actual].flat().includes(path));
  expect(compared.filter(hasLostMinimum)).toEqual([]);
  // Nested `Updates` can merge a tagged and an untagged member of a union, and the tag then applies to both.
  const unambiguous = compared.filter(({ type }) => type.split('Updates').length <= 2);
  expect(unambiguous.filter((each) => String(each.actual) !== String(each.expected))).toEqual([]);
});
