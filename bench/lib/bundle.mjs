import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';

/**
 * Returns the sizes in bytes of the compiled entry `file`, bundled and minified. The bundle is written beside `file`.
 */
export async function measureBundle(file) {
  const options = { entryPoints: [file], bundle: true, format: 'esm', legalComments: 'none' };
  const outfile = file.replace(/\.js$/, '.min.js');
  const { metafile } = await build({ ...options, outfile, minify: true, metafile: true });
  // An unminified bundle, for reading which helpers were kept.
  await build({ ...options, outfile: file.replace(/\.js$/, '.bundle.js') });

  const code = readFileSync(outfile);
  const runtime = Object.entries(Object.values(metafile.outputs)[0].inputs)
    .filter(([path]) => path.includes('node_modules/'))
    .reduce((sum, [, { bytesInOutput }]) => sum + bytesInOutput, 0);
  return { total: code.length, generated: code.length - runtime, runtime, gzip: gzipSync(code, { level: 9 }).length };
}
