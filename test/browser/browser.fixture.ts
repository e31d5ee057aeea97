import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import axe from 'axe-core';
import { TestClient } from 'countersign/testing';
import { type Browser, chromium, type Locator, type Page } from 'playwright-core';

// Importing this file gives a spec its browser. The specs share one demo, so each changes only objects of its own.

export const url = process.env.COUNTERSIGN_TEST_DEMO_URL;

let browser: Browser;
let complaints: string[] = [];

beforeAll(async () => {
  browser = await chromium.launch({
    executablePath: findChromium(),
    args: ['--disable-gpu', '--disable-quic'],
  });
});

afterEach(async () => {
  await Promise.all(browser.contexts().map((context) => context.close()));
  const heard = complaints;
  complaints = [];
  expect(heard).toEqual([]);
});

afterAll(() => browser?.close());

function findChromium() {
  const onPath = (process.env.PATH ?? '')
    .split(delimiter)
    .flatMap((folder) => ['chromium', 'chromium-browser', 'google-chrome'].map((name) => join(folder, name)));
  const found = process.env.CHROMIUM ?? onPath.find((path) => existsSync(path));
  if (!found) throw new Error('Install Chromium (apt-get install chromium), or set CHROMIUM to its path.');
  return found;
}

/** A browser of its own. A script error, a breach of the content policy or a request to another host fails the test. */
export async function visit(path = '/', options = {}): Promise<Page> {
  const context = await browser.newContext({
    baseURL: url,
    locale: 'en-US',
    viewport: { width: 1440, height: 900 },
    reducedMotion: 'reduce',
    ...options,
  });
  context.setDefaultTimeout(30_000);
  const page = await context.newPage();
  page.on('pageerror', (error) => complaints.push(error.message));
  page.on('console', (message) => {
    if (message.text().includes('Content Security Policy')) complaints.push(message.text());
  });
  page.on('request', (request) => {
    if (/^http/.test(request.url()) && !request.url().startsWith(`${url}/`)) complaints.push(request.url());
  });
  await page.goto(path);
  return page;
}

/** Opens a screen, such as `status?search=FX`, through the demo's one-click sign-in. */
export async function signIn(user: string, screen = '', options = {}): Promise<Page> {
  const page = await visit(`/console/${screen}`, options);
  await page.getByRole('button', { name: new RegExp(`^Sign in as ${user}( |$)`) }).click();
  await page.getByRole('navigation', { name: 'Screens' }).waitFor();
  return page;
}

/** The API as a user of the demo, to prepare a test and to check what the console stored. */
export function apiAs(user: string) {
  return new TestClient(
    () => url,
    async () => `Basic ${btoa(`${user}:demo`)}`,
  );
}

/** Waits until nothing on the page is loading. */
export async function settled(page: Page) {
  await page.locator('h1').waitFor();
  await page.locator('[aria-busy=true]').first().waitFor({ state: 'detached' });
}

/** Presses a workflow's button, and confirms it. */
export async function decide(within: Page | Locator, name: string, comment = '') {
  const button = within.getByRole('button', { name, exact: true });
  await button.click();
  const dialog = button.page().getByRole('dialog', { name, exact: true });
  await dialog.getByLabel('Comment').fill(comment);
  await dialog.getByRole('button', { name, exact: true }).click();
  const refusal = dialog.getByRole('alert');
  await dialog.filter({ hasNot: button.page().getByRole('alert') }).waitFor({ state: 'detached' });
  expect(await refusal.allInnerTexts()).toEqual([]);
}

/** What axe finds serious or critical on the page as it stands. */
export async function seriousFindings(page: Page) {
  await settled(page);
  // Text that is fading in has too little contrast.
  await page.evaluate(
    'Promise.allSettled(document.getAnimations().filter((each) => each instanceof CSSTransition).map((each) => each.finished))',
  );
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate("axe.run({ resultTypes: ['violations'] })");
  return violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .flatMap(({ id, nodes }) => nodes.map(({ html, failureSummary }) => `${id}: ${html} ${failureSummary}`));
}
