import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { type Host, nest, nestWebpack, webpack } from './transformer-hosts.js';
import { CHECKOUT } from './paths.js';
import type { Project } from './project.js';

export const SETUP_PAGE = readFileSync(join(CHECKOUT, 'docs/getting-started/setup.md'), 'utf8');

const findSection = (heading: string) =>
  SETUP_PAGE.split(/^#+ /m).find((text) => text.startsWith(`${heading}\n`)) ?? '';

/** Returns the shell commands under `heading` of the setup page, as one command. */
export function readRecipeCommands(heading: string) {
  const commands = /```sh\n(.*?)\n```/s.exec(findSection(heading))?.[1];
  if (!commands) throw new Error(`docs/getting-started/setup.md has no commands under "${heading}"`);
  return commands.replaceAll('npx ', '').replaceAll('\n', ' && ');
}

/**
 * Writes the config file under `heading` of the setup page to `project`. Its first line is a comment with the file
 * name.
 */
export function writeRecipeConfig(heading: string, project: Project) {
  const [, file, text] = /```(?:js|jsonc|ts fragment)\n\/\/ (\S+)\n(.*?)```/s.exec(findSection(heading)) ?? [];
  if (!file || !text) throw new Error(`docs/getting-started/setup.md has no config file under "${heading}"`);
  project.writeFile(file, text);
}

const createRecipeHost = (heading: string, host: Host): Host => ({
  ...host,
  name: `the recipe for ${heading}`,
  adaptProject: (project) => writeRecipeConfig(heading, project),
});

export const tsLoaderRecipe = createRecipeHost('webpack with ts-loader', webpack);
export const nestSwcRecipe = createRecipeHost('Nest with swc', nestWebpack);
export const nestRspackRecipe = createRecipeHost('Nest with Rspack', {
  ...nest,
  buildCommand: 'nest build --builder rspack',
});
export const nestWithoutItsCli: Host = {
  ...nest,
  name: 'Nest with guardsmith build',
  buildCommand: 'guardsmith build',
};
