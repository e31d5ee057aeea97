import type { Page } from 'playwright-core';
import { apiAs, seriousFindings, signIn } from './browser.fixture.js';

const TOKENS = '**/api/v1/api-tokens';

const tokensNamed = async (start: string) =>
  (await apiAs('admin').items('api-tokens')).filter(({ name }) => name.startsWith(start));

async function tokenForm(name: string) {
  const page = await signIn('admin', 'tokens');
  await page.getByRole('button', { name: 'Issue a token' }).click();
  const field = page.getByRole('dialog').getByLabel('Name');
  await field.fill(name);
  return { page, field, issue: page.getByRole('button', { name: 'Issue', exact: true }) };
}

const shownSecret = (page: Page, name: string) =>
  page
    .getByRole('dialog', { name: `The token ${name}` })
    .locator('code')
    .first()
    .innerText();

/** Lets the next change reach the server, and cuts the connection in place of its answer. It gives that answer. */
async function loseAnswer(page: Page, address: string, press: () => Promise<void>) {
  let lost;
  await page.route(address, async (route) => {
    if (lost || route.request().method() === 'GET') return route.fallback();
    lost = await route.fetch();
    await route.abort('connectionreset');
  });
  await press();
  await page.getByText('The server cannot be reached').waitFor();
  return lost;
}

/** The keys of the changes that the page sends from now on. */
function keysSentBy(page: Page, path: string) {
  const keys: string[] = [];
  page.on('request', (request) => {
    if (request.method() !== 'GET' && request.url().endsWith(path))
      keys.push(request.headers()['idempotency-key']);
  });
  return keys;
}

test('a double click issues one token, and shows its secret', async () => {
  const { page, issue } = await tokenForm('twice-click');
  const keys = keysSentBy(page, '/api-tokens');
  await issue.dblclick();
  expect(await shownSecret(page, 'twice-click')).toMatch(/^\S{32,}$/);
  expect(keys).toEqual([expect.stringMatching(/^[\w-]{16,}$/)]);
  expect(await tokensNamed('twice-click')).toHaveLength(1);
});

test('the second click of a double click does not close the secret, if the answer comes between the two', async () => {
  const { page, issue } = await tokenForm('twice-slow');
  await issue.click();
  const secret = await shownSecret(page, 'twice-slow');
  await page.mouse.down({ clickCount: 2 });
  await page.mouse.up({ clickCount: 2 });
  expect(await page.getByText(secret).count()).toBe(1);
  await page.getByRole('button', { name: 'Done' }).click();
  await page.getByRole('dialog').waitFor({ state: 'detached' });
});

test('pressing again after a lost answer shows the first secret, and revoking is answered alike too', async () => {
  const { page, issue } = await tokenForm('twice-lost');
  const lost = await loseAnswer(page, TOKENS, () => issue.click());
  await issue.click();
  expect(await shownSecret(page, 'twice-lost')).toBe((await lost.json()).token);
  expect(await tokensNamed('twice-lost')).toHaveLength(1);

  await page.getByRole('button', { name: 'Done' }).click();
  await page.getByRole('button', { name: 'Revoke twice-lost' }).click();
  const revoke = page.getByRole('button', { name: 'Revoke', exact: true });
  await loseAnswer(page, `${TOKENS}/*`, () => revoke.click());
  const repeat = page.waitForResponse((response) => response.request().method() === 'DELETE');
  await revoke.click();
  expect((await repeat).headers()['idempotency-replayed']).toBe('true');
  await page.getByText('twice-lost is revoked.').waitFor();
});

test('a form that is edited after a lost answer makes no second change, and says why', async () => {
  const { page, field, issue } = await tokenForm('twice-edited');
  await loseAnswer(page, TOKENS, () => issue.click());
  await field.fill('twice-edited-again');
  await issue.click();
  await page.getByRole('alert').getByText('Your earlier attempt reached the server').waitFor();
  expect(await issue.isDisabled()).toBe(true);
  expect(await tokensNamed('twice-edited')).toMatchObject([{ name: 'twice-edited' }]);
});

test('a form can be corrected after a refusal', async () => {
  await apiAs('admin').post('api-tokens', { name: 'twice-taken', roles: [] });
  const { page, field, issue } = await tokenForm('twice-taken');
  await issue.click();
  await page.getByText('There is a token "twice-taken"').waitFor();
  await field.fill('twice-taken-not');
  await issue.click();
  await shownSecret(page, 'twice-taken-not');
  expect(await tokensNamed('twice-taken')).toHaveLength(2);
});

test('a button that is pressed twice on purpose acts twice', async () => {
  const page = await signIn('analyst', 'status');
  const evaluate = async () => {
    const response = page.waitForResponse('**/api/v1/evaluations');
    await page.getByRole('button', { name: 'Evaluate now' }).click();
    return (await (await response).json()).id;
  };
  expect(new Set([await evaluate(), await evaluate()]).size).toBe(2);
});

test('the warnings of an answer stay until they are dismissed, and a flood of them is bounded', async () => {
  const { page, issue } = await tokenForm('twice-warned');
  const warnings = Array.from({ length: 130 }, (_, index) => `The book Hi Yield ${index} is not known.`);
  await page.route(TOKENS, async (route) => {
    if (route.request().method() === 'GET') return route.fallback();
    const response = await route.fetch();
    await route.fulfill({ response, json: { ...(await response.json()), warnings } });
  });
  await page.clock.install();
  await issue.click();
  await page.getByRole('button', { name: 'Done' }).click();
  await page.clock.runFor(60_000);
  const notice = page.getByRole('alert').filter({ hasText: 'Accepted with 130 warnings' });
  expect(await notice.getByRole('listitem').allInnerTexts()).toEqual([
    ...warnings.slice(0, 100),
    'And 30 more warnings.',
  ]);
  expect(await seriousFindings(page)).toEqual([]);
  await notice.getByRole('button').click();
  await notice.waitFor({ state: 'detached' });
});

test('Apply makes one adjustment after a double click, and one after a lost answer', async () => {
  const analyst = apiAs('analyst');
  const { id } = (await analyst.items('sign-off/tasks?status=INITIATED')).find(
    ({ name }) => name === 'Credit',
  );
  const page = await signIn('analyst', `sign-off/tasks/${id}`);
  const form = page.getByRole('dialog', { name: 'Adjust Credit' });
  const apply = form.getByRole('button', { name: 'Apply' });
  const presses = {
    'Clicked twice': () => apply.dblclick(),
    'Answer lost': async () => {
      await loseAnswer(page, '**/adjustments', () => apply.click());
      await apply.click();
    },
  };
  for (const [reason, press] of Object.entries(presses)) {
    await page.getByRole('button', { name: 'Adjust', exact: true }).click();
    await form.getByLabel('Type').selectOption('DV01_ADD_ON');
    await form.getByRole('textbox', { name: 'Value' }).fill('1');
    await form.getByLabel('Reason').fill(reason);
    await press();
    await form.waitFor({ state: 'detached' });
    const made = await analyst.items(`sign-off/tasks/${id}/adjustments`);
    expect(made.filter((adjustment) => adjustment.reason === reason)).toHaveLength(1);
  }
});
