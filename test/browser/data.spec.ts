import { apiAs, decide, seriousFindings, signIn } from './browser.fixture.js';

test("a day's deliveries are listed, and a manager waives one that is missing", async () => {
  const page = await signIn('manager', 'data');
  await page
    .getByRole('row', { name: /MARKETS/ })
    .getByText('Arrived')
    .waitFor();
  expect(await seriousFindings(page)).toEqual([]);

  // A coming business day, so that the waiver bears on nothing in the specs that share this demo.
  const dates = [1, 2, 3, 4, 5, 6].map((days) =>
    new Date(Date.now() + days * 86_400_000).toISOString().slice(0, 10),
  );
  const days = await Promise.all(dates.map((date) => apiAs('manager').get(`deliveries?asOfDate=${date}`)));
  await page.getByLabel('Date').fill(days.findLast(({ complete }) => !complete).asOfDate);
  await page.getByText('it waits for 2 feeds').waitFor();
  await page.getByRole('button', { name: 'Waive TREASURY of Trades' }).click();
  const dialog = page.getByRole('dialog');
  await dialog.getByLabel('Reason').fill('Planned outage');
  expect(await seriousFindings(page)).toEqual([]);
  await dialog.getByRole('button', { name: 'Waive', exact: true }).click();
  await page.getByRole('row', { name: /TREASURY.*Waived.*Planned outage \(manager/ }).waitFor();
});

test('an administrator sees past loads, and is told why a file is refused', async () => {
  const page = await signIn('admin', 'data/loads');
  await page
    .getByRole('row', { name: /MARKETS/ })
    .first()
    .waitFor();
  await page.getByRole('button', { name: 'Load a file' }).click();
  const dialog = page.getByRole('dialog');
  const file = { name: 'trades.csv', mimeType: 'text/csv', buffer: Buffer.from('Nonsense\n1') };
  await dialog.locator('input[type=file]').setInputFiles(file);
  await dialog.getByLabel('Feed').selectOption('MARKETS');
  await dialog.getByLabel('Date, unless').fill('2015-03-02');
  await dialog.getByLabel('Expected rows').fill('2');
  await dialog.getByRole('button', { name: 'Load', exact: true }).click();
  await dialog.getByRole('alert').waitFor();
  expect(await seriousFindings(page)).toEqual([]);
});

test('one person proposes a close, which they cannot approve, and another rejects it', async () => {
  const { asOfDate } = await apiAs('manager').get('as-of-date');
  const page = await signIn('manager', 'data/closes');
  await page.getByRole('button', { name: 'Close a period' }).click();
  await page.getByLabel('Last date to close').fill(asOfDate);
  await page.getByRole('button', { name: 'Propose' }).click();
  await page.getByText(/^Not signed: /).waitFor();
  await page.getByText('You cannot approve this.').waitFor();
  expect(await seriousFindings(page)).toEqual([]);

  const second = await signIn('head-of-risk', `data/closes${new URL(page.url()).search}`);
  const drawer = second.getByRole('dialog', { name: `Period through ${asOfDate}` });
  await decide(drawer, 'Reject', 'Tasks are still open');
  await drawer.getByText('Rejected').first().waitFor();
  expect((await apiAs('auditor').items('period-closes'))[0]).toMatchObject({
    status: 'REJECTED',
    closed: false,
  });
});
