// One installation for the Vue, SvelteKit, Bun and ESLint tests, on TypeScript 6 and 7.
import { mkdirSync, readdirSync, realpathSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { chromium, type Page } from 'playwright-core';
import { executablePath } from './browser.js';
import { useToolchain } from './toolchain.js';

export const VERSIONS = [6, 7] as const;

const TOOLS = {
  bun: '^1.5.0',
  eslint: '^10.17.0',
  'typescript-7': 'npm:typescript@~7.1.2',
  'typescript-eslint': '^8.80.0',
  vitest: '^5.1.2',
};

/** Each project has its own node_modules with links to the shared packages, since SvelteKit and caches write there. */
export function useFrontEndTools() {
  const copyExample = useToolchain(['vue', 'sveltekit'], TOOLS);
  return (version: (typeof VERSIONS)[number], example?: string) => {
    const project = copyExample(example);
    const modulesDirectory = project.resolvePath('node_modules');
    const sharedModules = realpathSync(modulesDirectory);
    rmSync(modulesDirectory);
    mkdirSync(modulesDirectory);
    for (const name of readdirSync(sharedModules).filter((name) => name === '.bin' || !name.startsWith('.'))) {
      const target = name === 'typescript' && version === 7 ? 'typescript-7' : name;
      symlinkSync(join(sharedModules, target), join(modulesDirectory, name), 'junction');
    }
    return project;
  };
}

export function declareBrowserTest(name: string, callback: (page: Page) => Promise<void>) {
  (executablePath ? test : test.skip)(name, async () => {
    const browser = await chromium.launch({ executablePath });
    try {
      await callback(await browser.newPage());
    } finally {
      await browser.close();
    }
  });
}
