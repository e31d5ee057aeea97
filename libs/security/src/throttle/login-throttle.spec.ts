import { LoginThrottleService } from './login-throttle.service.js';

it('keeps a lock-out until 100,000 later failures are remembered, however many attempts are refused', async () => {
  const throttle = {
    perAccountAndAddress: 1,
    perAccount: 1,
    perAddress: 1,
    firstPause: 1000,
    longestPause: 1000,
  };
  const service = new LoginThrottleService({ throttle }, { now: () => new Date(0) });
  const guess = (name, address = name) =>
    service
      .attempt(name, address, async () => undefined)
      .then(
        () => 401,
        ({ status }) => status,
      );

  await guess('earlier');
  await guess('victim');
  expect(await guess('earlier')).toBe(429);
  // Each failure takes three entries, so these push out those of the earlier name alone.
  for (let count = 0; count < 33_332; count++) await guess(`name-${count}`);
  expect(await guess('victim', 'elsewhere')).toBe(429);
  expect(await guess('earlier', 'elsewhere')).toBe(401);
});
