// guardsmith and typia check `FeatureCollection` of @types/geojson. The schemas below restate that type.
const IMPORT = `import type { FeatureCollection } from 'geojson';`;

/** The depth of array nesting in each geometry's `coordinates`. */
const COORDINATE_DEPTHS = { Point: 1, MultiPoint: 2, LineString: 2, MultiLineString: 3, Polygon: 3, MultiPolygon: 4 };

const printGeometries = (printGeometry) =>
  Object.entries(COORDINATE_DEPTHS)
    .map(([name, depth]) => printGeometry(name, depth))
    .join(',\n');

const printNested = (wrapper, inner, depth) => `${`${wrapper}(`.repeat(depth)}${inner}${')'.repeat(depth)}`;

export const borderSources = {
  guardsmith: `import { isA } from 'guardsmith';\n${IMPORT}
export const run = (value: unknown) => isA<FeatureCollection>(value);`,

  typia: `import typia from 'typia';\n${IMPORT}\nexport const run = typia.createIs<FeatureCollection>();`,

  arktype: `import { scope } from 'arktype';
const { collection } = scope({
  box: [Array(4).fill('number'), '|', Array(6).fill('number')],
  ${printGeometries((name, depth) => `${name}: { type: "'${name}'", coordinates: 'number${'[]'.repeat(depth)}', 'bbox?': 'box' }`)},
  GeometryCollection: { type: "'GeometryCollection'", geometries: 'geometry[]', 'bbox?': 'box' },
  geometry: '${Object.keys(COORDINATE_DEPTHS).join(' | ')} | GeometryCollection',
  feature: { type: "'Feature'", geometry: 'geometry', 'id?': 'string | number', properties: 'object | null', 'bbox?': 'box' },
  collection: { type: "'FeatureCollection'", features: 'feature[]', 'bbox?': 'box' },
}).export();
export const run = (value) => collection.allows(value);`,

  sury: `import * as S from 'sury';
const bbox = S.optional(S.union([S.schema(Array(4).fill(S.number)), S.schema(Array(6).fill(S.number))]));
const geometry = S.recursive('Geometry', (self) => S.union([
  ${printGeometries((name, depth) => `{ type: '${name}', coordinates: ${printNested('S.array', 'S.number', depth)}, bbox }`)},
  { type: 'GeometryCollection', geometries: S.array(self), bbox },
]));
const id = S.optional(S.union([S.string, S.number]));
const feature = S.schema({ type: 'Feature', geometry, id, properties: S.union([S.record(S.unknown), null]), bbox });
export const run = S.isInput(S.schema({ type: 'FeatureCollection', features: S.array(feature), bbox }));`,
};
