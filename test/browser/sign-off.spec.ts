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

test('a misspelt book is refused with the nearest one, and a late trade needs a tick', async () => {
  const [{ id }] = (await apiAs('analyst').items('sign-off/tasks?status=INITIATED')).filter(
    ({ name }) => name === 'Credit',
  );
  const page = await signIn('analyst', `sign-off/tasks/${id}`);
  await page.getByRole('button', { name: 'Adjust', exact: true }).click();
  const form = page.getByRole('dialog', { name: 'Adjust Credit' });
  await form.getByLabel('Members of Currency').first().fill('USD');
  await form.getByLabel('Narrow by a level').selectOption('Book');
  await form.getByLabel('Members of Book').first().fill('Hi Yield');
  await form.getByRole('textbox', { name: 'Value' }).fill('5');
  await form.getByLabel('Reason').fill('A new book');
  await form.getByRole('button', { name: 'Apply' }).click();
  await form.getByRole('alert').getByText('Did you mean "High Yield"?').waitFor();
  await form.getByLabel('Make a new row').check();
  await form.getByRole('button', { name: 'Apply' }).click();
  await page.getByRole('region', { name: 'Adjustments' }).getByText('Did you mean "High Yield"?').waitFor();
  await page.getByText('There are warnings on 1 of its adjustments.').waitFor();
  expect(await seriousFindings(page)).toEqual([]);
});

test('a task is brought up to date, reassigned, approved with its drift, and cancelled', async () => {
  const [analyst, manager, head, admin] = ['analyst', 'manager', 'head-of-risk', 'admin'].map(apiAs);
  const [today, yesterday] = (await analyst.items('sign-off/tasks')).filter(({ name }) => name === 'FX');
  const [task, earlier] = [today, yesterday].map(({ id }) => `sign-off/tasks/${id}`);
  await manager.act(earlier, 'REOPEN', { comment: 'A reserve is missing' });
  const reserve = {
    type: 'DV01_ADD_ON',
    location: '',
    input: { value: '1' },
    reason: 'Reserve',
    validTo: today.asOfDate,
  };
  await analyst.post(`${earlier}/adjustments`, reserve);
  await manager.act(earlier, 'APPROVED', {
    version: (await analyst.act(earlier, 'REQUEST_APPROVAL')).version,
  });

  const page = await signIn('analyst', task);
  const stale = page.getByText('Its recurring adjustments are out of date: 1 missing.');
  await stale.waitFor();
  await page.getByRole('button', { name: 'Bring up to date' }).click();
  await page.getByRole('dialog').getByRole('button', { name: 'Bring up to date' }).click();
  await stale.waitFor({ state: 'detached' });
  await decide(page, 'Request approval');
  await page.getByText('You cannot approve this. The approval is for the group MANAGERS.').waitFor();

  const managing = await signIn('manager', task);
  await managing.getByRole('button', { name: 'Reassign' }).click();
  const form = managing.getByRole('dialog', { name: 'Reassign' });
  await form.getByLabel('Approvers').fill('Managers');
  await form.getByLabel('Comment').fill('Cover for the holidays');
  await form.getByRole('button', { name: 'Reassign' }).click();
  await form.getByText('Did you mean "MANAGERS"?').waitFor();
  expect(await seriousFindings(managing)).toEqual([]);
  await form.getByLabel('Approvers').fill('MANAGERS, ADMIN');
  await form.getByRole('button', { name: 'Reassign' }).click();
  await managing.getByText('You reassigned it').waitFor();

  const late = Buffer.from(
    'TradeId,Book,Currency,MarketValue,Notional,Dv01,Pnl\nLATE-FX,FX Options,USD,1,,,',
  );
  await admin.post(
    `servers/Risk/stores/Trades/loads?asOfDate=${today.asOfDate}&mode=upsert&feed=MARKETS`,
    late,
  );
  const approver = await signIn('head-of-risk', task);
  await approver.getByText('The live facts differ').waitFor();
  while (!(await head.get(`${task}/status`)).fields.some(({ id }) => id === 'acceptDrift'))
    await approver.waitForTimeout(50);
  await approver.reload();
  await approver.getByRole('button', { name: 'Approve' }).click();
  const dialog = approver.getByRole('dialog', { name: 'Approve' });
  await dialog.getByLabel('Comment').fill('Booked after the cut-off');
  await dialog.getByRole('button', { name: 'Approve' }).click();
  await dialog.getByRole('alert').getByText('drifted since its freeze').waitFor();
  await dialog.getByLabel('Sign the frozen figures').check();
  await dialog.getByRole('button', { name: 'Approve' }).click();
  await decide(approver, 'Reopen', 'To be done again');
  await approver.getByRole('button', { name: 'Cancel task' }).click();
  await approver.getByRole('dialog').getByLabel('Comment').fill('Start afresh');
  await approver.getByRole('button', { name: 'Cancel the task' }).click();
  await approver.getByText('This task was cancelled.').waitFor();
  expect(await seriousFindings(approver)).toEqual([]);
});

test('the approved view says how many facts nobody has signed, and the signed view has none', async () => {
  const page = await signIn('analyst', 'explore?view=approved');
  const notice = page.getByText(/Nobody has signed [\d,]+ facts/);
  await notice.waitFor();
  await page.getByLabel('View').selectOption('signed');
  await notice.waitFor({ state: 'detached' });
  await page.getByRole('rowheader', { name: 'Group Functions' }).waitFor();
  expect(await seriousFindings(page)).toEqual([]);
});
