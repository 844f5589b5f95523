import { chromium, type Page } from 'playwright-core';
import { executablePath } from '../support/browser.js';
import { readActionIds, EXAMPLE, NEXT, callAction, useNext, runNextServer } from '../support/next.js';

const copyApplication = useNext();

async function fillInBooking(page: Page, name: string) {
  await page.getByLabel('Name').fill(name);
  await page.getByLabel('E-mail').fill('guest@example.com');
  await page.getByLabel('Guests').fill('2');
}

const getBookedNames = async (page: Page) =>
  (await page.locator('li span').allInnerTexts()).map((text) => text.split(':')[0]);

/** The first post reaches the server twice, as after a double click without JavaScript. */
async function expectOneBookingPerForm(page: Page, url: string) {
  await page.route(`${url}/`, (route) => route.fetch().then(() => route.continue()), { times: 1 });
  for (const name of ['Bo', 'Cy']) {
    await fillInBooking(page, name);
    await page.getByRole('button', { name: 'Book' }).click();
    await page.getByText(`${name}: dinner`).first().waitFor();
    expect(await page.getByLabel('Name').inputValue()).toBe('');
  }
  expect(await getBookedNames(page)).toEqual(['Bo', 'Cy']);
}

/**
 * The second click comes after the next row has moved under the pointer. Pausing the animations makes this
 * deterministic.
 */
async function expectOneCancellationPerDoubleClick(page: Page) {
  const button = page.getByRole('button', { name: 'Cancel' }).first();
  await button.hover();
  const { x, y } = (await button.boundingBox())!;
  const session = await page.context().newCDPSession(page);
  await session.send('Animation.setPlaybackRate', { playbackRate: 0 });
  await page.mouse.click(x + 5, y + 5);
  await page.getByText('Bo: dinner').waitFor({ state: 'detached' });
  await button.scrollIntoViewIfNeeded();
  const moved = (await button.boundingBox())!;
  expect(await button.evaluate((element) => getComputedStyle(element).pointerEvents)).toBe('none');
  await page.mouse.click(moved.x + 5, moved.y + 5);
  await session.send('Animation.setPlaybackRate', { playbackRate: 1 });
  await page.goto(page.url(), { waitUntil: 'networkidle' });
  expect(await getBookedNames(page)).toEqual(['Cy']);
}

async function expectFailedRequestsToKeepInput(page: Page, url: string) {
  await fillInBooking(page, 'Di');
  await page.route(`${url}/`, (route) => route.abort(), { times: 1 });
  await page.getByRole('button', { name: 'Book' }).click();
  await page.locator('form').getByText('The request failed.').waitFor();
  await page.route(`${url}/`, (route) => route.fulfill({ status: 502 }), { times: 1 });
  await page.getByRole('button', { name: 'Cancel' }).click();
  await page.locator('li').getByText('The request failed.').waitFor();
  expect(await page.getByLabel('Name').inputValue()).toBe('Di');
}

(executablePath ? test : test.skip)('the example books and cancels, with JavaScript and without', async () => {
  const project = copyApplication(EXAMPLE, 7);
  project.replaceText('next.config.ts', '= {}', '= { agentRules: false, experimental: { agentUpgrade: false } }');
  await project.runCommand(`${NEXT} build`);

  await runNextServer(project, 'start', async (url, server) => {
    expect((await callAction(url, readActionIds(project).cancelBooking!, { $ne: null })).status).toBe(500);
    await server.waitForOutput(/cancelBooking\.id: expected/);

    const browser = await chromium.launch({ executablePath });
    try {
      for (const javaScriptEnabled of [true, false]) {
        const page = await browser.newPage({ javaScriptEnabled });
        const submitBooking = () => page.getByRole('button', { name: 'Book' }).click();
        await page.goto(url, { waitUntil: 'networkidle' });
        await page.getByLabel('Name').fill('  Ada ');
        await page.getByLabel('E-mail').fill('ada@home');
        await page.getByLabel('Guests').fill('12');
        await page.getByLabel('On the terrace').check();
        await submitBooking();
        await page.locator('#guests-error', { hasText: '8' }).waitFor();
        expect(await page.locator('small').allInnerTexts()).toEqual([
          '',
          expect.stringMatching(/mail/),
          expect.stringMatching(/8/),
        ]);

        await page.getByLabel('E-mail').fill('ada@example.com');
        await page.getByLabel('Guests').fill('4');
        await submitBooking();
        expect(await page.locator('li span').innerText()).toBe('Ada: dinner for 4, on the terrace');
        await page.getByRole('button', { name: 'Cancel' }).click();
        await page.getByText('None yet.').waitFor();

        await expectOneBookingPerForm(page, url);
        await expectOneCancellationPerDoubleClick(page);
        if (javaScriptEnabled) await expectFailedRequestsToKeepInput(page, url);
        await page.getByRole('button', { name: 'Cancel' }).click();
        await page.getByText('None yet.').waitFor();
      }
    } finally {
      await browser.close();
    }
  });
});
