import type { Project } from '../support/project.js';
import { useToolchain } from '../support/toolchain.js';

const copyExample = useToolchain(['trpc', 'settings'], {});

async function buildExample(example: string) {
  const project = copyExample(example);
  await project.runCommand('npm run build');
  return project;
}

test('tRPC accepts a schema and infers its types', async () => {
  const project = copyExample('trpc');
  // The build fails if a line under `@ts-expect-error` has no type error.
  project.writeFile(
    'src/inference.ts',
    `import { taskRouter } from './router.js';
    const { add } = taskRouter.createCaller({});
    const priority: 'low' | 'high' = (await add({ title: 'a' })).priority;
    // @ts-expect-error
    await add({ priority });
    // @ts-expect-error
    await add({ title: 'a', priority: 'urgent' });
    await add({ title: 'a', budgetCents: 1n });
    // @ts-expect-error
    await add({ title: 'a', budgetCents: true });
    // @ts-expect-error
    (await add({ title: 'a' })).ownerToken;`,
  );
  await project.runCommand('npm run build');

  expect((await project.runCommand('node dist/main.js')).trim().split('\n')).toEqual([
    '{"title":"Water the plants","priority":"low","id":1,"isFunded":true} LOW',
    expect.stringMatching(/^BAD_REQUEST .*Give the task a title/),
  ]);
});

describe('settings from the environment', () => {
  let project: Project;
  beforeAll(async () => void (project = await buildExample('settings')));
  const createStartCommand = (variables: string) => `env -i ${variables} "${process.execPath}" dist/main.js`;

  test('are coerced, and defaults are applied', async () => {
    const variables = `DATABASE_URL=postgres://db.example/shop SESSION_SECRET=${'s'.repeat(20)} LOG_LEVEL=debug`;
    const output = await project.runCommand(
      createStartCommand(`${variables} ALLOWED_HOSTS='a.example, b.example' USE_CACHE=off`),
    );
    expect(JSON.parse(output)).toEqual({
      PORT: 8080,
      LOG_LEVEL: 'debug',
      ALLOWED_HOSTS: ['a.example', 'b.example'],
      USE_CACHE: false,
      database: 'db.example',
      secretLength: 20,
    });
  });

  test('are all reported when invalid, without revealing a secret', async () => {
    const output = await project.runFailingCommand(
      createStartCommand('SESSION_SECRET=hunter2 PORT=80a USE_CACHE=maybe'),
    );
    expect(output.match(/^\w+/gm)).toEqual(['DATABASE_URL', 'SESSION_SECRET', 'PORT', 'USE_CACHE']);
    expect(output).not.toContain('hunter2');
  });
});
