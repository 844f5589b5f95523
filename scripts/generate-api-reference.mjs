// Generates docs/reference/api from the JSDoc of the public entries, with TypeDoc.
// With --check it writes nothing there, and fails if a page is stale.
import { cpSync, globSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Application } from 'typedoc';

const ROOT = join(import.meta.dirname, '..');
const OUTPUT_DIRECTORY = join(ROOT, 'docs/reference/api');

// Build tool plugins are documented in setup.md, and each locale exports only a `Locale`.
const entryPoints = Object.values(JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8')).exports)
  .map((target) => /^\.\/dist\/esm\/(src\/[\w/-]+)\.js$/.exec(target.import)?.[1])
  .filter((source) => source !== undefined)
  .map((source) => `${source}.ts`);

async function generatePages(directory) {
  const application = await Application.bootstrapWithPlugins({
    entryPoints,
    plugin: ['typedoc-plugin-markdown'],
    out: directory,
    name: 'API reference',
    readme: 'none',
    router: 'module',
    flattenOutputFiles: true,
    disableSources: true,
    excludeExternals: true,
    skipErrorChecking: true,
    sort: ['alphabetical'],
    groupOrder: ['Functions', 'Classes', 'Variables', '*'],
    hidePageHeader: true,
    hideBreadcrumbs: true,
    // Heading anchors are ambiguous where a function and a method share a name.
    useHTMLAnchors: true,
    anchorPrefix: 'api-',
    useCodeBlocks: true,
    interfacePropertiesFormat: 'table',
    classPropertiesFormat: 'table',
    tableColumnSettings: { hideInherited: true, hideModifiers: true, hideOverrides: true },
    parametersFormat: 'table',
    typeDeclarationFormat: 'table',
    validation: { notExported: false },
    logLevel: 'Warn',
  });
  const project = await application.convert();
  if (project) {
    application.validate(project);
    await application.generateOutputs(project);
  }
  if (!project || application.logger.hasErrors() || application.logger.hasWarnings())
    throw new Error('TypeDoc reported the problems above. Fix the JSDoc that they name.');
}

const readPages = (directory) =>
  new Map(globSync('**/*.md', { cwd: directory }).map((page) => [page, readFileSync(join(directory, page), 'utf8')]));

function listStalePages(expectedDirectory) {
  const [expected, actual] = [readPages(expectedDirectory), readPages(OUTPUT_DIRECTORY)];
  return [...new Set([...expected.keys(), ...actual.keys()])].filter((page) => expected.get(page) !== actual.get(page));
}

process.chdir(ROOT);
const temporaryDirectory = mkdtempSync(join(tmpdir(), 'guardsmith-api-'));
try {
  await generatePages(temporaryDirectory);
  if (process.argv.includes('--check')) {
    for (const page of listStalePages(temporaryDirectory)) {
      console.error(`docs/reference/api/${page} is stale. Run "npm run docs".`);
      process.exitCode = 1;
    }
  } else {
    rmSync(OUTPUT_DIRECTORY, { recursive: true, force: true });
    cpSync(temporaryDirectory, OUTPUT_DIRECTORY, { recursive: true });
  }
} finally {
  rmSync(temporaryDirectory, { recursive: true });
}
