import { readFile } from 'node:fs/promises';
import { apiAs, seriousFindings, signIn } from './browser.fixture.js';

async function downloaded(page, name) {
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    page.getByRole('link', { name }).first().click(),
  ]);
  return (await readFile(await download.path(), 'utf8')).trim().split('\n');
}

test('a pivot is drilled down and through, and a cell and the table are extracted as they were shown', async () => {
  const address = `explore?by=Desk&by=Book&measure=VaR 99&measure=contributors.COUNT&scope=${encodeURIComponent('Book=[Inflation + Swaps]')}`;
  const page = await signIn('analyst', address);
  await page.getByRole('button', { name: 'Rates', exact: true }).click();
  const figures = page.getByRole('row', { name: /^Swaps/ }).getByRole('button');
  await figures.first().waitFor();
  const [valueAtRisk, count] = (await figures.allInnerTexts()).map((text) =>
    Number(text.replaceAll(',', '')),
  );
  expect(await seriousFindings(page)).toEqual([]);

  await figures.first().click();
  const drawer = page.getByRole('dialog', { name: 'Facts of Rates · Swaps' });
  await drawer.getByText(`${count} facts in the live view`).waitFor();
  expect(await seriousFindings(page)).toEqual([]);
  await drawer.getByRole('button', { name: 'Extract all' }).click();
  expect(await downloaded(page, /^facts_/)).toHaveLength(count + 1);
  expect(await seriousFindings(page)).toEqual([]);

  await page.goBack();
  await page.getByRole('button', { name: 'Extract', exact: true }).click();
  await page.getByRole('dialog').getByLabel('Name').fill('Rates books');
  await page.keyboard.press('Enter');
  const lines = await downloaded(page, 'Rates_books.csv');
  expect(lines).toHaveLength(3);
  const [, desk, book, value, facts] = lines[2].split(',');
  expect([desk, book, Number(facts)]).toEqual(['Rates', 'Swaps', count]);
  expect(Number(value)).toBeCloseTo(valueAtRisk, 1);

  await page.getByRole('button', { name: 'Submit an order' }).click();
  await page.getByRole('textbox', { name: 'Order' }).fill('{"name": "Nothing", "queries": []}');
  await page.getByRole('button', { name: 'Submit', exact: true }).click();
  await page.getByRole('alert').getByText('$.queries').waitFor();
});

test('a book that is dragged to another desk shows the limits it would change, and can be moved back', async () => {
  const page = await signIn('analyst', 'explore/books');
  const node = (name) =>
    page
      .getByRole('list', { name: 'Book tree' })
      .getByRole('listitem')
      .filter({ has: page.getByText(name, { exact: true }) });
  await node('High Yield').dragTo(node('Treasury'));
  const dialog = page.getByRole('dialog', { name: 'Move High Yield' });
  await dialog.getByLabel('Branch').fill('High yield/Treasury');
  await dialog.getByRole('button', { name: 'Move' }).click();

  const limit = (desk) =>
    page
      .getByRole('table', { name: 'Limits that would change' })
      .getByRole('row', { name: new RegExp(`^Desk ${desk} Desk VaR`) });
  expect(await limit('Treasury').innerText()).toMatch(/Pass.*Breach/s);
  expect(await limit('Credit').innerText()).toMatch(/Breach.*Pass/s);
  await node('High Yield').getByText('From Credit').waitFor();
  expect(await seriousFindings(page)).toEqual([]);
  expect(
    await apiAs('analyst').items('incidents?structureId=desk-var&location=Desk%3DTreasury&status=BREACHED'),
  ).toEqual([]);

  await page.getByRole('button', { name: 'Move back High Yield' }).click();
  await page.getByText('No limit would change.').waitFor();
});
