// jest.config.js maps `typescript` to this module. A copy for each test file would cost seconds of loading and JIT warm-up.
import { requireInWorker } from './worker-require.js';

export = requireInWorker('typescript');
