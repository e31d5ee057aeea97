import { seriousFindings, signIn, url, visit } from './browser.fixture.js';

test('the root leads to the sign-in page, which names a wrong password and takes the right one', async () => {
  const page = await visit('/');
  await page.getByLabel('User name').fill('auditor');
  await page.getByLabel('Password', { exact: true }).fill('wrong');
  await page.keyboard.press('Enter');
  expect(await page.getByRole('alert').innerText()).toMatch(/password/);
  expect(await seriousFindings(page)).toEqual([]);

  await page.getByLabel('Password', { exact: true }).fill('demo');
  await page.keyboard.press('Enter');
  await page.getByText('Live', { exact: true }).waitFor();
  await page.getByRole('button', { name: 'auditor' }).click();
  await page.getByRole('menuitem', { name: 'Sign out' }).click();
  await page.getByRole('heading', { name: 'Sign in' }).waitFor();
  expect((await page.request.get('/api/v1/auth/me')).status()).toBe(401);
});

test('a link keeps its filters through signing in, and an ended session asks again', async () => {
  const page = await signIn('analyst', 'status?search=Treasury');
  expect(await page.getByRole('searchbox').inputValue()).toBe('Treasury');
  await page
    .getByRole('row', { name: /Treasury/ })
    .first()
    .waitFor();
  await page.context().clearCookies();
  await page.getByRole('searchbox').fill('Rates');
  await page.getByRole('heading', { name: 'Sign in' }).waitFor();
  expect(page.url()).toContain('search=Rates');
});

test('the page is asked for afresh, its files are kept, and nothing else is served', async () => {
  const page = await fetch(`${url}/`);
  expect(page.headers.get('cache-control')).toContain('max-age=0');
  const [script] = /\/assets\/[^"]+\.js/.exec(await page.text());
  expect((await fetch(url + script)).headers.get('cache-control')).toContain('immutable');
  for (const name of ['missing.js', '..%2Flicences.md']) {
    expect((await fetch(`${url}/assets/${name}`)).status).toBe(404);
  }
});

test('in the dark theme, an auditor is offered no change, and axe finds nothing serious', async () => {
  const page = await signIn('auditor', '', { colorScheme: 'dark' });
  const screens = ['today', 'status', 'status/incidents', 'inventory', 'sign-off', 'explore/books', 'audit'];
  for (const screen of screens) {
    await page.goto(`/console/${screen}`);
    expect([screen, await seriousFindings(page)]).toEqual([screen, []]);
    const changes = page.getByRole('button', { name: /^(New |Upload|Evaluate|Move |Extract)/ });
    expect(await changes.allInnerTexts()).toEqual([]);
  }
});
