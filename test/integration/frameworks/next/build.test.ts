import { cpSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import type { Project } from '../../support/project.js';
import type { Watcher } from '../../support/watcher.js';
import {
  readActionIds,
  formatExpectedResults,
  FIXTURE,
  NEXT,
  callAction,
  postChunks,
  useNext,
  fetchResults,
  runNextServer,
} from '../../support/next.js';

const copyApplication = useNext();

const EXPORTS = 'arrow declared default destructured imported reexported renamed refined wrapped'.split(' ');
const OTHER_ENDPOINTS = '$$RSC_SERVER_ACTION_0 awaitTicket countCells greetName showPage submitName'.split(' ');

/**
 * Submits the page's form as a browser without JavaScript does, with `level` in the bound argument. Returns the status.
 */
async function submitForm(url: string, level: string) {
  const page = await (await fetch(url)).text();
  const body = new FormData();
  for (const [, name, value = ''] of page.matchAll(/<input type="hidden" name="([^"]+)"(?: value="([^"]*)")?/g))
    body.append(name!, value.replaceAll('&quot;', '"').replace('"low"', JSON.stringify(level)));
  body.append('note', 'sent');
  return (await fetch(url, { method: 'POST', body })).status;
}

async function expectParsedArguments(url: string, ids: Record<string, string>, server: Watcher) {
  const toSuccess = (text: string) => ({ status: 200, text: expect.stringContaining(text) });
  // In React's reply format, `$@1` is a promise of chunk 1, `$1` is that chunk, and `$T` is a temporary reference.
  const promised = await postChunks(url, ids.awaitTicket!, ['$@1'], { level: 'low', isAdmin: true });
  expect(promised).toEqual(toSuccess('{"level":"low"}'));
  expect((await postChunks(url, ids.awaitTicket!, ['$@1'], { level: 'high' })).status).toBe(500);
  await server.waitForOutput(/awaitTicket\.ticket\.level: expected/);

  const postSharedRows = (count: number) =>
    postChunks(url, ids.countCells!, [Array(count).fill('$1')], { cells: Array(2000).fill(0) });
  expect(await postSharedRows(100)).toEqual(toSuccess(':200000'));
  expect((await postSharedRows(1000)).status).toBe(500);
  await server.waitForOutput(/arguments of countCells repeat more than/);

  const state = { attempts: 1, values: { name: '' }, error: '$T', isAdmin: true };
  expect(await callAction(url, ids.submitName!, state, 'Ada')).toEqual(
    toSuccess('{"attempts":2,"values":{"name":"Ada"},"error":"$T'),
  );

  for (const [name, valid, invalid] of [
    ['showPage', 1, 0],
    ['greetName', 'Ada', 'A'],
  ] as const) {
    const statuses = [
      (await callAction(url, ids[name]!, valid)).status,
      (await callAction(url, ids[name]!, invalid)).status,
    ];
    expect([name, ...statuses]).toEqual([name, 200, 500]);
  }
}

function readClientChunks(project: Project) {
  const directory = project.resolvePath('.next/static');
  const names = readdirSync(directory, { recursive: true, encoding: 'utf8' }).filter((name) => name.endsWith('.js'));
  return names.map((name) => readFileSync(join(directory, name), 'utf8')).filter((code) => code.includes('client: '));
}

describe.each([
  ['Turbopack', 6, `${NEXT} build`],
  ['webpack', 7, `${NEXT} build --webpack`],
] as const)('%s on TypeScript %d', (_, version, build) => {
  let project: Project;

  test('each kind of module is transformed, and no action runs with invalid arguments', async () => {
    project = copyApplication(FIXTURE, version);
    await project.runCommand(build);
    const ids = readActionIds(project);
    expect(Object.keys(ids).sort()).toEqual([...OTHER_ENDPOINTS, ...EXPORTS].sort());

    await runNextServer(project, 'start', async (url, server) => {
      expect(await fetchResults(url)).toBe(formatExpectedResults(false));
      for (const name of EXPORTS) {
        const passed = await callAction(url, ids[name]!, { level: 'low', isAdmin: true });
        expect([name, passed]).toEqual([name, { status: 200, text: expect.stringContaining('{"level":"low"}') }]);
        expect([name, (await callAction(url, ids[name]!, { level: 'high' })).status]).toEqual([name, 500]);
        await server.waitForOutput(/\[TypeCheckError\]: .*level: expected/);
      }
      await expectParsedArguments(url, ids, server);
      expect(await submitForm(url, 'high')).toBe(500);
      await server.waitForOutput(/inline\.ticket\.level: expected/);
      expect(await submitForm(url, 'low')).toBe(200);
      await server.waitForOutput(/inline: \["Date",\{"level":"low"\},"sent"\]/);
    });
  });

  test('a cached build reflects an edit to a transitively imported type', async () => {
    project.writeFile('lib/level.ts', "export type Level = 'low' | 'high' | 'edited';");
    await project.runCommand(build);
    expect(readClientChunks(project)).toEqual([expect.stringContaining('edited')]);
    const ids = readActionIds(project);
    await runNextServer(project, 'start', async (url, server) => {
      expect(await fetchResults(url)).toBe(formatExpectedResults(true));
      expect((await callAction(url, ids.wrapped!, { level: 'high' })).status).toBe(200);
      // The edited type accepts this value, but the async refinement rejects it.
      expect((await callAction(url, ids.refined!, { level: 'high' })).status).toBe(500);
      await server.waitForOutput(/refined\.ticket: /);
    });
  });

  test('a new file that nothing imports fails a cached build, with file and line', async () => {
    project.writeFile('more.ts', "export {};\ndeclare module './lib/ticket' { interface Ticket { source: Gone } }");
    expect(await project.runFailingCommand(build)).toMatch(/app\/page\.tsx\(8,3\): error TS90003: .*Gone/);
  });
});

// Next allows "use cache" only in an application with no `runtime` export, so this requires a separate build.
test('cached functions are validated, and `responses` strips undeclared keys from a result', async () => {
  const project = copyApplication(FIXTURE, 7);
  for (const path of ['app/api', 'app/page.tsx']) rmSync(project.resolvePath(path), { recursive: true });
  cpSync(`${FIXTURE}-cache/app`, project.resolvePath('app'), { recursive: true });
  project.replaceText('next.config.mjs', 'agentRules', 'cacheComponents: true, partialPrefetching: true, agentRules');
  project.replaceText('next.config.mjs', 'actions: true', 'actions: true, responses: true');
  await project.runCommand(`${NEXT} build`);
  const { findCached } = readActionIds(project);

  await runNextServer(project, 'start', async (origin, server) => {
    const url = `${origin}/cached`;
    expect(await (await fetch(url)).text()).toMatch(/<main>(?:<!--.-->)*<p>cached page: 0<\/p>/);
    const { text } = await callAction(url, findCached!, { level: 'low', isAdmin: true });
    expect(text).toContain('{"received":{"level":"low"}}');
    expect((await callAction(url, findCached!, { level: 'high' })).status).toBe(500);
    await server.waitForOutput(/findCached\.ticket\.level: expected/);
  });
});
