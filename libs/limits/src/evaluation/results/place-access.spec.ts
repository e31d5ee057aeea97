import { LiveEvents } from 'countersign/notifications';
import { UnitOfWork } from 'countersign/platform';
import { callerOf } from 'countersign/security';
import { DataAccessRepository } from '../../definitions/permissions/data-access.repository.js';
import { CONFINED_USERS, MONDAY, riskDesk } from '../../risk-desk.fixture.js';

const desk = riskDesk({ config: [CONFINED_USERS] });
const SIGHTS = [
  ['rates', ['Desk=RATES'], 'ROLE_RATES'],
  ['credit', ['Desk=CREDIT'], 'ROLE_CREDIT'],
  ['outsider', [], 'ROLE_ELSEWHERE'],
];
const events = new Map(SIGHTS.map(([name]) => [name, []]));
let structure, evaluation, incidents, mails;

const locationsOf = (items) => items.map(({ location }) => location).sort();
const statusOf = async (name, path, body) =>
  (await desk.as(name).send(body ? 'POST' : 'GET', path, body)).status;

beforeAll(async () => {
  await desk.load(MONDAY, [
    { Desk: 'RATES', Book: 'A', Amount: 1111 },
    { Desk: 'CREDIT', Book: 'B', Amount: 2222 },
    { Desk: 'FX', Book: 'A', Amount: 4444 },
  ]);
  structure = await desk.structure(
    { 'Desk=*': 100, 'Desk=CREDIT': 100, 'Book=A': 100, 'Desk=AllMember': 100 },
    { Group: 'Markets' },
  );
  for (const [name, , role] of SIGHTS) {
    desk.server
      .get(LiveEvents)
      .subscribe(callerOf({ name, roles: [role] }), (event) => events.get(name).push(event));
  }
  evaluation = await desk.evaluate(undefined, MONDAY, 'rates');
  incidents = await desk.incidents(structure);
  mails = await desk.mail();
});

it('evaluates every fact and limit, whoever asks', async () => {
  expect(evaluation.counts.BREACH).toBe(1);
  expect((await desk.as('maker').get(`evaluations/${evaluation.id}`)).counts.BREACH).toBe(5);
  expect(incidents.map(({ value }) => value)).toContain('7777');
});

describe.each(SIGHTS)('%s, who may see %j', (name, visible) => {
  const client = () => desk.as(name);
  const hidden = () => incidents.filter(({ location }) => !visible.includes(location));

  it('gets only those results and counts', async () => {
    expect(locationsOf(await client().items('limit-results'))).toEqual(visible);
    expect(locationsOf(await client().items('limit-results?sort=severity'))).toEqual(visible);
    expect((await client().get('limit-results/overview')).counts.BREACH).toBe(visible.length);
    expect((await client().get('incidents/summary')).total).toBe(visible.length);
    const history = await client().send('GET', `limit-results/history?structureId=${structure}`);
    expect(history.status === 404 ? [] : locationsOf(history.body.results)).toEqual(visible);
    expect((await client().items('limit-results/summary')).map(({ counts }) => counts.BREACH)).toEqual(
      visible.map(() => 1),
    );
    expect((await client().items(`evaluations`)).map(({ counts }) => counts)).toEqual(
      visible.map(() => null),
    );
    const path = `evaluations/${evaluation.id}`;
    if (visible.length === 0) {
      for (const end of ['', '/results', '/summary']) expect(await statusOf(name, path + end)).toBe(404);
      expect(await statusOf(name, 'evaluations', { structureIds: [structure] })).toBe(400);
      return;
    }
    expect((await client().get(path)).counts.BREACH).toBe(1);
    expect(await client().get(`${path}/results?pageSize=1`)).toMatchObject({
      items: [{ location: visible[0] }],
      next: null,
    });
  });

  it('finds no other incident by any route', async () => {
    expect(locationsOf(await client().items('incidents'))).toEqual(visible);
    for (const { id } of hidden()) {
      for (const end of ['', '/status', '/history', '/runs', '/attachments', '/diagram']) {
        expect([end, await statusOf(name, `incidents/${id}${end}`)]).toEqual([end, 404]);
      }
      expect(await statusOf(name, `incidents/${id}/actions`, { action: 'REVIEW' })).toBe(404);
      expect(await statusOf(name, 'incidents/actions', { ids: [id], action: 'REVIEW' })).toBe(404);
      expect(await statusOf(name, `incidents/${id}/attachments`, Buffer.from('x'))).toBe(404);
    }
  });

  it('reads only those in the audit record, the mail and the live events', async () => {
    const entries = await client().items('audit?objectType=incident');
    expect(entries.map(({ changes }) => changes.location.to)).toEqual(visible);
    const theirs = mails.filter(({ to }) => to[0].startsWith(name));
    expect(theirs.flatMap(({ text }) => text.match(/(Desk|Book)=\w+/g))).toEqual(visible);
    const changes = events.get(name).filter(({ type }) => type === 'incidents-changed');
    expect(locationsOf(changes.flatMap(({ data }) => data.incidents))).toEqual(visible);
    expect(events.get(name).filter(({ type }) => type === 'evaluation-completed')).toHaveLength(
      visible.length,
    );
  });

  it('is refused a trade for a place that it is not shown', async () => {
    const facts = ['RATES', 'CREDIT', 'FX'].map((Desk) => ({ Desk, Amount: Desk === 'FX' ? 1 : -1 }));
    const answer = await client().post('pre-trade-checks', { server: 'Risk', store: 'Trades', facts });
    expect([answer.allowed, locationsOf(answer.results)]).toEqual([false, visible]);
  });

  it('has only those places explained', async () => {
    for (const { location } of incidents) {
      const status = await statusOf(
        name,
        `limit-structures/${structure}/explain?location=${encodeURIComponent(location)}`,
      );
      expect([location, status]).toEqual([location, visible.includes(location) ? 200 : 404]);
    }
  });
});

it('names no hidden limit in an explanation, and no hidden place in coverage', async () => {
  const path = `limit-structures/${structure}`;
  expect((await desk.as('credit').get(`${path}/explain?location=Desk%3DCREDIT`)).overruled).toEqual([]);
  expect([
    await statusOf('credit', `${path}/coverage`),
    await statusOf('outsider', `${path}/coverage`),
  ]).toEqual([403, 404]);
  expect(await desk.as('rates').get(`${path}/coverage`)).toMatchObject({
    places: 1,
    items: [{ value: '1111' }],
  });
});

describe('a limit whose scope is edited', () => {
  const ODD = String.raw`R\&D \[EU \+ UK\]\|\=`;

  it('hands no figure of its former places to the readers of the new scope', async () => {
    const id = await desk.structure({ 'Desk=[RATES + CREDIT]': 100 });
    const before = await desk.evaluate(id, MONDAY);
    const hidden = (await desk.incidents(id)).find(({ location }) => location === 'Desk=RATES');
    await desk.setLimits(id, { 'Desk=CREDIT': 100 });
    const seen = async (name, path) => locationsOf(await desk.as(name).items(path));
    const lists = [`evaluations/${before.id}/results`, `limit-results?sort=value&structureId=${id}`];
    for (const path of [...lists, `incidents?structureId=${id}`]) {
      expect(await seen('credit', path)).toEqual(['Desk=CREDIT']);
      expect(await seen('maker', path)).toEqual(['Desk=CREDIT', 'Desk=RATES']);
    }
    expect((await desk.as('credit').get(`evaluations/${before.id}`)).counts.BREACH).toBe(1);
    const history = `limit-results/history?structureId=${id}&location=Desk%3DRATES`;
    expect((await desk.as('credit').get(history)).results).toEqual([]);
    expect(await statusOf('credit', `incidents/${hidden.id}`)).toBe(404);
    expect(await desk.as('credit').items(`audit?objectId=${hidden.id}`)).toEqual([]);
    const found = await desk.server
      .get(DataAccessRepository)
      .atVisiblePlaces(callerOf({ name: 'credit', roles: ['ROLE_CREDIT'] }), await desk.incidents(id));
    expect(locationsOf(found)).toEqual(['Desk=CREDIT']);
  });

  it.each([
    ['Desk=*', 'Desk=FX', true],
    ['Desk=*', 'Desk=*', true],
    ['Desk=*', 'Desk=FX|Book=A', false],
    ['Desk=FX|Book=*', 'Desk=FX', false],
    ['Book=[A + B]|Desk=FX', 'Desk=FX|Book=B', true],
    ['Book=[A + B]', 'Book=AB', false],
    ['Desk=FX|Book=AllMember', 'Desk=FX', true],
    ['Desk=AllMember', 'Desk=AllMember|Book=AllMember', true],
    ['Desk=FX', 'Desk=AllMember|Book=AllMember', false],
    ['Book&=[B + A]', 'Book&=[A + B]', true],
    ['Book&=[A + B + C]', 'Book&=[A + B]', false],
    ['Book=[A + B]', 'Book&=[A + B]', false],
    ['Desk=FX', 'Desk=FX|Book&<>A', false],
    [`Book=[A + ${ODD}]`, `Book=${ODD}`, true],
    [String.raw`Book=\*`, 'Book=A', false],
  ])('takes %s to have the place %s: %s', async (scope, location, has) => {
    const unit = desk.server.get(UnitOfWork);
    expect(await unit.query('SELECT scope_has_place($1, $2) AS has', [scope, location])).toEqual([{ has }]);
  });
});
