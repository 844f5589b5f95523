// Natural Earth's countries at 1:110,000,000, from the world-atlas package.
import { createRequire } from 'node:module';

const require = createRequire(import.meta.url);

function readCountries() {
  const topology = require('world-atlas/countries-110m.json');
  return JSON.parse(JSON.stringify(require('topojson-client').feature(topology, topology.objects.countries)));
}

const createCollection = (geometry) => ({
  type: 'FeatureCollection',
  features: [{ type: 'Feature', geometry, properties: null }],
});

export const countryBorders = {
  // One input is enough: no engine constant-folds a traversal of 10,000 positions.
  createInputs: () => [readCountries()],
  createInvalidInputs: () => [
    ['a string coordinate', createCollection({ type: 'Polygon', coordinates: [[[1, '2']]] })],
    ['a polygon with the coordinates of a line', createCollection({ type: 'Polygon', coordinates: [[1, 2]] })],
    ['an unknown geometry', createCollection({ type: 'Circle', coordinates: [1, 2] })],
  ],
};
