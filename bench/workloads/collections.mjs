import { times } from '../lib/random.mjs';
import { createParsedInputs } from './parsed-inputs.mjs';

const createDictionaryWorkload = (name, keys, count) => ({
  name,
  title: `Dictionary of ${keys.toLocaleString('en')} keys`,
  type: 'Scores',
  getDeclarations: () => 'export type Scores = Record<string, number>;',
  createInputs: () =>
    createParsedInputs(count, (random) =>
      Object.fromEntries(times(keys, (index) => [random.word() + index, random.below(1000)])),
    ),
  createInvalidInputs: () => ({
    'a value as text': { a: 1, b: '2' },
    'an undefined value': { a: undefined },
    'an array': [1],
    'a Map': new Map([['a', 'text']]),
  }),
});

export const smallDictionary = createDictionaryWorkload('small-dictionary', 8, 64);
export const largeDictionary = createDictionaryWorkload('large-dictionary', 1000, 8);

export const numbers = {
  name: 'numbers',
  title: 'Array of 1,000 numbers',
  type: 'Samples',
  getDeclarations: () => 'export type Samples = number[];',
  createInputs: () => createParsedInputs(16, (random) => times(1000, random.fraction)),
  createInvalidInputs: () => ({
    'text at the end': [1, 2, '3'],
    'an array-like object': { 0: 1, length: 1 },
    'a hole': new Array(1),
  }),
};

// The engine stores arrays of integers and of fractions differently. A guard that receives both can be deoptimized.
export const mixedNumbers = {
  ...numbers,
  name: 'mixed-numbers',
  title: 'Arrays of integers or fractions',
  createInputs: () =>
    createParsedInputs(16, (random) => {
      const isInteger = random.below(2) === 0;
      return times(1000, () => (isInteger ? random.below(1000) : random.fraction()));
    }),
};

const createPosition = (random) => [random.fraction() * 360 - 180, random.fraction() * 180 - 90];
const createLine = (random) => times(5 + random.below(30), () => createPosition(random));
const GEOMETRIES = [
  (random) => ({ type: 'Point', coordinates: createPosition(random) }),
  (random) => ({ type: 'LineString', coordinates: createLine(random) }),
  (random) => ({ type: 'Polygon', coordinates: times(1 + random.below(2), () => createLine(random)) }),
  (random) => ({ type: 'MultiPolygon', coordinates: times(1 + random.below(3), () => [createLine(random)]) }),
];
const createFeature = (geometry) => ({ type: 'Feature', geometry, properties: null });
const createCollection = (geometry) => ({ type: 'FeatureCollection', features: [createFeature(geometry)] });

// GeoJSON is mostly arrays of two numbers, so the cost of starting a loop dominates.
export const geoJson = {
  name: 'geojson',
  isHeadline: true,
  title: 'GeoJSON',
  type: 'FeatureCollection',
  getDeclarations: () => `type Position = number[];
type Geometry =
  | { type: 'Point'; coordinates: Position }
  | { type: 'MultiPoint'; coordinates: Position[] }
  | { type: 'LineString'; coordinates: Position[] }
  | { type: 'MultiLineString'; coordinates: Position[][] }
  | { type: 'Polygon'; coordinates: Position[][] }
  | { type: 'MultiPolygon'; coordinates: Position[][][] };
interface Feature { type: 'Feature'; id?: string | number; geometry: Geometry; properties: { name: string } | null }
export interface FeatureCollection { type: 'FeatureCollection'; features: Feature[]; bbox?: number[] }`,
  createInputs: () =>
    createParsedInputs(16, (random) => ({
      type: 'FeatureCollection',
      features: times(20, () => ({
        ...createFeature(random.pick(GEOMETRIES)(random)),
        properties: { name: random.word() },
      })),
    })),
  createInvalidInputs: () => ({
    'a coordinate as text': createCollection({ type: 'Point', coordinates: [1, '2'] }),
    'a polygon that is only a line': createCollection({ type: 'Polygon', coordinates: [[1, 2]] }),
  }),
};

const createItem = (random) => ({
  sku: random.word(),
  quantity: random.below(10),
  price: random.fraction() * 100,
  tags: times(random.below(4), random.word),
  note: random.below(3) === 0 ? random.word() : undefined,
});

export const objects = {
  name: 'objects',
  title: 'Array of 100 objects',
  type: 'Items',
  getDeclarations:
    () => `export interface Item { sku: string; quantity: number; price: number; tags: string[]; note?: string }
export type Items = Item[];`,
  createInputs: () => createParsedInputs(16, (random) => times(100, () => createItem(random))),
  createInvalidInputs() {
    const [valid] = createParsedInputs(1, createItem);
    return {
      'a null element': [valid, null],
      'a null note': [{ ...valid, note: null }],
      'a number as a tag': [{ ...valid, tags: ['a', 1] }],
    };
  },
};

export const tuples = {
  name: 'tuples',
  title: 'Array of 100 tuples',
  type: 'Route',
  getDeclarations: () => 'export type Route = [latitude: number, longitude: number, place: string][];',
  createInputs: () =>
    createParsedInputs(16, (random) => times(100, () => [random.fraction(), random.fraction(), random.word()])),
  createInvalidInputs: () => ({ 'a short tuple': [[1, 2]], 'a long tuple': [[1, 2, 'a', 'b']] }),
};
