import { Injectable, Module } from '@nestjs/common';
import { IncidentListener } from 'countersign/limits';
import { UnitOfWork } from 'countersign/platform';
import { FRIDAY, MONDAY, riskDesk, TUESDAY, WEDNESDAY } from '../risk-desk.fixture.js';

const batches = [];
let fails = false;

@Injectable()
class Recorder {
  constructor(private readonly unit: UnitOfWork) {}

  @IncidentListener('recorder')
  hear(events) {
    if (fails) throw new Error('The ticket system is down.');
    this.unit.afterCommit(() => batches.push(events));
  }
}

@Module({ providers: [Recorder] })
class RecorderModule {}

const desk = riskDesk({ imports: [RecorderModule] });
beforeAll(() => desk.setDate(FRIDAY));

async function heardAfter(id, date, trades) {
  await desk.load(date, trades);
  await desk.evaluate(id, date);
  return batches.splice(0);
}

const kinds = (heard) =>
  heard
    .flat()
    .map(({ kind, members }) => `${kind} ${members.Desk}`)
    .sort();

it('tells of each incident that opens, changes or resolves, with its limit, place and figures', async () => {
  const id = await desk.structure({ 'Desk=RATES': 100, 'Desk=[FX + CREDIT]': 100 });
  const first = await heardAfter(id, MONDAY, { RATES: 150, FX: 95, CREDIT: 1 });
  expect(first).toHaveLength(1);
  expect(kinds(first)).toEqual(['OPENED FX', 'OPENED RATES']);
  const { id: incidentId, status, version } = (await desk.incidents(id)).find(({ value }) => value === '150');
  expect(first[0].find(({ members }) => members.Desk === 'RATES')).toMatchObject({
    incident: {
      id: incidentId,
      status,
      version,
      location: 'Desk=RATES',
      value: '150',
      headroom: '-50',
      utilization: '1.5',
    },
    previous: undefined,
    limit: { id: `${id}-1`, limitValue: '100', limitType: 'OFFICIAL' },
    structure: { id },
  });

  expect(await heardAfter(id, MONDAY, { RATES: 150, FX: 95, CREDIT: 2 })).toEqual([]);
  const second = await heardAfter(id, TUESDAY, { RATES: 160, FX: 5 });
  expect(kinds(second)).toEqual(['CHANGED RATES', 'RESOLVED FX']);
  expect(second[0].find(({ kind }) => kind === 'CHANGED')).toMatchObject({ previous: { value: '150' } });
  expect(kinds(await heardAfter(id, WEDNESDAY, { FX: 500 }))).toEqual(['CHANGED RATES', 'OPENED FX']);
});

it('undoes the evaluation if a listener throws', async () => {
  const id = await desk.structure({ 'Desk=FX': 100 });
  const evaluations = await desk.as('maker').items('evaluations');
  fails = true;
  await expect(desk.evaluate(id, WEDNESDAY)).rejects.toThrow('500');
  expect(await desk.as('maker').items('evaluations')).toEqual(evaluations);
  expect(await desk.incidents(id)).toEqual([]);
  fails = false;
  await desk.evaluate(id, WEDNESDAY);
  expect(kinds(batches)).toEqual(['OPENED FX']);
});
