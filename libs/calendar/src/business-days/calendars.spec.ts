import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Injectable } from '@nestjs/common';
import { checkConfiguration } from 'countersign';
import { TestServer } from 'countersign/testing';
import { WorkflowDelegates } from 'countersign/workflow';
import { BusinessCalendar, DefaultBusinessCalendar } from '../index.js';

const YAML = `
calendars:
  default: London
  custom:
    Dubai: { weekend: [Saturday, Sunday], holidays: [2026-12-02, 2026-12-03] }
    Group: { base: [London, TARGET], business-days: [2026-05-04] }
    Riyadh: { base: Dubai, weekend: [friday, saturday], holidays: [2026-12-04, 2026-12-06] }
    Tokyo:
    Asia: { base: [Tokyo, Dubai] }
`;

@Injectable()
class WithTokyo extends DefaultBusinessCalendar {
  override kindOf(calendar: string, date: string) {
    return calendar === 'Tokyo' && date === '2026-11-23' ? 'holiday' : super.kindOf(calendar, date);
  }
}

describe('on a server', () => {
  let server: TestServer;
  let folder: string;
  beforeAll(async () => {
    folder = await mkdtemp(join(tmpdir(), 'calendars-'));
    await writeFile(join(folder, 'calendars.yml'), YAML);
    server = await TestServer.start({
      config: [join(folder, 'calendars.yml')],
      overrides: [{ provide: BusinessCalendar, useClass: WithTokyo }],
      without: ['limits', 'sign-off', 'extraction'],
    });
  });
  afterAll(async () => {
    await server.stop();
    await rm(folder, { recursive: true });
  });
  const holidays = async (name, query) =>
    (await server.as('viewer').items(`calendars/${name}/holidays?${query}`)).map(({ date }) => date);

  it('lists the calendars to whoever may read', async () => {
    const first = await server.as('viewer').get('calendars?pageSize=4');
    const items = [
      ...first.items,
      ...(await server.as('viewer').get(`calendars?cursor=${first.next}`)).items,
    ];
    expect(items.map(({ name }) => name).join()).toBe(
      'Asia,Dubai,FederalReserve,Group,London,NYSE,Riyadh,TARGET,Tokyo',
    );
    expect(items.filter(({ isDefault }) => isDefault)).toEqual([
      { name: 'London', builtIn: true, isDefault: true },
    ]);
    expect((await server.stranger.send('GET', 'calendars')).status).toBe(401);
  });

  it('lists holidays with both ends of the range, on one page unless asked otherwise', async () => {
    expect(await server.as('viewer').get('calendars/London/holidays?from=2020-04-10&to=2020-04-13')).toEqual({
      items: [{ date: '2020-04-10' }, { date: '2020-04-13' }],
      next: null,
    });
    const path = 'calendars/NYSE/holidays?from=2010-01-01&to=2040-12-31';
    const first = await server.as('viewer').get(`${path}&pageSize=100`);
    const rest = await server.as('viewer').get(`${path}&cursor=${first.next}`);
    expect(await server.as('viewer').get(path)).toEqual({
      items: [...first.items, ...rest.items],
      next: null,
    });
  });

  it.each([
    ['Dubai', 'from=2026-01-01', ['2026-12-02', '2026-12-03']],
    ['Group', 'from=2026-04-20&to=2026-05-31', ['2026-05-01', '2026-05-25']],
    ['Riyadh', 'to=2026-12-31', ['2026-12-02', '2026-12-03', '2026-12-06']],
    ['Asia', 'from=2026-01-01', ['2026-11-23', '2026-12-02', '2026-12-03']],
  ])('combines the settings and the override for %s', async (name, query, dates) => {
    expect(await holidays(name, query)).toEqual(dates);
  });

  it.each([
    ['Londn/holidays', 404, 'Did you mean "London"?'],
    ['constructor/holidays', 404, 'There is no calendar'],
    ['London/holidays?from=2020-02-01&to=2020-01-01', 400, 'is before'],
    ['London/holidays?from=2020-02-30', 400, 'from'],
    ['Dubai/holidays?from=0001-01-01&to=9999-12-31', 400, 'longer than 50 years'],
    ['Group/holidays?from=2040-06-01&to=2041-06-01', 400, 'does not know the holidays of 2041'],
  ])('refuses %s', async (path, status, detail) => {
    const answer = await server.as('viewer').send('GET', `calendars/${path}`);
    expect([answer.status, answer.body.detail]).toEqual([status, expect.stringContaining(detail)]);
  });

  it('tells a process how long to wait for business days', () => {
    const { businessDays } = server.get(WorkflowDelegates).get('calendar').functions;
    server.clock.set('2020-04-09T16:00:00Z');
    expect([businessDays(1), businessDays('2', 'FederalReserve'), businessDays(0)]).toEqual([
      'P5D',
      'P4D',
      'P0D',
    ]);
    expect(() => businessDays(null)).toThrow('takes a whole number');
  });
});

const MONDAY_TO_FRIDAY = ['Monday', 'Tuesday', 'Wednesday', 'Thursday', 'Friday'];

it.each([
  [{ default: 'Londn' }, 'calendars.default: There is no calendar "Londn". Did you mean "London"?'],
  [
    { custom: { A: { base: 'TARGT' } } },
    'calendars.custom.A.base: There is no calendar "TARGT". Did you mean "TARGET"?',
  ],
  [
    { custom: { A: { base: 'B' }, B: { base: ['NYSE', 'A'] } } },
    'custom.A.base: It is based on itself: A, then B, then A.',
  ],
  [{ custom: { london: {} } }, 'calendars.custom.london: It would hide the built-in calendar London.'],
  [{ custom: { 'A/B': {} } }, 'calendars.custom.A/B: A name has'],
  [
    { custom: { A: { weekend: [...MONDAY_TO_FRIDAY, 'Saturday', 'Sunday'] } } },
    'custom.A.weekend: Its weekend has all seven',
  ],
  [
    { custom: { A: { weekend: MONDAY_TO_FRIDAY }, B: { base: ['A', 'NYSE'] } } },
    'custom.B.weekend: Its weekend has all seven',
  ],
  [
    { custom: { A: { weekend: 'Saterday' } } },
    'custom.A.weekend.0: "Saterday" is not a day of the week. Did you mean "Saturday"?',
  ],
  [
    { custom: { A: { holidays: ['2026-02-30'] } } },
    'custom.A.holidays.0: Expected a date such as 2026-12-02, not "2026-02-30".',
  ],
  [
    { custom: { A: { holidays: [new Date('2026-05-04')], 'business-days': '2026-05-04' } } },
    'custom.A.business-days: 2026-05-04 is among its holidays too.',
  ],
])('the check refuses %j', async (calendars, fault) => {
  const without = ['limits', 'sign-off', 'extraction'];
  await expect(checkConfiguration({ config: [{ calendars }], without })).rejects.toThrow(fault);
});
