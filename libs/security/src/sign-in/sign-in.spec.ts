import { TestServer } from 'countersign/testing';

let server: TestServer;
beforeAll(async () => (server = await TestServer.start()));
afterAll(() => server.stop());

it('admits users and tokens by their roles, and no stranger', async () => {
  expect((await server.stranger.send('GET', 'jobs')).status).toBe(401);
  expect((await server.as('viewer').send('GET', 'jobs')).status).toBe(200);
  expect((await server.feed.send('GET', 'jobs')).status).toBe(200);
  expect((await server.as('viewer').send('POST', 'jobs/1/retry')).status).toBe(403);
});
