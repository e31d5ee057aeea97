import { readFile } from 'node:fs/promises';
import { apiAs, decide, seriousFindings, signIn } from './browser.fixture.js';

const cellsOf = (page, name) =>
  page
    .getByRole('table', { name: 'Figures' })
    .getByRole('row')
    .filter({ has: page.getByRole('rowheader', { name, exact: true }) })
    .getByRole('cell');

test('a desk is started, adjusted from a cell, and signed off by a second person on what they saw', async () => {
  const page = await signIn('analyst', 'sign-off', { locale: 'de-DE' });
  const commodities = page.getByRole('button', { name: 'Commodities', exact: true });
  await commodities.waitFor();
  expect(await seriousFindings(page)).toEqual([]);
  await commodities.click();
  await decide(page, 'Start');
  const id = decodeURIComponent(new URL(page.url()).pathname.split('/').at(-1));
  const task = `sign-off/tasks/${encodeURIComponent(id)}`;

  await page.getByRole('button', { name: 'Local market value' }).click();
  await cellsOf(page, 'Metals').nth(2).getByRole('button').click();
  const form = page.getByRole('dialog', { name: 'Adjust Commodities' });
  await form.getByLabel('Members of Currency').first().click();
  await page.getByRole('option', { name: 'USD' }).click();
  await form.getByRole('textbox', { name: 'Value' }).fill('1.250,75');
  await form.getByLabel('Reason').fill('<b>Late</b> trade');
  expect(await seriousFindings(page)).toEqual([]);
  await form.getByRole('button', { name: 'Apply' }).click();
  await cellsOf(page, 'Metals').nth(1).getByText('+1.250,75').waitFor();
  const [frozen, , adjusted, live, drift] = await cellsOf(page, 'Metals').allInnerTexts();
  const cents = (text) => BigInt(text.replace(/[.,]/g, ''));
  expect([cents(adjusted) - cents(frozen), live, drift]).toEqual([125075n, frozen, '–']);
  expect(await apiAs('analyst').items(`${task}/adjustments`)).toMatchObject([
    { location: expect.stringMatching(/Book=Metals.*Currency=USD/), input: { value: '1250.75' } },
  ]);
  await decide(page, 'Request approval');
  await page.getByRole('button', { name: 'Adjust', exact: true }).waitFor({ state: 'detached' });
  expect(await page.getByRole('button', { name: 'Approve' }).count()).toBe(0);

  const approver = await signIn('manager', task);
  await approver.getByRole('button', { name: 'Approve' }).click();
  const review = approver.getByRole('dialog', { name: 'Approve' });
  await review.getByText('<b>Late</b> trade').waitFor();
  expect(await review.getByRole('row', { name: /^MarketValue/ }).innerText()).toContain('+1,250.75');
  expect(await seriousFindings(approver)).toEqual([]);

  // The task is submitted anew behind the open dialog, which must not approve what it has not shown.
  await apiAs('head-of-risk').post(`${task}/actions`, { action: 'REJECTED', comment: 'Look again.' });
  await apiAs('analyst').post(`${task}/actions`, { action: 'REQUEST_APPROVAL' });
  await review.getByRole('button', { name: 'Approve' }).click();
  await review.getByRole('alert').waitFor();
  await review.getByRole('button', { name: 'Cancel' }).click();
  await approver.reload();
  await decide(approver, 'Approve');

  const evidence = approver.getByRole('region', { name: 'Evidence' });
  const [download] = await Promise.all([
    approver.waitForEvent('download'),
    evidence.getByRole('link', { name: 'Download' }).click(),
  ]);
  expect((await readFile(await download.path())).includes('manifest.sha256')).toBe(true);
  const approvals = await apiAs('manager').items(`${task}/approvals`);
  expect(approvals).toMatchObject([{ approvedBy: 'manager' }]);
  expect(await evidence.innerText()).toContain(approvals[0].manifestDigest.slice(0, 12));
  expect(await seriousFindings(approver)).toEqual([]);
});

test('a definition that overlaps is refused with the cause, and is published once it is corrected', async () => {
  const page = await signIn('manager', 'sign-off/definitions');
  await page.getByRole('button', { name: 'New definition' }).click();
  const form = page.getByRole('dialog', { name: 'New definition' });
  await form.getByLabel('Name').fill('Structured notes');
  await form.getByRole('button', { name: 'Save' }).click();
  await form
    .getByText(/overlaps/)
    .first()
    .waitFor();
  await form.getByLabel('Narrow by a level').selectOption('Desk');
  await form.getByLabel('Members of Desk').first().fill('Notes + Warrants');
  await form.getByLabel('Deadline').fill('18:30');
  expect(await seriousFindings(page)).toEqual([]);
  await form.getByRole('button', { name: 'Save' }).click();
  await decide(page.getByRole('dialog', { name: 'Structured notes' }), 'Publish');
  await page.getByRole('row', { name: /Structured notes Published/ }).waitFor();
  expect(await seriousFindings(page)).toEqual([]);
  expect(await apiAs('manager').items('sign-off/definitions')).toContainEqual(
    expect.objectContaining({
      scope: 'Desk=Notes \\+ Warrants',
      deadline: expect.objectContaining({ time: '18:30' }),
    }),
  );
});

test('a decision on ticked tasks shows their adjustments', async () => {
  const page = await signIn('manager', 'sign-off?show=PENDING');
  await page.getByRole('row', { name: /Rates/ }).getByRole('checkbox').check();
  await page.getByRole('button', { name: 'Approve', exact: true }).click();
  const dialog = page.getByRole('dialog', { name: 'Approve' });
  expect(await dialog.getByRole('row', { name: /^MarketValue/ }).innerText()).toContain('+412,500.00');
  expect(await seriousFindings(page)).toEqual([]);
});
