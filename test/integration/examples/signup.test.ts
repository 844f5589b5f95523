// examples/signup in a real browser: with react-hook-form, and as a plain form post.
import { setTimeout } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import { chromium, type Browser, type Page, type Route } from 'playwright-core';
import { executablePath } from '../support/browser.js';
import type { Project } from '../support/project.js';
import { runServer } from '../support/server.js';
import { useToolchain } from '../support/toolchain.js';

const copyExample = useToolchain(['signup'], { '@hookform/resolvers': '^7.1.12', '@standard-schema/spec': '^1.1.0' });

const PASSWORD = 'correct horse battery';
const createImageFile = (bytes: number, mimeType = 'image/png') => ({
  name: 'me.png',
  mimeType,
  buffer: Buffer.alloc(bytes),
});

async function fillFields(page: Page, texts: Record<string, string>) {
  for (const [id, text] of Object.entries(texts)) await page.fill(`#${id}`, text);
}

async function fillAllFields(page: Page, name: string) {
  await fillFields(page, { name, email: 'ada@example.com', password: PASSWORD, repeated: PASSWORD });
  await page.fill('#callAt', '2027-07-01T10:30');
  await page.selectOption('#topics', ['design', 'research']);
  await page.check('#terms');
}

/** Returns the visible error messages by field, in document order. */
async function readErrors(page: Page) {
  const pairs = await page.locator('.error:not(:empty)').evaluateAll((all) => all.map((p) => [p.id, p.textContent]));
  return Object.fromEntries(pairs.map(([id, text]) => [id!.replace('-error', ''), text]));
}

async function expectErrors(page: Page, errors: Record<string, string>) {
  // Reading the page throws during a navigation. On a timeout, the assertion below reports the difference.
  const hasExpectedErrors = async () =>
    isDeepStrictEqual(Object.entries(await readErrors(page)), Object.entries(errors));
  for (let attemptCount = 0; attemptCount < 600 && !(await hasExpectedErrors().catch(() => false)); attemptCount++)
    await setTimeout(50);
  expect(await readErrors(page)).toEqual(errors);
}

async function readWelcomePage(page: Page) {
  const moment = await page.getAttribute('time', 'datetime');
  const [, topics, , avatar, newsletter] = await page.locator('dd').allInnerTexts();
  return { heading: await page.innerText('h1'), topics, moment, avatar, newsletter };
}

const EMPTY_FORM_ERRORS = {
  name: 'Enter at least 3 characters.',
  email: 'Enter a valid email address.',
  password: 'Enter at least 12 characters.',
  topics: 'Choose at least 1 item.',
  callAt: 'Fill in this field.',
  terms: 'Tick this box to continue.',
};

(executablePath ? describe : describe.skip)('the sign-up example', () => {
  let browser: Browser;
  let project: Project;
  beforeAll(async () => {
    project = copyExample('signup');
    await project.runCommand('npm run build');
    browser = await chromium.launch({ executablePath });
  });
  afterAll(() => browser?.close());

  /**
   * Opens the form in a time zone other than the server's, calls `callback`, and asserts that the page threw no error.
   */
  const openForm = (
    builtProject: Project,
    javaScriptEnabled: boolean,
    callback: (page: Page, posts: string[]) => Promise<void>,
  ) =>
    runServer(builtProject, async (url) => {
      const page = await browser.newPage({ javaScriptEnabled, timezoneId: 'Asia/Tokyo' });
      const [posts, pageErrors]: [string[], Error[]] = [[], []];
      page.on('request', (request) => request.method() === 'POST' && posts.push(request.url()));
      page.on('pageerror', (error) => pageErrors.push(error));
      await page.goto(url);
      // react-hook-form validates a field on blur, so an error shows that hydration has finished.
      while (javaScriptEnabled && !(await readErrors(page)).terms && pageErrors.length === 0) {
        await page.focus('#terms');
        await page.locator('#terms').blur();
      }
      await callback(page, posts);
      expect(pageErrors).toEqual([]);
      await page.close();
    });

  test.each([true, false])('reports invalid fields and accepts valid ones, with JavaScript: %s', (hasScripts) =>
    openForm(project, hasScripts, async (page, posts) => {
      await page.click('button');
      await expectErrors(page, EMPTY_FORM_ERRORS);

      await fillAllFields(page, ' Admin ');
      await page.fill('#repeated', 'another password');
      await page.click('button');
      await expectErrors(page, { name: 'That name is taken.', repeated: 'The passwords differ.' });
      expect(await page.inputValue('#password')).toBe(hasScripts ? PASSWORD : '');

      // The other fields are still filled in.
      const name = '<b>"Ada"</b>';
      await fillFields(page, { name, password: PASSWORD, repeated: PASSWORD });
      await page.setInputFiles('#avatar', createImageFile(1_000_001));
      await page.click('button');
      await expectErrors(page, { avatar: 'Choose a file of at most 1 MB.' });

      await fillFields(page, { password: PASSWORD, repeated: PASSWORD });
      await page.setInputFiles('#avatar', createImageFile(100));
      await page.check('#newsletter');
      await page.click('button');
      expect(await readWelcomePage(page)).toEqual({
        heading: `Welcome, ${name}`,
        topics: 'Design and Research',
        moment: '2027-07-01T08:30:00.000Z',
        avatar: 'me.png',
        newsletter: '✓',
      });
      expect(posts).toHaveLength(hasScripts ? 1 : 4);
    }),
  );

  test.each([true, false])(
    'reports errors in German, and the picture and newsletter are optional, with JavaScript: %s',
    (hasScripts) =>
      openForm(project, hasScripts, async (page) => {
        await page.click('text=Deutsch');
        if (hasScripts) await expectErrors(page, { terms: 'Setzen Sie das Häkchen, um fortzufahren.' });
        await page.getByText('Konto erstellen').waitFor();
        await fillAllFields(page, 'admin');
        await fillFields(page, { email: 'ada@example', repeated: '' });
        await page.click('button');
        await expectErrors(page, {
          name: 'Dieser Name ist vergeben.',
          email: 'Geben Sie eine gültige E-Mail-Adresse ein.',
          repeated: 'Die Passwörter stimmen nicht überein.',
        });

        await fillAllFields(page, 'Ada');
        await page.click('button');
        expect(await readWelcomePage(page)).toMatchObject({ heading: 'Willkommen, Ada', avatar: '–', newsletter: '–' });
      }),
  );

  test("the page shows the server's error for a taken name, and can be resubmitted", () =>
    openForm(project, true, async (page) => {
      await page.route('**/taken?*', (route) => route.abort());
      await fillAllFields(page, 'admin');
      await page.click('button');
      await expectErrors(page, { name: 'That name is taken.' });
      await page.fill('#name', 'Ada');
      await page.click('button');
      expect(await readWelcomePage(page)).toMatchObject({ heading: 'Welcome, Ada', topics: 'Design and Research' });
    }));

  test('the form is submitted although the name check never responds', () =>
    openForm(project, true, async (page) => {
      await page.route('**/taken?*', () => undefined);
      await fillAllFields(page, 'Ada');
      await page.click('button');
      expect(await readWelcomePage(page)).toMatchObject({ heading: 'Welcome, Ada' });
    }));

  test('a failed request keeps all fields, and a retry succeeds even if the server had accepted the first', () =>
    openForm(project, true, async (page) => {
      await fillAllFields(page, 'Ada');
      await page.setInputFiles('#avatar', createImageFile(100));
      const failures: ((route: Route) => Promise<void>)[] = [
        (route) => route.abort(),
        (route) => route.fulfill({ status: 502 }),
        (route) => route.fetch().then(() => route.abort()),
      ];
      for (const fail of failures) {
        const { promise: failed, resolve } = Promise.withResolvers();
        await page.route('**/?lang=en', (route) => fail(route).then(resolve), { times: 1 });
        await page.click('button');
        await failed;
        await expectErrors(page, { request: 'The request failed. Try again.' });
        expect(await page.inputValue('#password')).toBe(PASSWORD);
      }
      await page.click('button');
      expect(await readWelcomePage(page)).toMatchObject({ heading: 'Welcome, Ada', avatar: 'me.png' });
    }));

  test('a double click posts once', () =>
    openForm(project, true, async (page, posts) => {
      await fillAllFields(page, 'Ada');
      await page.locator('button').scrollIntoViewIfNeeded();
      const { x, y } = (await page.locator('button').boundingBox())!;
      // The second click comes while the first post is pending.
      await page.route('**/?lang=en', async (route) => {
        await page.mouse.click(x + 5, y + 5);
        await route.continue();
      });
      await page.mouse.dblclick(x + 5, y + 5);
      expect(await readWelcomePage(page)).toMatchObject({ heading: 'Welcome, Ada' });
      expect(posts).toHaveLength(1);
    }));

  test('without JavaScript, a repeated post succeeds, and the name is taken for any other form', () =>
    openForm(project, false, async (page) => {
      const url = page.url();
      await fillAllFields(page, 'Ada');
      await page.route('**/?lang=en', (route) => route.fetch().then(() => route.continue()), { times: 1 });
      await page.click('button');
      expect(await readWelcomePage(page)).toMatchObject({ heading: 'Welcome, Ada' });
      await page.goto(url);
      await fillAllFields(page, 'Ada');
      await page.click('button');
      await expectErrors(page, { name: 'That name is taken.' });
    }));

  test("a schema works in react-hook-form's Standard Schema resolver", async () => {
    const variant = copyExample('signup');
    const file = 'src/signup-form.tsx';
    const [customResolver] = /async resolver\(values\) \{[^]*?\n {4}\},/.exec(variant.readFile(file))!;
    const options = "{ coerce: 'form', timeZone: 'Europe/Berlin', locale: createLocale(language), context: accounts }";
    variant.replaceText(file, customResolver, `resolver: standardSchemaResolver(schemaFor<Signup>(${options})),`);
    variant.replaceText(file, 'useForm<Record<Name, unknown>, unknown, Signup>', 'useForm');
    const imports = `import { standardSchemaResolver } from '@hookform/resolvers/standard-schema';
      import { schemaFor } from 'guardsmith';`;
    variant.writeFile(file, `${imports}\n${variant.readFile(file)}`);
    await variant.runCommand('npm run build');

    await openForm(variant, true, async (page, posts) => {
      await page.click('button');
      await expectErrors(page, EMPTY_FORM_ERRORS);
      await fillAllFields(page, 'admin');
      await page.setInputFiles('#avatar', createImageFile(100, 'image/gif'));
      await expectErrors(page, {
        name: 'That name is taken.',
        avatar: 'Choose a file of the type image/jpeg or image/png.',
      });
      expect(posts).toEqual([]);
    });
  });
});
