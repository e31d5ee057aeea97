import { setTimeout as sleep } from 'node:timers/promises';
import { jest } from '@jest/globals';
import { UnitOfWork } from 'countersign/platform';
import { TestServer } from 'countersign/testing';
import { ServerKey } from '../server-key/server-key.js';
import { SecuritySettings } from '../settings/security-settings.js';
import { LoginCountsRepository } from './login-counts.repository.js';
import { LoginThrottleService } from './login-throttle.service.js';

let server: TestServer;

beforeAll(async () => {
  server = await TestServer.start();
});
afterEach(() => jest.restoreAllMocks());
afterAll(() => server.stop());

/** It shares only the database with the others, as another server's does. */
function newThrottle() {
  const counts = new LoginCountsRepository(server.get(UnitOfWork));
  return new LoginThrottleService(server.get(SecuritySettings), counts, server.get(ServerKey), server.clock);
}

const sql = (text) => server.get(UnitOfWork).run(() => server.get(UnitOfWork).execute(text));
const login = (throttle, name, address, user?) =>
  throttle
    .attempt(name, address, () => sleep(10, user))
    .then(
      (found) => (found ? 200 : 401),
      ({ status }) => status,
    );
const checkedOf = async (count, attempt) =>
  (await Promise.all(Array.from({ length: count }, (_, turn) => attempt(turn)))).filter(
    (status) => status !== 429,
  ).length;

it('counts guesses that reach three servers at once', async () => {
  const throttles = [newThrottle(), newThrottle(), newThrottle()];
  expect(await checkedOf(18, (turn) => login(throttles[turn % 3], 'ann', 'a'))).toBe(5);
  expect(await login(newThrottle(), 'ANN', 'a', 'ann')).toBe(429);
  expect(await checkedOf(18, (turn) => login(throttles[turn % 3], 'bob', `b${turn}`))).toBe(9);
  expect(JSON.stringify(await sql('SELECT key FROM login_failure'))).not.toMatch(/\b(ann|bob)\b/);
});

it('spares, on every server, an address from which the account has signed in', async () => {
  await login(newThrottle(), 'cat', 'home', 'cat');
  await checkedOf(9, (turn) => login(newThrottle(), 'cat', `c${turn}`));
  expect([
    await login(newThrottle(), 'cat', 'away', 'cat'),
    await login(newThrottle(), 'cat', 'home', 'cat'),
  ]).toEqual([429, 200]);
});

it('writes nothing for repeated successes, and still bounds guesses from their address', async () => {
  const throttle = newThrottle();
  await login(throttle, 'dan', 'd', 'dan');
  const write = jest.spyOn(LoginCountsRepository.prototype, 'exclusively');
  expect(await checkedOf(20, () => login(throttle, 'dan', 'd', 'dan'))).toBe(20);
  expect(write).not.toHaveBeenCalled();
  expect(await checkedOf(20, () => login(throttle, 'dan', 'd'))).toBe(5);
});

it('counts no failure for a check that breaks', async () => {
  const throttle = newThrottle();
  for (let turn = 0; turn < 6; turn++)
    await expect(throttle.attempt('eve', 'e', () => Promise.reject(new Error('Down.')))).rejects.toThrow(
      'Down.',
    );
  expect(await sql('SELECT FROM login_check')).toEqual([]);
});

it('keeps the newest 100,000 counts, and none that is forgotten', async () => {
  await sql(
    `INSERT INTO login_failure SELECT n, 1, now() - interval '1 minute' FROM generate_series(1, 100000) n`,
  );
  await login(newThrottle(), 'fay', 'f');
  expect(await sql('SELECT count(*)::int FROM login_failure')).toEqual([{ count: 100_000 }]);
  server.clock.advance(31 * 60_000);
  await login(newThrottle(), 'fay', 'f');
  expect(await sql('SELECT count FROM login_failure')).toEqual(Array(3).fill({ count: 1 }));
});
