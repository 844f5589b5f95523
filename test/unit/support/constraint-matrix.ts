// Each kind of constraint, crossed with each kind of derived type. They are tested on every version of TypeScript.

/** `Row.v` has the constraint, and `Row.w` is an unconstrained string. */
const CONSTRAINTS = {
  marker: 'export interface Row { v: string & MaxLength<3>; w: string }',
  tag: 'export interface Row {\n/** @maxLength 3 */\nv: string; w: string }',
  aliasTag: '/** @maxLength 3 */\ntype Short = string; export interface Row { v: Short; w: string }',
  satisfies: 'export interface Row { v: string & Satisfies<typeof isShort>; w: string }',
  objectRefinement: 'export type Row = { v: string; w: string } & Satisfies<typeof hasShort>;',
  parseWith: 'export interface Row { v: string & ParseWith<typeof shorten>; w: string }',
  markerDefault: "export interface Row { v: string & Default<'lon'>; w: string }",
  tagDefault: 'export interface Row {\n/** @default "lon" */\nv: string; w: string }',
  trim: 'export interface Row { v: string & Trim; w: string }',
  fallback: "export interface Row { v: string & MaxLength<3> & Fallback<'lon'>; w: string }",
  title: "export interface Row { v: string & Title<'Given'>; w: string }",
  message: "export interface Row { v: string & Message<'Given'>; w: string }",
  encodeWith: 'export interface Row { v: string & EncodeWith<typeof shorten>; w: string }',
  asyncRefinement: 'export interface Row { v: string & SatisfiesAsync<typeof isShortAsync>; w: string }',
  asyncObjectRefinement: 'export type Row = { v: string; w: string } & SatisfiesAsync<typeof hasShortAsync>;',
};

type ConstraintKind = keyof typeof CONSTRAINTS;
type Outcome = 'enforced' | 'dropped' | `TS${number}`;
type Exceptions = Partial<Record<ConstraintKind, Outcome>>;

const NO_DEFAULT: Exceptions = { markerDefault: 'dropped', tagDefault: 'dropped' };
/** An indexed access type does not keep the refinements of its object. */
const INDEXED_ACCESS: Exceptions = { objectRefinement: 'dropped' };
const NOT_A_PROPERTY: Exceptions = { ...INDEXED_ACCESS, ...NO_DEFAULT };
const PATCH: Exceptions = { ...NO_DEFAULT, objectRefinement: 'TS90011' };
const REPLACED = Object.fromEntries(
  Object.keys(CONSTRAINTS).map((constraint) => [constraint, 'dropped']),
) as Exceptions;

const ROW = '{ v, w }';

/** A type, a value of it in terms of `v` and `w`, and the constraints that it does not enforce. */
const DERIVATIONS: [type: string, value: string, exceptions?: Exceptions][] = [
  ['Row', ROW],
  ['Readonly<Row>', ROW],
  ['Required<Row>', ROW],
  ['Partial<Row>', ROW, PATCH],
  ['Required<Partial<Row>>', ROW],
  ["Pick<Row, 'v'>", '{ v }'],
  ["Omit<Row, 'w'>", '{ v }'],
  ["Omit<Row, 'w'> & { w: string }", ROW],
  ["Omit<Row, 'v'>", '{ w: v }', REPLACED],
  ['NonNullable<Row | null>', ROW],
  ['Extract<Row | 1, object>', ROW],
  ['Awaited<Promise<Row>>', ROW],
  ['Record<string, Row>', '{ a: { v, w } }'],
  ['Patch<{ a: Row }>', '{ a: { v, w } }', NO_DEFAULT],

  ["Row['v']", 'v', NOT_A_PROPERTY],
  ["{ a: Row['v']; b: Row['w'] }", '{ a: v, b: w }', INDEXED_ACCESS],
  ["{ a?: Row['v'] | null }", '{ a: v }', NOT_A_PROPERTY],
  ["{ a: NonNullable<Partial<Row>['v']> }", '{ a: v }', INDEXED_ACCESS],
  ["{ a: { b: Row }['b']['v'] }", '{ a: v }', INDEXED_ACCESS],
  ["{ a: Row[][number]['v'] }", '{ a: v }', INDEXED_ACCESS],
  ["{ a: (typeof row)['v'] }", '{ a: v }', INDEXED_ACCESS],
  ['{ a: typeof row.v }', '{ a: v }', INDEXED_ACCESS],
  ["{ a: Chained['v'] }", '{ a: v }', INDEXED_ACCESS],
  ['{ a: Indexed }', '{ a: v }', INDEXED_ACCESS],
  ["Row['v'][]", '[v]', NOT_A_PROPERTY],
  ["ReadonlyArray<Row['v']>", '[v]', NOT_A_PROPERTY],
  ["[Row['w'], Row['v']]", '[w, v]', NOT_A_PROPERTY],
  ["[Row['w'], ...Row['v'][]]", '[w, v]', NOT_A_PROPERTY],
  ["Set<Row['v']>", 'new Set([v])', NOT_A_PROPERTY],
  ["Map<Row['w'], Row['v']>", 'new Map([[w, v]])', NOT_A_PROPERTY],
  ["Record<string, Row['v']>", '{ a: v }', NOT_A_PROPERTY],
  ["{ [key: string]: Row['v'] }", '{ a: v }', NOT_A_PROPERTY],
  ["Record<'a', Row['v']>", '{ a: v }', INDEXED_ACCESS],

  ['{ [K in keyof Row]: Row[K] }', ROW],
  ["{ [K in 'v' | 'w']: Row[K] }", ROW],
  ['{ [K in keyof Row & string]: Row[K] | null }', ROW, { objectRefinement: 'TS90011' }],
  ['{ [K in keyof Row]: string }', ROW, REPLACED],
  ['Record<keyof Row & string, string>', ROW, REPLACED],
  ['Errors<Row>', ROW, REPLACED],
  ['Lists<Row>', '{ v: [v], w: [w] }', { ...NO_DEFAULT, objectRefinement: 'TS90011' }],
  ['Boxes<Row>', '{ v: { value: v }, w: { value: w } }', { objectRefinement: 'TS90011' }],
  ['Prefixed<Row>', '{ max_v: v, max_w: w }', INDEXED_ACCESS],
  ['Getters<Row>', '{ getV: v, getW: w }', INDEXED_ACCESS],
  ['Looked<Row>', '{ first: v, second: w }', INDEXED_ACCESS],
  ['Unwrap<Row[]>', ROW],
  ["{ a: Unwrap<Row['v'][]> }", '{ a: v }', INDEXED_ACCESS],
  ['{ a: Row extends { v: infer V } ? V : never }', '{ a: v }', INDEXED_ACCESS],
  // If both members fail, the issue has the title of neither member's property.
  ["Each<Row | { v: number }, 'v'>", '{ v }', { title: 'dropped' }],
  ['Override<Row, { w: string }>', ROW],
  ['Override<Row, { v: string }>', ROW, REPLACED],

  ["Box<Row['v']>", '{ value: v }', INDEXED_ACCESS],
  ["{ a: Box<Row['v']>; b: Box<Row['w']> }", '{ a: { value: v }, b: { value: w } }', INDEXED_ACCESS],
  ['Where<Row>', '{ and: { equals: v } }', INDEXED_ACCESS],
  ["{ a: Get<Row, 'v'> }", '{ a: v }', INDEXED_ACCESS],
  ["Tree<Row['v']>", "{ leaf: 'a', next: { leaf: v } }", INDEXED_ACCESS],
  ['ReturnType<typeof load>', ROW],
  ['{ a: ReturnType<typeof name> }', '{ a: v }', INDEXED_ACCESS],
  ['Parameters<typeof save>', '[w, v]', NOT_A_PROPERTY],
  ["{ a: Parameters<Service['save']>[0] }", '{ a: v }', INDEXED_ACCESS],
  ["{ a: Awaited<ReturnType<Service['load']>> }", '{ a: v }', INDEXED_ACCESS],
  ["{ a: Parameters<Store<Row['v']>['put']>[0] }", '{ a: v }', INDEXED_ACCESS],
  ['ConstructorParameters<typeof Service>', '[v]', NOT_A_PROPERTY],
  ['Child', ROW],
  ['PickedChild', '{ v }'],
  ['GenericChild<Row>', '{ value: v }', INDEXED_ACCESS],
  ['Grandchild', '{ value: v }', INDEXED_ACCESS],
  ['Mixed', '{ v }'],
  ['Row & { v: string }', ROW],
  ["Pick<Row, 'v'> & Pick<Other, 'w'>", ROW],
  ["Pick<Other, 'v'> & Pick<Row, 'w'>", ROW, REPLACED],

  ['fest.Simplify<Row & { w: string }>', ROW],
  ["fest.Except<Row, 'w'>", '{ v }'],
  ["fest.SetOptional<Row, 'w'>", ROW],
  ["fest.SetRequired<Partial<Row>, 'v'>", ROW],
  ['fest.Merge<Row, { w: string }>', ROW],
  ["fest.RequireAtLeastOne<Row, 'w'>", ROW],
  ['fest.Writable<Readonly<Row>>', ROW],
  ['fest.ReadonlyDeep<{ a: Row }>', '{ a: { v, w } }', { objectRefinement: 'TS90015' }],
  ['fest.PartialDeep<{ a: Row }>', '{ a: { v, w } }', { ...NO_DEFAULT, objectRefinement: 'TS90015' }],
  ['fest.Jsonify<Row>', ROW],
  ["fest.CamelCasedProperties<{ my_v: Row['v']; my_w: Row['w'] }>", '{ myV: v, myW: w }', INDEXED_ACCESS],
  ["{ a: fest.Get<{ b: Row[] }, 'b[0].v'> & {} }", '{ a: v }', INDEXED_ACCESS],
  ["fest.PickDeep<{ a: Row }, 'a.v'>", '{ a: { v } }'],
  ["{ a: fest.ValueOf<Row, 'v'> }", '{ a: v }', INDEXED_ACCESS],

  ['kysely.Selectable<Row>', ROW],
  ['kysely.Insertable<Row>', ROW],
  ['kysely.Updateable<Row>', ROW, PATCH],
  ["kysely.Selectable<{ v: kysely.Generated<Row['v']> }>", '{ v }', INDEXED_ACCESS],
  ["kysely.Insertable<{ v: kysely.Generated<Row['v']> }>", '{ v }', NOT_A_PROPERTY],
  ['typeof inferred', ROW],

  ['Reexported', ROW],
  ['Packaged', ROW],
  ["{ a: Packaged['v'] }", '{ a: v }', INDEXED_ACCESS],
  ['kysely.Insertable<Packaged>', ROW],
];

const HELPERS = `
export type Errors<T> = { [K in keyof T & string]: T[K] extends unknown[] ? Errors<T[K]> : string };
export type Lists<T> = { [K in keyof T & string]: T[K][] };
export type Boxes<T> = { [K in keyof T & string]: { value: T[K] } };
export type Prefixed<T> = { [K in keyof T as \`max_\${K & string}\`]: T[K] };
export type Getters<T> = { [K in keyof T & string as \`get\${Capitalize<K>}\`]: T[K] };
export type Looked<T> = { [K in keyof T as K extends 'v' ? 'first' : K extends 'w' ? 'second' : never]: T[K] };
export type Unwrap<T> = T extends (infer Item)[] ? Item : T;
export type Each<T, K extends keyof T> = T extends unknown ? Pick<T, K> : never;
export type Flat<T> = { [K in keyof T]: T[K] } & {};
export type Override<A, B> = Flat<Omit<A, keyof B> & B>;
export interface Box<T> { value: T }
export type Where<T extends { v: unknown }> = { and: { equals: T['v'] } };
export type Get<T, K extends keyof T> = T[K];
export interface Tree<T> { leaf: T; next?: Tree<T> }
export interface GenericChild<T extends { v: unknown }> extends Box<T['v']> {}
export interface Store<T> { put(value: T): void }
export interface Other { v: string; w: string }
export declare function PickType<T, K extends keyof T>(keys: K[]): new () => Pick<T, K>;
export declare function insertable<T>(): import('kysely', { with: { 'resolution-mode': 'import' } }).Insertable<T>;`;

const FUNCTIONS = {
  isShort: ['(text: string): boolean', '(text) { return text.length <= 3; }'],
  hasShort: ['(row: { v: string }): boolean', '(row) { return row.v.length <= 3; }'],
  isShortAsync: ['(text: string): Promise<boolean>', '(text) { return Promise.resolve(text.length <= 3); }'],
  hasShortAsync: ['(row: { v: string }): Promise<boolean>', '(row) { return Promise.resolve(row.v.length <= 3); }'],
  shorten: ['(text: string): string', '(text) { return text.slice(0, 3); }'],
};
const printFunctions = (write: (name: string, signature: string, code: string) => string) =>
  Object.entries(FUNCTIONS)
    .map(([name, [signature, code]]) => write(name, signature!, code!))
    .join('\n');

const MARKERS =
  "import type { Default, EncodeWith, Fallback, MaxLength, Message, ParseWith, Satisfies, SatisfiesAsync, Title, Trim } from 'guardsmith';";
const constraintKinds = Object.keys(CONSTRAINTS) as ConstraintKind[];
const printRows = (keyword: string) =>
  constraintKinds.map((constraint) => `export ${keyword} ${constraint} {\n${CONSTRAINTS[constraint]}\n}`).join('\n');

/** A module with a namespace for each constraint, and the functions that they refer to. */
export const ROWS = `${MARKERS}\n${printRows('namespace')}
${printFunctions((name, signature, code) => `export function ${name}${signature} ${code.replace(/^\(\w+\)/, '')}`)}`;

/**
 * A module that classifies a constraint's outcome, from a value that violates it and one that satisfies it. `w` always
 * violates it.
 */
const CLASSIFIER = `
const locale = (data: { title?: string; message?: string }) => data.message ?? data.title ?? 'wrong';
type Result = { ok: boolean; value?: unknown; issues?: readonly { message: string }[] };
type Read = (value: unknown, options: { locale: typeof locale }) => Result | Promise<Result>;
const sortKeys = (child: unknown) => (child?.constructor === Object ? Object.fromEntries(Object.entries(child).sort()) : child);
const format = (value: unknown) => JSON.stringify(value, (_, child) => (child instanceof Set || child instanceof Map ? [...child] : sortKeys(child)));
const [GOOD, BAD] = ['lon', 'lon '];
export async function classify(constraint: string, read: Read, createValue: (v: unknown, w: unknown) => unknown): Promise<string> {
  const getOutcome = async (v: unknown) => { const { ok, value } = await read(createValue(v, BAD), { locale }); return ok ? format(value) : 'fails'; };
  const hasCustomText = async (v: unknown, w: unknown) => /Given/.test(format((await read(createValue(v, w), { locale })).issues ?? []));
  const [good, bad] = [format(createValue(GOOD, BAD)), format(createValue(BAD, BAD))];
  if ((await getOutcome(GOOD)) !== good) return 'misapplied';
  if (/title|message/.test(constraint)) return (await hasCustomText(GOOD, true)) ? 'misapplied' : (await hasCustomText(true, GOOD)) ? 'enforced' : 'dropped';
  if (/Default/.test(constraint)) return (await getOutcome(undefined)) === good ? 'enforced' : 'dropped';
  const outcome = await getOutcome(BAD);
  return outcome === bad ? 'dropped' : outcome === (/With|trim|fallback/.test(constraint) ? good : 'fails') ? 'enforced' : 'unexpected result';
}`;

const printPreamble = (
  constraint: ConstraintKind,
  rowsModule: string,
) => `import { encode, tryParse, tryParseAsync, type Patch } from 'guardsmith';
import type * as fest from 'type-fest' with { 'resolution-mode': 'import' };
import type * as kysely from 'kysely' with { 'resolution-mode': 'import' };
import type { ${[...HELPERS.matchAll(/export (?:type|interface) (\w+)/g)].map(([, name]) => name)} } from './helpers.js';
import { insertable, PickType } from './helpers.js';
import { classify } from './classify.js';
import type { ${constraint} as rows } from '${rowsModule}';
import type { ${constraint} as reexported } from './reexports.js';
import type { ${constraint} as packaged } from 'packaged-rows';
type Row = rows.Row; type Reexported = reexported.Row; type Packaged = packaged.Row;
declare const row: Row; declare function load(): Row; declare function name(): Row['v'];
declare function save(w: Row['w'], v: Row['v']): void;
declare class Service { constructor(v: Row['v']); save(v: Row['v']): void; load(): Promise<Row['v']> }
declare class Container<T> { value: T } declare class Subclass extends Container<Row['v']> {} declare class Grandchild extends Subclass {}
interface Chained { v: Row['v'] } type Indexed = Row['v'];
interface Child extends Row {} interface PickedChild extends Pick<Row, 'v'> {}
function local() { class Mixed extends PickType<Row, 'v'>(['v']) {} return [new Mixed(), insertable<Row>()] as const; }
type Mixed = ReturnType<typeof local>[0]; declare const inferred: ReturnType<typeof local>[1];\n`;

export const CELLS = constraintKinds.flatMap((constraint) =>
  DERIVATIONS.map(([type, value, exceptions]) => ({
    constraint,
    type,
    value,
    outcome: exceptions?.[constraint === 'asyncObjectRefinement' ? 'objectRefinement' : constraint] ?? 'enforced',
  })),
);

export const getCellName = ({ constraint, type }: (typeof CELLS)[number]) => `${constraint}: ${type}`;

function printCall({ constraint, type }: (typeof CELLS)[number]) {
  if (constraint === 'encodeWith') return `({ ok: true, value: encode<${type}>(value as never) })`;
  return `${/async/.test(constraint) ? 'tryParseAsync' : 'tryParse'}<${type}>(value, options)`;
}

/** Returns a project whose `main` exports a function for each of `cells`, by name, that returns its outcome. */
export function createMatrixSources(cells = CELLS, rowsModule = './rows.js'): Record<string, string> {
  const printCells = (constraint: ConstraintKind) =>
    cells
      .filter((cell) => cell.constraint === constraint)
      .map(
        (cell) =>
          `${JSON.stringify(getCellName(cell))}: () => classify('${constraint}', (value, options) => ${printCall(cell)}, (v, w) => (${cell.value})),`,
      );
  return {
    'main.ts': `${constraintKinds.map((constraint) => `import { cells as ${constraint} } from './${constraint}.js';`).join('\n')}
      export const cells: Record<string, () => Promise<string>> = { ${constraintKinds.map((constraint) => `...${constraint}`)} };`,
    ...(rowsModule === './rows.js' && { 'rows.ts': ROWS }),
    'reexports.ts': `export * from '${rowsModule}';`,
    'helpers.ts': HELPERS,
    'classify.ts': CLASSIFIER,
    ...Object.fromEntries(
      constraintKinds.map((constraint) => [
        `${constraint}.ts`,
        `${printPreamble(constraint, rowsModule)}export const cells = {\n${printCells(constraint).join('\n')}\n};`,
      ]),
    ),
    'node_modules/packaged-rows/package.json': '{ "name": "packaged-rows", "dependencies": { "guardsmith": "*" } }',
    'node_modules/packaged-rows/index.d.ts': `${MARKERS}\n${printRows('declare namespace')}
      ${printFunctions((name, signature) => `export declare function ${name}${signature};`)}`,
    'node_modules/packaged-rows/index.js': printFunctions((name, _, code) => `exports.${name} = function ${code};`),
  };
}

/** Returns the code of each of `diagnostics`, by the name of the cell on its line. */
export function getErrorCodesByCell(
  sources: Record<string, string>,
  diagnostics: { file: string; line: number; code: number }[],
) {
  const findCellName = (file: string, line: number) =>
    /^"(.*?)": \(\)/.exec(sources[file]!.split('\n')[line - 1]!)?.[1];
  return Object.fromEntries(diagnostics.map(({ file, line, code }) => [findCellName(file, line), `TS${code}`]));
}

export const getExpectedOutcomes = (cells: typeof CELLS) =>
  Object.fromEntries(cells.map((cell) => [getCellName(cell), cell.outcome]));
