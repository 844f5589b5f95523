import { relative } from 'node:path';
import { realpathSync, rmSync } from 'node:fs';
import { Project } from '../../support/project.js';
import { formatExpectedResults, FIXTURE, useNext, fetchResults, runNextServer } from '../../support/next.js';

const copyApplication = useNext();

test.each([
  ['Turbopack', 7, 'dev'],
  ['webpack', 6, 'dev --webpack'],
] as const)('the dev server reflects each type edit under %s on TypeScript %d', async (_, version, command) => {
  const project = copyApplication(FIXTURE, version);
  const externalProject = new Project({ 'level.ts': "export type Level = 'low';" });

  await runNextServer(project, command, async (url, server) => {
    const waitForResult = (result: boolean) =>
      server.waitForValue(() => fetchResults(url, ['/']), formatExpectedResults(result, ['server', 'client']));
    await waitForResult(false);
    project.writeFile('lib/level.ts', "export type Level = 'low' | 'high';");
    await waitForResult(true);

    project.writeFile(
      'types/more.ts',
      "export {};\ndeclare module '@/lib/ticket' { interface Ticket { source: string } }",
    );
    await waitForResult(false);
    rmSync(project.resolvePath('types/more.ts'));
    await waitForResult(true);

    project.writeFile('lib/level.ts', 'export type Level = Gone;');
    // The page always contains the error, but the terminal output does not.
    const compileErrorPattern = /app\/\w+\.tsx?\(\d+,\d+\): error (TS\d+)/;
    await server.waitForValue(
      async () => compileErrorPattern.exec(await (await fetch(url)).text())?.[1] ?? 'no error',
      'TS90003',
    );

    // Turbopack cannot watch files outside its root.
    const path = relative(realpathSync(project.resolvePath('lib')), externalProject.resolvePath('level'));
    project.writeFile('lib/level.ts', `export type Level = import('${path}').Level;`);
    await waitForResult(false);
    externalProject.writeFile('level.ts', 'export type Level = string;');
    await waitForResult(true);
  });
});
