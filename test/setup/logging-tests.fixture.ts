import { Logger } from '@nestjs/common';
import { TestServer } from 'countersign/testing';

// The spec of the quiet environment runs these in a Jest of their own. The second fails on purpose.

let server: TestServer;

beforeAll(async () => void (server = await TestServer.start()));
afterAll(() => server.stop());

test('passes', async () => {
  new Logger('Test').error('Logged by the test that passes.');
  expect((await server.stranger.send('GET', '/health/live')).status).toBe(200);
});

test('fails', async () => {
  new Logger('Test').error('Logged by the test that fails.');
  expect((await server.stranger.send('GET', '/health/live')).status).toBe(500);
});
