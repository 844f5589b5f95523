import { createRandom, times } from '../lib/random.mjs';
import { createParsedInputs } from './parsed-inputs.mjs';

// The lengths vary, because JSON.parse interns only short strings, and interned strings compare faster.
const words = createRandom(1);
const PERMISSIONS = times(200, (index) => (index % 2 === 0 ? words.word() : `${words.word()}:${words.word()}`));

export const literals = {
  name: 'literals',
  title: 'Union of 200 string literals',
  type: 'Permission',
  getDeclarations: () => `export type Permission = ${PERMISSIONS.map((text) => `'${text}'`).join(' | ')};`,
  createInputs: () => createParsedInputs(512, (random) => random.pick(PERMISSIONS)),
  createInvalidInputs: () => ({
    'a near miss': `${PERMISSIONS[1]}!`,
    'a member of Object.prototype': 'constructor',
    'a member in an array': [PERMISSIONS[0]],
  }),
};

const createAsset = (random) => ({
  id: `asset_${random.word()}`,
  width: `${random.below(2000)}px`,
  version: `v${random.below(10)}.${random.below(30)}`,
  url: `${random.pick(['http', 'https'])}://${random.word()}.example.com/${random.word()}`,
});

export const templates = {
  name: 'templates',
  title: 'Template literals',
  type: 'Asset',
  getDeclarations: () => `export interface Asset {
  id: \`asset_\${string}\`;
  width: \`\${number}px\`;
  version: \`v\${number}.\${number}\`;
  url: \`\${'http' | 'https'}://\${string}/\${string}\`;
}`,
  createInputs: () => createParsedInputs(256, createAsset),
  createInvalidInputs() {
    const [valid] = createParsedInputs(1, createAsset);
    return {
      'a wrong prefix': { ...valid, id: 'user_1' },
      'a width without a number': { ...valid, width: 'px' },
      'a width that is not finite': { ...valid, width: '1e999px' },
      'a version in words': { ...valid, version: 'v1.two' },
      'a URL without a path': { ...valid, url: 'https://example.com' },
    };
  },
};
