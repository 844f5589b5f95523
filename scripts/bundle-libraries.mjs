// Bundles the libraries that the build-tool entries use into dist/, so that installing guardsmith installs nothing else.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';

/** unplugin loads one of its dependencies in a way that a bundler cannot follow. */
const plainRequire = {
  name: 'plain-require',
  setup: ({ onLoad }) =>
    onLoad({ filter: /unplugin.dist.index\.mjs$/ }, ({ path }) => ({
      contents: readFileSync(path, 'utf8').replaceAll('__require(', 'require('),
    })),
};

export async function bundleLibraries(root) {
  const sources = join(root, 'transformer/libraries');
  const outdir = join(root, 'dist/cjs/transformer/libraries');
  const shared = { absWorkingDir: root, outdir, bundle: true, platform: 'node', target: 'node26', metafile: true };
  const builds = await Promise.all([
    build({
      ...shared,
      entryPoints: readdirSync(sources).map((name) => join(sources, name)),
      format: 'cjs',
      plugins: [plainRequire],
      // The ES module builds of these libraries can be tree-shaken.
      mainFields: ['module', 'main'],
      define: { 'import.meta.dirname': '__dirname', 'import.meta.url': '__filename' },
    }),
    // unplugin passes the paths of these loaders to webpack and Rspack, and expects them beside its own file.
    build({
      ...shared,
      entryPoints: ['webpack', 'rspack'].map((host) => `./node_modules/unplugin/dist/${host}/loaders/transform.mjs`),
      format: 'esm',
      outExtension: { '.js': '.mjs' },
    }),
  ]);
  const inputs = builds.flatMap(({ metafile }) => Object.keys(metafile.inputs));
  const packages = new Set(inputs.flatMap((input) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(input) ?? []));
  const notices = [...packages].sort().map((directory) => readLicenseNotice(join(root, directory)));
  writeFileSync(join(outdir, 'LICENSES.txt'), notices.join('\n\n'));
}

function readLicenseNotice(directory) {
  const { name, version } = JSON.parse(readFileSync(join(directory, 'package.json'), 'utf8'));
  const licenseFile = readdirSync(directory).find((file) => /^licen[cs]e/i.test(file));
  if (!licenseFile) throw new Error(`${name} is bundled, but has no licence file to ship with it.`);
  return `${name} ${version}\n\n${readFileSync(join(directory, licenseFile), 'utf8').trim()}\n`;
}
