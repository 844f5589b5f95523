// Variants of a random type: with markers, or restricted to what JSON can represent.
import * as fc from 'fast-check';
import type { TypeModel } from './types.js';
import { generateSamples } from './samples.js';

/** Replaces each node of `model` with the result of `change`, from the leaves up. */
export function mapType(model: TypeModel, change: (node: TypeModel) => TypeModel): TypeModel {
  const visitChild = (value: unknown): unknown => {
    if (Array.isArray(value)) return value.map(visitChild);
    if (typeof value !== 'object' || value === null) return value;
    const copy = Object.fromEntries(Object.entries(value).map(([key, node]) => [key, visitChild(node)]));
    return 'kind' in copy ? change(copy as unknown as TypeModel) : copy;
  };
  return visitChild(model) as TypeModel;
}

export function containsNode(model: TypeModel, matches: (node: TypeModel) => boolean): boolean {
  let isFound = false;
  mapType(model, (node) => ((isFound ||= matches(node)), node));
  return isFound;
}

export function toJsonModel(model: TypeModel): TypeModel {
  return mapType(model, (node) => {
    if (node.kind === 'set') return { kind: 'array', element: node.element, isReadonly: false };
    if (node.kind === 'map')
      return { kind: 'object', fields: [], indexes: [{ key: 'string', type: node.value }], style: 'literal' };
    if (node.kind === 'literal' && typeof node.value === 'bigint')
      return { kind: 'literal', value: Number(node.value) };
    const hasNoJsonForm = node.kind === 'keyword' && ['bigint', 'symbol', 'Date', '() => void'].includes(node.name);
    return hasNoJsonForm ? { kind: 'keyword', name: node.name === 'bigint' ? 'number' : 'string' } : node;
  });
}

/** Adds a method to some object types, and replaces others with a union of two overlapping members. */
export function addMethodsAndOverlaps(model: TypeModel, seed: number): TypeModel {
  const nextInteger = createIntegerGenerator(seed + 1);
  return mapType(model, (node) => {
    if (node.kind !== 'object' || node.indexes.length > 0 || /^(0|length)$/.test(node.fields[0]!.key)) return node;
    const addField = (key: string, optional: boolean, type: TypeModel, from = 0): TypeModel => ({
      ...node,
      fields: [...node.fields.slice(from), { key, optional, type }],
    });
    const choice = nextInteger(8);
    if (choice === 0) return addField('run', nextInteger(4) === 0, { kind: 'keyword', name: '() => void' });
    const createOverlappingMember = (from: number) =>
      addField(nextInteger(2) ? 'p' : 'q', true, { kind: 'keyword', name: nextInteger(2) ? 'string' : 'number' }, from);
    return choice === 1
      ? { kind: 'union', members: [createOverlappingMember(0), createOverlappingMember(nextInteger(2))] }
      : node;
  });
}

function createIntegerGenerator(seed: number) {
  const rolls = generateSamples(fc.noBias(fc.nat()), { seed, numRuns: 97 });
  let next = 0;
  return (count: number) => rolls[next++ % rolls.length]! % count;
}

// The limits are within the range of the values that values.ts generates.
const STRING_MARKERS = [
  'MinLength<1>',
  'MinLength<2>',
  'MaxLength<2>',
  'MaxLength<3>',
  `Pattern<'^[^A]'>`,
  `Pattern<'[a1]'>`,
];
const BIGINT_MARKERS = ['Minimum<0>', 'Minimum<1>', 'Maximum<2>', 'ExclusiveMinimum<0>', 'ExclusiveMaximum<7>'];
const NUMBER_MARKERS = [...BIGINT_MARKERS, 'Integer', 'Finite', 'MultipleOf<0.5>', 'MultipleOf<2>'];
const ARRAY_MARKERS = ['MinItems<1>', 'MaxItems<1>', 'MaxItems<3>', 'UniqueItems'];
const BY_KEYWORD: Record<string, string[]> = {
  string: STRING_MARKERS,
  number: NUMBER_MARKERS,
  bigint: BIGINT_MARKERS,
  Date: ['ValidDate'],
};
const DEFAULTS: Record<string, string> = { string: `'ab'`, number: '2', boolean: 'true' };

/** The declarations that the types from `addMarkers` need. */
export const PREDICATES = `import type { SatisfiesAsync } from 'guardsmith';
  function isNotA(value: unknown) { return value !== "a" && Object(value).a !== "a"; }
  async function isNotAAsync(value: unknown) { return isNotA(value); }`;

function listMarkers(node: TypeModel): string[] {
  if (node.kind === 'keyword') return BY_KEYWORD[node.name] ?? [];
  if (node.kind === 'brand') return BY_KEYWORD[node.of]!;
  return node.kind === 'template'
    ? STRING_MARKERS
    : node.kind === 'array' || node.kind === 'tuple'
      ? ARRAY_MARKERS
      : [];
}

export function addMarkers(model: TypeModel, seed: number, { satisfies }: { satisfies: boolean }): TypeModel {
  const nextInteger = createIntegerGenerator(seed);
  // If two types apply to one property, the default of one may not match the other.
  const allowsDefaults = !containsNode(model, (node) =>
    node.kind === 'object'
      ? node.indexes.length > 0 && node.indexes.length + node.fields.length > 1
      : node.kind === 'intersection',
  );

  return mapType(model, (node) => {
    if (node.kind === 'object') {
      const fields = node.fields.map((field) => {
        const value = allowsDefaults && field.type.kind === 'keyword' && DEFAULTS[field.type.name];
        if (!value || nextInteger(2)) return field;
        return { ...field, type: { kind: 'marked', base: field.type, markers: [`Default<${value}>`] } as TypeModel };
      });
      const base = { ...node, fields };
      return satisfies && nextInteger(12) === 0
        ? { kind: 'marked', base, markers: ['Satisfies<typeof isNotA>'] }
        : base;
    }
    const choices = listMarkers(node);
    if (choices.length === 0 || nextInteger(5) > 1) return node;
    return {
      kind: 'marked',
      base: node,
      markers: Array.from({ length: 1 + nextInteger(2) }, () => choices[nextInteger(choices.length)]!),
    };
  });
}
