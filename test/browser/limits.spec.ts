import { readFile } from 'node:fs/promises';
import { apiAs, decide, seriousFindings, signIn } from './browser.fixture.js';

const choose = async (within, label, option) => {
  await within.getByRole('combobox', { name: label }).fill(option);
  await within.page().getByRole('option', { name: option, exact: true }).click();
};
const button = (within, name) => within.getByRole('button', { name, exact: true });

/** It has floors, so that small limits open no incidents in the demo that the specs share. */
async function newStructure(id: string) {
  const structure = {
    id,
    name: id,
    server: 'Risk',
    cube: 'Trading',
    measure: 'Notional',
    scopeKeys: ['Desk'],
  };
  const workflow = { workflowType: 'FourEyes', workflowParameters: { Approvers: 'MANAGERS' } };
  await apiAs('manager').post('limit-structures', {
    ...structure,
    ...workflow,
    pollingFrequency: 'EOD',
    kpiType: 'LESS_THAN',
  });
}

test('a limit typed in German is proposed by one user, and approved by another as it appears', async () => {
  const name = '<img src=x onerror="throw 1"> & <b>co</b>';
  const checker = await signIn('manager', 'inventory/structures');
  await button(checker, 'New structure').click();
  const structure = checker.getByRole('dialog', { name: 'New structure' });
  await structure.getByRole('textbox', { name: 'Name' }).fill('Desk notional');
  await structure.getByLabel('Measure').selectOption('Notional');
  await choose(structure, 'Levels', 'Desk');
  await structure.getByRole('textbox', { name: 'Name' }).press('Enter');
  await checker.getByText('6 of 6 places with facts').waitFor();
  await checker.keyboard.press('Escape');
  await checker.getByRole('link', { name: 'Today' }).click();

  const maker = await signIn('analyst', 'inventory', { locale: 'de-DE' });
  await button(maker, 'New limit').click();
  const form = maker.getByRole('dialog', { name: 'New limit' });
  await choose(form, 'Structure', 'Desk notional');
  await choose(form, 'Members of Desk', 'FX');
  await form.getByLabel('Name').fill(name);
  await form.getByRole('textbox', { name: 'ID' }).fill('fx/notional #1');
  await form.getByLabel('Value').fill('1.5');
  await button(form, 'Propose').click();
  await form.getByLabel('Value').blur();
  await form.getByText('Write a number such as 1.250.000,5').waitFor();
  expect(await seriousFindings(maker)).toEqual([]);
  await form.getByLabel('Value').fill('9.007.199.254.740.993,25');
  await button(form, 'Propose').click();
  await button(maker, 'Withdraw').waitFor();
  expect(await button(maker, 'Approve').count()).toBe(0);

  await checker.getByRole('region', { name: 'Limits to approve' }).getByText(name).click();
  const drawer = checker.getByRole('dialog', { name });
  await drawer.getByText('9,007,199,254,740,993.25').waitFor();
  await drawer.getByRole('tab', { name: 'Process' }).click();
  await drawer.getByText('Current step: INITIALIZED').waitFor();
  expect(await drawer.locator('.current-step').count()).toBe(1);
  expect(await seriousFindings(checker)).toEqual([]);
  await decide(drawer, 'Approve', name);

  await maker.getByRole('table', { name: 'History' }).getByText(`Approved: “${name}”`).waitFor();
  expect(await maker.locator('img[src=x]').count()).toBe(0);
  expect(await apiAs('auditor').get(`limits/${encodeURIComponent('fx/notional #1')}`)).toMatchObject({
    name,
    status: 'APPROVED',
    scope: 'Desk=FX',
    limitValue: '9007199254740993.25',
  });
});

test('an edit shows beside the value in force, and one made while the approver confirms is not approved', async () => {
  const path = 'limits/desk-var-treasury';
  const { limitValue } = await apiAs('analyst').get(path);
  const maker = await signIn('analyst', 'inventory?limit=desk-var-treasury');
  await button(maker, 'Edit').click();
  await maker.getByLabel('Value').fill('77.5m');
  await button(maker, 'Propose').click();

  const checker = await signIn('manager', 'inventory?limit=desk-var-treasury');
  const terms = checker.getByRole('table', { name: 'Terms' });
  await terms.getByText('77,500,000').waitFor();
  expect(
    await terms
      .getByRole('row', { name: /^Value/ })
      .getByRole('cell')
      .allInnerTexts(),
  ).toEqual(['Value', BigInt(limitValue).toLocaleString('en-US'), '→ 77,500,000']);
  await button(checker, 'Approve').click();
  await apiAs('analyst').ok('PATCH', path, { limitValue: '99000000' });
  await terms.getByText('99,000,000').waitFor();
  const confirmation = checker.getByRole('dialog', { name: 'Approve' });
  await button(confirmation, 'Approve').click();
  expect(await confirmation.getByRole('alert').innerText()).toMatch(/version/);
  expect(await apiAs('analyst').get(path)).toMatchObject({ status: 'EDIT', limitValue });

  await checker.keyboard.press('Escape');
  await confirmation.waitFor({ state: 'detached' });
  expect(await terms.isVisible()).toBe(true);
});

test('a bad upload is marked cell by cell, corrected, imported, paged, approved in bulk and exported', async () => {
  await newStructure('uploaded');
  const file = (value, date) => {
    const sound = Array.from({ length: 58 }, (_, at) => `uploaded;Desk=D${at};100;2026-01-01`);
    const lines = [
      'Structure ID;Scope;Limit Value;Start Date',
      `uploaded;Desk=FX;${value};2026-01-01`,
      ...sound,
      `uploaded;Desk=Rates;5;${date}`,
    ];
    return { name: 'limits.csv', mimeType: 'text/csv', buffer: Buffer.from(lines.join('\r\n')) };
  };
  const maker = await signIn('analyst', 'inventory?structureId=uploaded');
  await button(maker, 'Upload').click();
  await maker.locator('input[type=file]').setInputFiles(file('lots', '2026-02-30'));
  await maker.getByText('2 faults.').waitFor();
  const marked = await maker
    .getByRole('cell')
    .filter({ has: maker.getByRole('img', { name: 'Fault' }) })
    .allInnerTexts();
  expect(marked.map((text) => text.split('\n')[0])).toEqual(['lots', '2026-02-30']);
  expect(await button(maker, 'Import').isDisabled()).toBe(true);
  expect(await seriousFindings(maker)).toEqual([]);

  await maker.locator('input[type=file]').setInputFiles(file('1.250,75', '2026-02-28'));
  await maker.getByText('60 new').waitFor();
  expect(await apiAs('analyst').items('limits?structureId=uploaded')).toEqual([]);
  await button(maker, 'Import').click();
  await maker.getByText('1–50 of 60').waitFor();
  await button(maker, 'Next').click();
  await maker.getByText('51–60 of 60').waitFor();
  await button(maker, 'Value').click();
  await maker.locator('tbody tr').first().getByText('1,250.75').waitFor();
  await button(maker, 'Value').click();
  await maker.locator('tbody tr').first().getByText('5', { exact: true }).waitFor();
  expect(maker.url()).toContain('sort=limitValue&order=asc');
  const [download] = await Promise.all([
    maker.waitForEvent('download'),
    maker.getByRole('link', { name: 'Export' }).click(),
  ]);
  const exported = await readFile(await download.path(), 'utf8');
  expect(exported).toContain('1250.75');
  expect(exported.trim().split('\n')).toHaveLength(61);

  const checker = await signIn('manager', 'inventory?structureId=uploaded&view=mine');
  await checker.getByLabel('Select all on this page').check();
  await decide(checker, 'Approve');
  expect(await apiAs('analyst').get('limits/summary?structureId=uploaded')).toEqual({
    total: 60,
    pending: 10,
  });
});

test('a rejection needs a reason, and takes the proposal back to its maker until it is edited', async () => {
  await newStructure('turned-down');
  const limit = {
    id: 'turned-down-1',
    name: 'Turned down',
    structureId: 'turned-down',
    scope: 'Desk=Tresury',
  };
  await apiAs('analyst').post('limits', { ...limit, limitValue: '5', startDate: '2026-01-01' });
  const checker = await signIn('manager', `today?limit=${limit.id}`);
  const drawer = checker.getByRole('dialog', { name: limit.name });
  await drawer.getByText('Did you mean "Treasury"?').waitFor();
  await button(drawer, 'Reject').click();
  const confirmation = checker.getByRole('dialog', { name: 'Reject', exact: true });
  await confirmation.getByText('Did you mean "Treasury"?').waitFor();
  expect(await confirmation.getByLabel('Comment').getAttribute('required')).not.toBeNull();
  await confirmation.getByLabel('Comment').fill('The desk is misspelt.');
  await button(confirmation, 'Reject').click();
  await drawer.getByText(/manager rejected it on .*The desk is misspelt/).waitFor();
  await button(drawer, 'Approve').waitFor({ state: 'detached' });
  expect(await seriousFindings(checker)).toEqual([]);

  const maker = await signIn('analyst');
  const queued = maker.getByRole('region', { name: 'Your rejected limits' }).getByText(limit.name);
  await queued.waitFor();
  await queued.click();
  await button(maker, 'Edit').waitFor();
  await button(maker, 'Edit').click();
  await maker.getByLabel('Value').fill('6');
  await button(maker, 'Propose').click();
  await queued.waitFor({ state: 'detached' });
  await button(drawer, 'Approve').waitFor();
});

test('an approver sees the limit that a temporary one displaces, and what a deletion leaves behind', async () => {
  await newStructure('varied');
  const terms = { structureId: 'varied', startDate: '2026-01-01' };
  const propose = (id, more) => apiAs('analyst').post('limits', { ...terms, id, ...more });
  await propose('varied-any', { scope: 'Desk=*', limitValue: '9000' });
  await propose('varied-fx', { scope: 'Desk=FX', limitValue: '100' });
  await apiAs('manager').post('limits/actions', { ids: ['varied-any', 'varied-fx'], action: 'APPROVED' });
  const temporary = { limitType: 'TEMPORARY', endDate: '2099-01-01', sourceLimitId: 'varied-any' };
  await propose('varied-raise', { ...temporary, scope: 'Desk=FX', limitValue: '500' });

  const checker = await signIn('manager', 'inventory?structureId=varied&limit=varied-raise');
  await checker.getByRole('columnheader', { name: 'Governs now: varied-fx' }).waitFor();
  const values = checker.getByRole('table', { name: 'Terms' }).getByRole('row', { name: /^Value/ });
  expect(await values.getByRole('cell').allInnerTexts()).toEqual(['Value', '100', '500']);

  await apiAs('analyst').ok('DELETE', 'limits/varied-any');
  await checker.goto('/console/inventory?structureId=varied&view=mine');
  await checker.getByText('Deletion proposed').waitFor();
  await checker.getByLabel('Select all on this page').check();
  await button(checker, 'Approve').click();
  await checker.getByText(/is the source of the temporary limit varied-raise/).waitFor();
  expect(await seriousFindings(checker)).toEqual([]);
});

test("the preview of an old export shows old beside new, and leaves a colleague's change alone", async () => {
  await newStructure('exported');
  const ids = ['exported-fx', 'exported-rates'];
  for (const [at, scope] of ['Desk=FX', 'Desk=Rates'].entries()) {
    const limit = { id: ids[at], structureId: 'exported', scope, limitValue: `${at + 1}000` };
    await apiAs('analyst').post('limits', { ...limit, startDate: '2026-01-01' });
  }
  await apiAs('manager').post('limits/actions', { ids, action: 'APPROVED' });
  const text = await apiAs('analyst').get('limits/export?structureId=exported');
  await apiAs('analyst').ok('PATCH', `limits/${ids[0]}`, { limitValue: '7000' });
  await apiAs('manager').act(`limits/${ids[0]}`, 'APPROVED');

  const maker = await signIn('analyst', 'inventory?structureId=exported');
  await button(maker, 'Upload').click();
  const buffer = Buffer.from(text.replace(',2000,', ',2500,'));
  await maker.locator('input[type=file]').setInputFiles({ name: 'limits.csv', mimeType: 'text/csv', buffer });
  await maker.getByText(/were skipped.*exported-fx/).waitFor();
  const cells = maker.getByRole('table', { name: 'Changes' }).getByRole('cell');
  expect(await cells.allInnerTexts()).toEqual(['3', ids[1], 'Limit value', '2,000', '2,500']);
  expect(await seriousFindings(maker)).toEqual([]);
});
