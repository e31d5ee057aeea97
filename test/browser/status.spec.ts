import { apiAs, decide, seriousFindings, settled, signIn } from './browser.fixture.js';

test('a breach is opened from the heat map, explained and reviewed, and leaves the queue of a colleague', async () => {
  const colleague = await signIn('manager');
  const queued = colleague
    .getByRole('region', { name: 'Breaches to review' })
    .getByRole('link', { name: /High Yield/ });
  await queued.waitFor();

  const page = await signIn('analyst');
  await page.getByRole('button', { name: /^High Yield.*Breach/ }).click();
  const drawer = page.getByRole('dialog', { name: /High Yield/ });
  await drawer.getByText('1,400,000.00').first().waitFor();
  await drawer.getByLabel('Break down by').selectOption('Currency');
  await drawer.getByRole('table', { name: 'Largest contributors' }).getByText('USD').waitFor();
  expect(await seriousFindings(page)).toEqual([]);
  await drawer.getByRole('button', { name: 'Review', exact: true }).click();
  const review = page.getByRole('dialog', { name: 'Review', exact: true });
  await review.getByLabel('Classification').selectOption('True Breach');
  await review.getByLabel('Comment').fill('Selling down.');
  await review.getByRole('button', { name: 'Review' }).click();
  await drawer.getByRole('tab', { name: 'History' }).click();
  await drawer.getByText('“Selling down.”').waitFor();

  await queued.waitFor({ state: 'detached' });
  expect(await colleague.getByRole('button', { name: /^High Yield.*Breach/ }).count()).toBe(1);
  expect(await apiAs('auditor').items('incidents?structureId=book-var&search=High')).toMatchObject([
    { status: 'REVIEWED', awaitsReview: false },
  ]);
});

test('a restricted user sees one desk on every screen, and reviews its breaches in bulk', async () => {
  const page = await signIn('rates-analyst');
  await page.getByText('Restricted view').waitFor();
  const screens = page.getByRole('navigation', { name: 'Screens' }).getByRole('link');
  expect(await screens.allInnerTexts()).toEqual([
    'Today',
    'Status',
    'Inventory',
    'Sign-off',
    'Data',
    'Explore',
    'Extractions',
    'Delegations',
  ]);
  for (const screen of ['today', 'status', 'inventory', 'sign-off', 'explore?by=Desk', 'status/incidents']) {
    await page.goto(`/console/${screen}`);
    await page.getByRole('main').getByText('Rates').first().waitFor();
    await settled(page);
    expect(await page.getByRole('main').innerText()).not.toMatch(/Credit|Equities|Treasury|Commodities/);
  }
  await page.goto('/console/inventory?limit=desk-var-credit');
  expect(await page.getByRole('alert').innerText()).toContain('There is no limit');

  await page.goto('/console/status/incidents?view=review');
  await page.getByRole('button', { name: /Currency GBP/ }).click();
  await page.getByText(/^[\d-]+ to [\d-]+, peak 136\.4%/).waitFor();
  await page.keyboard.press('Escape');
  await page.getByLabel('Select all on this page').check();
  await decide(page, 'Review', 'Hedged.');
  await page.getByText('No incidents here').waitFor();
  expect(await apiAs('auditor').items('incidents?awaitsReview=true&search=Rates')).toEqual([]);
  expect(await apiAs('auditor').items('incidents?awaitsReview=true&search=Credit')).not.toEqual([]);
});

test('a trade that deepens a breach is refused, and the verdict goes when the trade changes', async () => {
  const page = await signIn('analyst', 'status/pre-trade');
  const trade = { TradeId: 'new', Book: 'Swaps', Counterparty: 'Bank 11', Currency: 'EUR', Dv01: '-500k' };
  for (const [field, text] of Object.entries(trade)) {
    await page.getByLabel(field, { exact: true }).first().fill(text);
  }
  await page.keyboard.press('Enter');
  await page.getByRole('row', { name: /Currency EUR DV01 by currency Blocks/ }).waitFor();
  expect(await page.getByRole('alert').innerText()).toMatch(/^Not allowed/);
  expect(await seriousFindings(page)).toEqual([]);
  await page.getByLabel('Dv01').fill('1');
  await page.getByText('Not allowed').waitFor({ state: 'detached' });
});

test('a trade in a misspelt book is not allowed, and the structures that could not place it are listed', async () => {
  const page = await signIn('analyst', 'status/pre-trade');
  const trade = { Book: 'swaps', Counterparty: 'Bank 08', Currency: 'USD', Notional: '1' };
  for (const [field, text] of Object.entries(trade)) {
    await page.getByLabel(field, { exact: true }).first().fill(text);
  }
  await page.keyboard.press('Enter');
  await page
    .getByRole('table', { name: 'Not checked' })
    .getByRole('row', { name: 'Book VaR 1 Book swaps Swaps' })
    .waitFor();
  const { asOfDate } = await apiAs('analyst').get('as-of-date');
  expect(await page.getByRole('alert').innerText()).toMatch(
    // A limit that another spec has made may block it too.
    new RegExp(
      `^Not allowed on ${asOfDate}, against the positions of ${asOfDate}\\. .*Some limits could not be checked\\.$`,
    ),
  );
  await page.getByRole('columnheader', { name: 'Headroom before' }).waitFor();
  expect(await seriousFindings(page)).toEqual([]);
});

test('results that are older than their limits are marked on Status and on Today', async () => {
  const manager = apiAs('manager');
  const startDate = (await manager.get('limit-results/history?structureId=desk-var')).results.at(-2).asOfDate;
  const terms = { server: 'Risk', cube: 'Trading', measure: 'Notional', scopeKeys: ['Product'] };
  const { id } = await manager.post('limit-structures', {
    ...terms,
    name: 'Product notional',
    pollingFrequency: 'EOD',
    kpiType: 'GREATER_THAN',
  });
  await manager.post('evaluations', { asOfDate: startDate, structureIds: [id] });
  await manager.post('limits', {
    structureId: id,
    scope: 'Product=AllMember',
    limitValue: '1000000000000',
    startDate,
  });
  const notice = /Product notional: its limits have changed since it was evaluated/;
  const page = await signIn('analyst', `status?asOfDate=${startDate}`);
  await page.getByText(notice).waitFor();
  expect(await seriousFindings(page)).toEqual([]);

  // The as-of date is evaluated again within moments, so Today is given the overview of a day that stays stale.
  await page.route('**/limit-results/overview', (route) =>
    route.continue({ url: `${route.request().url()}?asOfDate=${startDate}` }),
  );
  await page.goto('/console/today');
  await page.getByText(notice).waitFor();
  await settled(page);
});
