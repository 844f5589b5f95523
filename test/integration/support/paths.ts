import { join, resolve } from 'node:path';

export const CHECKOUT = resolve(__dirname, '../../..');
export const EXAMPLES = join(CHECKOUT, 'examples');
export const FIXTURES = join(CHECKOUT, 'test/integration/fixtures');

// global-setup.mjs creates both.
export const SCRATCH = process.env.GUARDSMITH_SCRATCH!;
export const TARBALL = join(SCRATCH, 'guardsmith.tgz');
