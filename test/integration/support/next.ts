import { cpSync, mkdirSync, realpathSync, renameSync, rmSync, symlinkSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { EXAMPLES, FIXTURES } from './paths.js';
import type { Project } from './project.js';
import { useToolchain } from './toolchain.js';
import { LOCAL_URL, runWatcher, type Watcher } from './watcher.js';

export const FIXTURE = join(FIXTURES, 'next');
export const EXAMPLE = join(EXAMPLES, 'next');
export const NEXT = 'NEXT_TELEMETRY_DISABLED=1 npx next';

/**
 * Returns a function that copies an application into the installation, since Turbopack follows no link out of its root.
 */
export function useNext() {
  const createEmptyProject = useToolchain(['next'], { typescript: '~7.1.2', 'typescript-6': 'npm:typescript@~6.0.3' });
  return (source: string, version: 6 | 7) => {
    const project = createEmptyProject();
    const modules = realpathSync(project.resolvePath('node_modules'));
    const projectDirectory = join(dirname(modules), basename(project.directory));
    rmSync(project.resolvePath('node_modules'));
    renameSync(project.directory, projectDirectory);
    symlinkSync(projectDirectory, project.directory, 'junction');
    cpSync(source, projectDirectory, {
      recursive: true,
      filter: (path) => !['node_modules', '.next'].includes(basename(path)),
    });
    if (version === 6) {
      mkdirSync(project.resolvePath('node_modules'));
      symlinkSync(join(modules, 'typescript-6'), project.resolvePath('node_modules/typescript'), 'junction');
    }
    return project;
  };
}

/** Runs `next start` or `next dev` on a free port. */
export function runNextServer(
  project: Project,
  command: string,
  callback: (url: string, server: Watcher) => Promise<void>,
) {
  return runWatcher(project, `${NEXT} ${command} -H 127.0.0.1 -p 0`, async (server) => {
    const url = await server.waitForOutput(LOCAL_URL);
    await server.waitForOutput(/Ready in/);
    await callback(url, server);
  });
}

/** Returns the validation results for `{ level: 'high' }` in the fixture's components and route handlers at `paths`. */
export async function fetchResults(url: string, paths = ['/', '/api/node?level=high', '/api/edge?level=high']) {
  const texts = [];
  for (const path of paths) texts.push(await (await fetch(url + path)).text());
  return [...new Set(texts.join().match(/(?:server|client|node|edge): (?:true|false)/g))].join(', ');
}

export const formatExpectedResults = (result: boolean, moduleKinds = ['server', 'client', 'node', 'edge']) =>
  moduleKinds.map((moduleKind) => `${moduleKind}: ${result}`).join(', ');

/** Returns the action IDs of the built `project` by export name. */
export function readActionIds(project: Project): Record<string, string> {
  const { node } = JSON.parse(project.readFile('.next/server/server-reference-manifest.json'));
  return Object.fromEntries(
    Object.entries<{ exportedName: string }>(node).map(([id, entry]) => [entry.exportedName, id]),
  );
}

/** Calls an action with several chunks of React's reply format. The first is the array of arguments. */
export async function postChunks(url: string, id: string, ...chunks: unknown[]) {
  const body = new FormData();
  for (const [index, chunk] of [...chunks.entries()].reverse()) body.append(String(index), JSON.stringify(chunk));
  const response = await fetch(url, { method: 'POST', headers: { 'next-action': id }, body });
  return { status: response.status, text: await response.text() };
}

/** Calls an action as React's client does. */
export async function callAction(url: string, id: string, ...args: unknown[]) {
  const response = await fetch(url, { method: 'POST', headers: { 'next-action': id }, body: JSON.stringify(args) });
  return { status: response.status, text: await response.text() };
}
