import { Injectable, Module } from '@nestjs/common';
import {
  IncidentsService,
  LimitResultsService,
  LimitsModule,
  LimitsService,
  LimitStructuresService,
} from 'countersign/limits';
import { UnitOfWork } from 'countersign/platform';
import { callerOf, UserDirectory } from 'countersign/security';
import { CONFINED_USERS, MONDAY, riskDesk } from './risk-desk.fixture.js';

@Injectable()
class Customer {
  constructor(
    readonly limits: LimitsService,
    readonly structures: LimitStructuresService,
    readonly incidents: IncidentsService,
    readonly results: LimitResultsService,
    readonly unit: UnitOfWork,
  ) {}
}

@Module({ imports: [LimitsModule], providers: [Customer] })
class CustomerModule {}

const STRUCTURE = {
  server: 'Risk',
  cube: 'Exposure',
  measure: 'MV',
  scopeKeys: ['Desk'],
  pollingFrequency: 'INTRADAY',
  kpiType: 'GREATER_THAN',
  workflowType: 'FourEyes',
  workflowParameters: { Approvers: 'MANAGERS' },
};
const limitOn = (desk, more = {}) => ({
  structureId: 'own',
  scope: `Desk=${desk}`,
  limitValue: '100',
  startDate: '2026-01-01',
  ...more,
});
const asJson = (answer) => JSON.parse(JSON.stringify(answer));
const statusOf = (call) =>
  call.then(
    () => 'allowed',
    (problem) => problem.status,
  );

const desk = riskDesk({
  config: [CONFINED_USERS, { controls: { strict: true } }],
  imports: [CustomerModule],
});
let limits, structures, incidents, results, unit;
let maker, checker, auditor, rates, credit;

beforeAll(async () => {
  ({ limits, structures, incidents, results, unit } = desk.server.get(Customer));
  const named = async (name) => callerOf(await desk.server.get(UserDirectory).find(name));
  [maker, checker, auditor, rates, credit] = await Promise.all(
    ['maker', 'checker', 'auditor', 'rates', 'credit'].map(named),
  );
  await desk.load(MONDAY, { RATES: 150, CREDIT: 200, FX: 1 });
  await structures.create({ ...STRUCTURE, id: 'own', name: 'Own' }, checker);
  for (const id of ['RATES', 'CREDIT']) {
    const { version } = await limits.create(limitOn(id, { id }), maker);
    await limits.act(id, { action: 'APPROVED', version }, checker);
  }
  await desk.evaluate('own', MONDAY);
});

it('answers as the routes do', async () => {
  const http = desk.as('maker');
  const [{ id: incidentId }] = await http.items('incidents');
  const [{ id: evaluationId }] = await http.items('evaluations');
  const calls = {
    limits: limits.list({}, maker),
    'limits/summary': limits.count({}, maker),
    'limits/RATES': limits.get('RATES', maker),
    'limits/RATES/status': limits.status('RATES', maker),
    'limit-structures': structures.list({}, maker),
    'limit-structures/own': structures.get('own', maker),
    incidents: incidents.list({}, maker),
    'incidents/summary': incidents.count({}, maker),
    [`incidents/${incidentId}/runs`]: incidents.runs(incidentId, {}, maker),
    'limit-results?status=BREACH': results.latest({ status: ['BREACH'] }, maker),
    'limit-results/overview': results.overview({}, maker),
    'limit-results/history?structureId=own': results.history({ structureId: 'own' }, maker),
    [`evaluations/${evaluationId}/results`]: results.resultsOf(evaluationId, {}, maker),
  };
  for (const [path, call] of Object.entries(calls)) expect(asJson(await call)).toEqual(await http.get(path));
  expect(await results.getEvaluation(evaluationId, maker)).toMatchObject({ counts: { BREACH: 2 } });
});

it.each([
  [callerOf({ name: ' ', roles: ['ROLE_ADMIN'] }), 'A caller needs a name'],
  [callerOf({ name: 'System', roles: ['ROLE_ADMIN'] }), 'No person may be named "System"'],
  [callerOf({ name: 'token:feed', roles: ['ROLE_ADMIN'] }), 'No person may be named "token:feed"'],
  [{ userId: 1 }, 'callerOf'],
  [{ name: 'ann', kind: 'person', roles: ['ROLE_ADMIN'] }, 'callerOf'],
  [undefined, 'callerOf'],
])('refuses %j, which no route would let in', async (caller, message) => {
  await expect(limits.list({}, caller)).rejects.toThrow(message);
  await expect(structures.create({ ...STRUCTURE, name: 'Nobody' }, caller)).rejects.toThrow(message);
});

it('refuses a caller without the role', async () => {
  const [{ id, version }] = (await incidents.list({}, auditor)).items;
  const calls = [
    limits.create(limitOn('FX'), auditor),
    limits.edit('RATES', { limitValue: '1' }, auditor),
    limits.delete('RATES', auditor),
    structures.create({ ...STRUCTURE, name: 'Other' }, maker),
    structures.edit('own', { name: 'Other' }, maker),
    structures.delete('own', maker),
    structures.expire('own', maker),
    incidents.act(id, { action: 'REVIEW', version }, auditor),
  ];
  expect(await Promise.all(calls.map(statusOf))).toEqual(calls.map(() => 403));
});

it.each([
  ['limitValue', () => limits.create(limitOn('FX', { limitValue: 'much' }), maker)],
  ['status', () => limits.create(limitOn('FX', { status: 'APPROVED' }), maker)],
  ['endDate', () => limits.edit('RATES', { endDate: '2026-02-30' }, maker)],
  ['action', () => limits.act('RATES', {}, checker)],
  ['sort', () => limits.list({ sort: 'colour' }, maker)],
  ['kpiType', () => structures.create({ ...STRUCTURE, name: 'Other', kpiType: 'EQUAL' }, checker)],
  ['pageSize', () => incidents.list({ pageSize: 0 }, maker)],
  ['ids', () => incidents.count({ ids: ['x'] }, maker)],
  ['asOfDate', () => results.latest({ asOfDate: 'today' }, maker)],
])('refuses a bad %s', async (fieldName, call) => {
  await expect(call()).rejects.toMatchObject({ status: 400, validationErrors: [{ fieldName }] });
});

it('keeps a restricted caller to their own places', async () => {
  const locations = ({ items }) => items.map(({ location }) => location);
  for (const [caller, own] of [
    [rates, 'Desk=RATES'],
    [credit, 'Desk=CREDIT'],
  ]) {
    expect(locations(await results.latest({}, caller))).toEqual([own]);
    expect(locations(await incidents.list({}, caller))).toEqual([own]);
    expect((await results.overview({}, caller)).counts.BREACH).toBe(1);
    const { id, version } = (await incidents.list({}, maker)).items.find(({ location }) => location !== own);
    expect(await statusOf(incidents.get(id, caller))).toBe(404);
    expect(await statusOf(incidents.act(id, { action: 'REVIEW', version }, caller))).toBe(404);
  }
  expect((await limits.list({}, credit)).items).toMatchObject([{ id: 'CREDIT' }]);
  expect(await statusOf(limits.edit('RATES', { limitValue: '1' }, credit))).toBe(404);
  expect(await statusOf(limits.create(limitOn('FX'), credit))).toBe(403);
});

describe("inside a customer's transaction", () => {
  it('works, and is undone with it', async () => {
    const undone = unit.run(async () => {
      await structures.edit('own', { group: 'Markets' }, checker);
      const { version } = await limits.create(limitOn('FX', { id: 'undone' }), maker);
      expect((await limits.list({ waitingForMe: true }, checker)).items).toMatchObject([{ id: 'undone' }]);
      expect(await limits.act('undone', { action: 'APPROVED', version }, checker)).toMatchObject({
        lifecycle: 'LIVE',
      });
      const [incident] = (await incidents.list({}, maker)).items;
      const review = { action: 'REVIEW', version: incident.version, comment: 'Known' };
      expect(await incidents.act(incident.id, review, maker)).toMatchObject({ status: 'REVIEWED' });
      expect((await results.overview({}, maker)).stale).toMatchObject([{ changed: ['LIMITS'] }]);
      throw new Error('Changed my mind.');
    });
    await expect(undone).rejects.toThrow('Changed my mind.');
    expect(await statusOf(limits.get('undone', maker))).toBe(404);
    expect(await structures.get('own', maker)).toMatchObject({ group: null });
    expect(await incidents.count({}, maker)).toMatchObject({ awaitingReview: 2 });
  });

  it('leaves nothing of a refused command, even if the customer carries on and commits', async () => {
    const { version } = await limits.create(limitOn('FX', { id: 'FX' }), checker);
    const other = callerOf(await desk.server.get(UserDirectory).find('second-checker'));
    const history = await desk.as('maker').items('limits/FX/history');
    await unit.run(async () => {
      expect(await statusOf(limits.act('FX', { action: 'APPROVED', version }, checker))).toBe(403);
      // Strict mode finds that the comment is missing only after the process has moved.
      expect(await statusOf(limits.act('FX', { action: 'REJECTED', version }, other))).toBe(400);
      const unheld = { ...STRUCTURE, name: 'Unheld', workflowParameters: { Approvers: 'NOBODY' } };
      expect(await statusOf(structures.create(unheld, checker))).toBe(400);
    });
    expect(await limits.get('FX', maker)).toMatchObject({ lifecycle: 'PROPOSED', version });
    expect(await desk.as('maker').items('limits/FX/history')).toEqual(history);
    const audited = await desk.as('auditor').items('audit?objectType=limit&objectId=FX');
    expect(audited.map(({ action }) => action).sort()).toEqual(['APPROVAL_REFUSED', 'CREATED']);
  });
});
