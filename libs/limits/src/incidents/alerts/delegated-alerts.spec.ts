import { CONFINED_USERS, MONDAY, riskDesk } from '../../risk-desk.fixture.js';

const desk = riskDesk({ config: [CONFINED_USERS] });
const lend = (from, to) =>
  desk
    .as(from)
    .post('delegations', { to, startDate: '2020-01-01', endDate: '2099-01-01', reason: 'On leave' });
const mailTo = async (name) => (await desk.mail()).filter(({ to }) => to.includes(`${name}@example.com`));

it('tells a delegate of the breaches that the giver sees, lets them review those, and escalates to them', async () => {
  await desk.setDate(MONDAY);
  await lend('rates', 'viewer');
  await lend('checker', 'auditor');
  const id = await desk.structure({ 'Desk=*': 100 });
  await desk.mail();
  await desk.load(MONDAY, { RATES: 101, FX: 102 });
  await desk.evaluate(id, MONDAY);
  const [{ text }, ...others] = await mailTo('viewer');
  expect([text.includes('RATES'), text.includes('FX'), others]).toEqual([true, false, []]);

  const statuses = {};
  for (const incident of await desk.incidents(id)) {
    const review = { action: 'REVIEW', comment: 'Hedged' };
    statuses[incident.location] = (
      await desk.as('viewer').send('POST', `incidents/${incident.id}/actions`, review)
    ).status;
  }
  expect(statuses).toEqual({ 'Desk=RATES': 200, 'Desk=FX': 403 });

  desk.server.clock.advance(25 * 3_600_000);
  expect(await mailTo('auditor')).toMatchObject([
    { subject: `Escalation: 1 unreviewed limit breach on ${MONDAY}` },
  ]);
});
