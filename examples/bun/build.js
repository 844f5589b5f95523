/* global Bun */
import guardsmith from 'guardsmith/bun';

await Bun.build({ entrypoints: ['src/main.ts'], outdir: 'dist', sourcemap: 'linked', plugins: [guardsmith()] });
