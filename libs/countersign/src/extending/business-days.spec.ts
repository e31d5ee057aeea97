import { TestServer } from 'countersign/testing';
import { limitFx, lines, MODEL } from './site.fixture.js';

let server: TestServer;
afterEach(() => server.stop());

it('counts the days of a breach, and the wait for its escalation, in the default calendar', async () => {
  server = await TestServer.start({
    config: [MODEL, { calendars: { default: 'London' } }],
    without: ['sign-off'],
  });
  await server.feed.post('servers/Risk/stores/Books/loads', lines('Node,Parent', 'FX,', 'B1,FX'));
  await limitFx(server);
  const incidentAt = async (time: string) => {
    server.clock.set(time);
    await server.feed.post(
      `servers/Risk/stores/Trades/loads?asOfDate=${time.slice(0, 10)}`,
      lines('Id,Book,MV', 'T1,B1,120'),
    );
    await server.feed.post('evaluations', {});
    await server.settle();
    return (await server.feed.items('incidents'))[0];
  };
  // The Thursday before Easter, Good Friday, and the Tuesday after.
  expect(await incidentAt('2026-04-02T16:00:00Z')).toMatchObject({ daysInBreach: 1, escalatedAt: null });
  expect(await incidentAt('2026-04-03T17:00:00Z')).toMatchObject({ daysInBreach: 1, escalatedAt: null });
  expect(await incidentAt('2026-04-07T15:00:00Z')).toMatchObject({ daysInBreach: 2, escalatedAt: null });
  expect(await incidentAt('2026-04-07T17:00:00Z')).toMatchObject({
    daysInBreach: 2,
    escalatedAt: expect.any(String),
  });
});
