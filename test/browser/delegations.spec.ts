import { apiAs, seriousFindings, signIn } from './browser.fixture.js';

test('a manager delegates, is told of a mistyped name, and ends the delegation', async () => {
  const page = await signIn('head-of-risk', 'delegations');
  await page.getByRole('button', { name: 'Delegate', exact: true }).click();
  const form = page.getByRole('dialog', { name: 'Delegate your groups' });
  // Far ahead, so that it gives nothing to anybody in the specs that share this demo.
  await form.getByLabel('First day').fill('2099-08-03');
  await form.getByLabel('Last day').fill('2099-08-14');
  await form.getByLabel('Reason').fill('Sabbatical');
  await form.getByLabel('Delegate to').fill('audiitor');
  await form.getByRole('button', { name: 'Delegate', exact: true }).click();
  await form.getByText('Did you mean "auditor"?').waitFor();
  expect(await seriousFindings(page)).toEqual([]);

  await form.getByLabel('Delegate to').fill('auditor');
  await form.getByRole('button', { name: 'Delegate', exact: true }).click();
  const row = page.getByRole('row', { name: /Sabbatical/ });
  await row.getByText('Scheduled').waitFor();
  expect(await apiAs('auditor').items('delegations?current=true')).toContainEqual(
    expect.objectContaining({ from: 'head-of-risk', to: 'auditor', groups: ['MANAGERS'] }),
  );

  await row.getByRole('button', { name: 'End the delegation from head-of-risk to auditor' }).click();
  await page.getByRole('dialog').getByRole('button', { name: 'End', exact: true }).click();
  await row.getByText('by head-of-risk').waitFor();
  expect(await seriousFindings(page)).toEqual([]);
});
