import { TestServer } from 'countersign/testing';

let server;

beforeAll(async () => {
  server = await TestServer.start({ config: [{ 'http.base-path': '/risk' }] });
});
afterAll(() => server.stop());

it.each(['/risk', ''])('alone, answers at "%s" and links to the base path', async (start) => {
  const { items } = await server.feed.get(`${start}/api/v1/file-templates`);
  expect(items[0].url).toMatch(/^\/risk\/api\/v1\/file-templates\//);
  expect((await server.stranger.send('GET', `${start}/api/v1/limits`)).status).toBe(401);
  expect(await (await fetch(server.url + start)).text()).toContain('src="/risk/console/assets/');
  expect((await server.stranger.get(`${start}/api/openapi.json`)).servers).toEqual([{ url: '/risk' }]);
});

it('does not take a longer word for the base path', async () => {
  expect((await server.feed.send('GET', '/riskapi/v1/limits')).status).toBe(404);
});
