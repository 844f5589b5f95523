import { chromium, type Page } from 'playwright-core';
import { executablePath } from './browser.js';

/**
 * Executes each operation of the Swagger UI page at `url` with its prefilled values, and returns the responses by
 * route.
 */
export async function executeSwaggerOperations(url: string, preparePage?: (page: Page) => Promise<void>) {
  await using browser = await chromium.launch({ executablePath });
  const page = await browser.newPage();
  await page.goto(url);
  await page.locator('.opblock').first().waitFor();
  await preparePage?.(page);

  const responses: Record<string, string> = {};
  for (const operation of await page.locator('.opblock').all()) {
    const method = await operation.locator('.opblock-summary-method').innerText();
    const path = await operation.locator('.opblock-summary-path').getAttribute('data-path');
    await operation.locator('.opblock-summary-method').click();
    await operation.getByRole('button', { name: 'Try it out' }).click();
    await operation.getByRole('button', { name: 'Execute' }).click();
    const outcome = operation.locator('.live-responses-table .response, .validation-errors');
    responses[`${method} ${path}`] = await outcome.innerText();
  }
  expect(await page.locator('.errors-wrapper').allInnerTexts()).toEqual([]);
  return responses;
}
