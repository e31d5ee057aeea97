import { readFile } from 'node:fs/promises';
import { seriousFindings, signIn } from './browser.fixture.js';

test('an auditor finds what a user may see, and exports it', async () => {
  const page = await signIn('auditor', 'access');
  const rows = page.getByRole('table', { name: 'Users and tokens' }).locator('tbody tr');
  await rows.getByRole('button', { name: 'head-of-risk' }).waitFor();
  expect(await seriousFindings(page)).toEqual([]);

  await page.getByRole('searchbox', { name: 'Name or address' }).fill('RATES-analyst');
  await rows.nth(1).waitFor({ state: 'detached' });
  expect(await rows.innerText()).toContain('A part');

  const download = page.waitForEvent('download');
  await page.getByRole('link', { name: 'Export' }).click();
  const file = await readFile(await (await download).path(), 'utf8');
  expect(file).toContain('Risk: Desk=Rates');
  expect(file).not.toContain('head-of-risk,person');

  await rows.getByRole('button', { name: 'rates-analyst' }).click();
  expect(await page.getByRole('region', { name: 'May see on Risk' }).innerText()).toContain('Desk Rates');
  expect(await seriousFindings(page)).toEqual([]);
});

test('a user reads what they may see and do', async () => {
  const page = await signIn('rates-analyst');
  expect(await page.getByRole('link', { name: 'Access review' }).count()).toBe(0);
  await page.getByRole('button', { name: 'rates-analyst' }).click();
  await page.getByRole('menuitem', { name: 'What I may see and do' }).click();
  expect(await page.getByRole('region', { name: 'May do' }).innerText()).toContain('Propose limits');
  expect(await page.getByRole('region', { name: 'May see on Risk' }).innerText()).toContain('Desk Rates');
  expect(await seriousFindings(page)).toEqual([]);
});

test.each([
  [
    'no role grants them a fact',
    { servers: [{ server: 'Risk', facts: 'none', limits: 'none', scopes: [], limitRules: [] }] },
  ],
  ['they may not read', { permissions: [], servers: [] }],
])('a user is told that they see nothing when %s', async (_why, change) => {
  const page = await signIn('analyst');
  await page.route('**/api/v1/auth/me', async (route) => {
    const response = await route.fetch();
    await route.fulfill({ response, json: { ...(await response.json()), ...change } });
  });
  await page.reload();
  expect(await page.getByText('none of your roles shows you').innerText()).toContain('Ask an administrator');
});
