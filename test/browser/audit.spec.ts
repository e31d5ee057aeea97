import { readFile } from 'node:fs/promises';
import { verifyRecordFile } from 'countersign/audit/internal';
import { apiAs, seriousFindings, settled, signIn, url } from './browser.fixture.js';

test('a token works until it is revoked, and the audit record shows both and verifies', async () => {
  const page = await signIn('admin', 'tokens');
  await page.getByRole('button', { name: 'Issue a token' }).click();
  await page.getByRole('dialog').getByLabel('Name').fill('night-feed');
  await page.getByRole('button', { name: 'Issue', exact: true }).click();
  const token = await page
    .getByRole('dialog', { name: 'The token night-feed' })
    .locator('code')
    .first()
    .innerText();
  const status = async () =>
    (await fetch(`${url}/api/v1/auth/me`, { headers: { Authorization: `API-TOKEN ${token}` } })).status;
  expect(await status()).toBe(200);
  await page.getByRole('button', { name: 'Done' }).click();
  await page.getByRole('button', { name: 'Revoke night-feed' }).click();
  await page.getByRole('button', { name: 'Revoke', exact: true }).click();
  await page.getByRole('row', { name: /night-feed Revoked/ }).waitFor();
  expect(await status()).toBe(401);
  expect(await seriousFindings(page)).toEqual([]);

  await page.getByRole('link', { name: 'Audit' }).click();
  await page.getByRole('button', { name: 'Verify' }).click();
  await page.getByText('The record is intact').waitFor();
  await settled(page);
  const save = async (name: string | RegExp) => {
    const [download] = await Promise.all([
      page.waitForEvent('download'),
      page.getByRole('link', { name }).click(),
    ]);
    return download.path();
  };
  const keys = [await readFile(await save(/^the key/), 'utf8')];
  expect(await verifyRecordFile(await save('Download the signed record'), { keys })).toMatchObject({
    signature: { status: 'VERIFIED' },
  });
  await page.getByLabel('Kind of object').first().fill('api-token');
  const { id } = (await apiAs('admin').items('api-tokens')).find(({ name }) => name === 'night-feed');
  await page.getByLabel('Object ID').first().fill(id);
  await page.keyboard.press('Enter');
  const entries = page.getByRole('table', { name: 'Audit record' }).locator('tbody tr');
  await entries.nth(2).waitFor({ state: 'detached' });
  expect(await entries.locator('td:nth-child(3)').allInnerTexts()).toEqual(['Revoked', 'Issued']);
  expect(await seriousFindings(page)).toEqual([]);

  await page.getByLabel('An earlier head').fill('f'.repeat(64));
  await page.getByRole('button', { name: 'Verify' }).click();
  await page.getByRole('alert').getByText('Cut off').waitFor();
});
