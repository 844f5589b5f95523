import { nodeResolve } from '@rollup/plugin-node-resolve';
import typescript from '@rollup/plugin-typescript';
import guardsmith from 'guardsmith/transformer';

export default {
  input: 'src/main.ts',
  output: { dir: 'dist', format: 'es' },
  plugins: [
    // Bundles the helpers that guards import.
    nodeResolve(),
    typescript({
      transformers: (program) => ({ before: [guardsmith(program)] }),
      recreateTransformersOnRebuild: true,
    }),
  ],
};
