import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { Injectable } from '@nestjs/common';
import { AdjustmentValidator, DefaultAdjustmentValidator } from 'countersign/adjustments';
import { parseScope } from 'countersign/cube';
import { shippedPath } from 'countersign/platform';
import { csvFile } from 'countersign/testing';
import { BANK, Day, startBank, Task, TRADES } from '../bank.fixture.js';
import {
  DefaultSignOffDefinitionConstraint,
  DefaultSignOffDefinitionService,
  DefaultSignOffDefinitionValidator,
  SignOffDefinitionConstraint,
  SignOffDefinitionService,
  SignOffDefinitionValidator,
} from '../index.js';

const DEFINITIONS = 'sign-off/definitions';
let server, checker;

beforeAll(async () => {
  server = await startBank();
  checker = server.as('checker');
});
afterAll(() => server?.stop());

const pathOf = ({ id }) => `${DEFINITIONS}/${id}`;
const create = (definition, as = 'checker') => server.as(as).send('POST', DEFINITIONS, definition);
const faultsOf = ({ body }) =>
  body.validationErrors?.map(({ fieldName, reason }) => `${fieldName}: ${reason}`);
const tasksOf = ({ id }) => checker.items(`sign-off/tasks?definitionId=${id}`);
const datesOf = async (definition) => (await tasksOf(definition)).map(({ asOfDate }) => asOfDate).sort();

describe('the workflows', () => {
  test('a saved definition has no task until it is published, and then one for each date with facts', async () => {
    const days = [
      await Day.loaded(server),
      await Day.loaded(server),
      new Day(server),
      new Day(server),
      await Day.loaded(server),
    ];
    const { body: saved } = await create(days[1].definition('Desk=RATES', { endDate: days[3].date }));
    expect([saved.status, await tasksOf(saved)]).toEqual(['SAVED', []]);
    expect((await checker.act(pathOf(saved), 'PUBLISH')).status).toBe('PUBLISHED');
    expect(await datesOf(saved)).toEqual([days[1].date]);
    await days[3].load(TRADES);
    await days[3].load(TRADES);
    expect(await datesOf(saved)).toEqual([days[1].date, days[3].date]);
  });

  test("a task can start on its definition's end date", async () => {
    const [first, last] = [await Day.loaded(server), await Day.loaded(server)];
    await first.publish('Desk=RATES', { endDate: last.date });
    const [{ id }] = await last.tasks();
    expect(await new Task(server, id).act('maker', 'START')).toBe('INITIATED');
  });

  test('only the candidates create, publish, change, import and delete', async () => {
    const day = new Day(server);
    const maker = server.as('maker');
    expect((await create(day.definition(''), 'maker')).status).toBe(403);
    const { body } = await create(day.definition(''));
    const attempts = async () => [
      (await maker.send('PATCH', pathOf(body), { workflowVariables: { approvers: 'USERS' } })).status,
      (await maker.send('DELETE', pathOf(body))).status,
      (await maker.get(`${pathOf(body)}/status`)).editable,
    ];
    expect(await attempts()).toEqual([403, 403, false]);
    expect((await maker.send('POST', `${pathOf(body)}/actions`, { action: 'PUBLISH' })).status).toBe(403);
    await checker.act(pathOf(body), 'PUBLISH');
    expect(await attempts()).toEqual([403, 403, false]);
    expect((await maker.send('POST', `${DEFINITIONS}/import`, csvFile([['name']]))).status).toBe(403);
    expect(await maker.get(`${DEFINITIONS}/options`)).toEqual({
      workflowTypes: ['simple', '4-eyes', '4-eyes-kpi'],
      mayCreate: false,
    });
    expect((await checker.get(`${DEFINITIONS}/options`)).mayCreate).toBe(true);
  });

  test('a change reaches the tasks that are not started, and leaves the others', async () => {
    const days = [await Day.loaded(server), await Day.loaded(server), await Day.loaded(server)];
    const definition = await days[0].publish('Desk=RATES', { endDate: days[2].date, category: 'Old' });
    await new Task(server, (await days[0].tasks())[0].id).act('maker', 'START');
    const change = { scope: 'Desk=FICC', workflowType: 'simple', endDate: days[1].date, category: null };
    expect((await checker.send('PATCH', pathOf(definition), { ...change, version: 0 })).status).toBe(409);
    expect(await checker.ok('PATCH', pathOf(definition), change)).toMatchObject({
      ...change,
      status: 'PUBLISHED',
    });
    const tasks = await tasksOf(definition);
    expect(tasks).toMatchObject([
      { asOfDate: days[1].date, scope: 'Desk=FICC', workflowType: 'simple', category: null },
      { asOfDate: days[0].date, scope: 'Desk=RATES', workflowType: '4-eyes', category: 'Old' },
    ]);
    const changed = new Task(server, tasks[0].id);
    await changed.act('maker', 'START');
    expect(await changed.buttons('maker')).toContain('APPROVED');
  });

  test('deleting frees the name and the scope', async () => {
    const day = await Day.loaded(server);
    const definition = await day.publish('Desk=RATES');
    expect((await checker.ok('DELETE', pathOf(definition))).status).toBe('DELETED');
    expect(await day.tasks()).toEqual([]);
    expect((await checker.send('PATCH', pathOf(definition), { category: 'x' })).status).toBe(409);
    expect((await create(day.definition('Desk=RATES'))).status).toBe(201);
  });

  test('a restricted manager defines and sees only what lies inside the restriction', async () => {
    const day = new Day(server);
    const hidden = await day.publish('Desk=FICC');
    expect((await create(day.definition('Desk=CREDIT'), 'rates')).status).toBe(403);
    const { body: own } = await create(day.definition('Desk=RATES'), 'rates');
    const rates = server.as('rates');
    expect((await rates.send('PATCH', pathOf(own), { scope: 'Desk=CREDIT' })).status).toBe(403);
    expect((await rates.send('GET', pathOf(hidden))).status).toBe(404);
    expect((await rates.items(DEFINITIONS)).filter(({ startDate }) => startDate === day.date)).toMatchObject([
      { id: own.id },
    ]);
    expect(await rates.get(`${DEFINITIONS}/export`)).not.toContain('FICC');
  });
});

describe('checks', () => {
  test.each([
    [{ id: 'mine' }, 'id: A new definition cannot bring an id'],
    [{ name: '  ' }, 'name: '],
    [{ workflowType: '5-eyes' }, 'workflowType: There is no workflow type "5-eyes"'],
    [{ endDate: '2020-01-01' }, 'endDate: The end date'],
    [{ startDate: '2026-02-30' }, 'startDate: '],
    [{ server: 'Rsk' }, 'server: '],
    [{ cube: 'Undated' }, 'cube: The store Books needs a key and an as-of field'],
    [{ scope: 'Dsk=RATES' }, 'scope: '],
    [{ scope: 'Source=Unadjusted' }, 'scope: The level Source comes from sign-off itself'],
    [{ scope: '[Booking].[Books].[Desk]=[AllMember].[FICC' }, 'scope: The scope cannot be read'],
    [{ workflowVariables: { approvers: ' ' } }, 'workflowVariables: approvers names no group'],
    [{ workflowVariables: { kpisGreen: true } }, 'workflowVariables: "kpisGreen" cannot be'],
    [{ workflowVariables: { approvers: 'A;B' } }, 'workflowVariables: approvers holds ";"'],
    [{ kpis: ['a;b'] }, 'kpis: "a;b" holds ";"'],
    [{ deadline: { time: '25:00', timeZone: 'UTC' } }, 'deadline: "25:00" is not a time'],
    [{ deadline: { time: '10:00', timeZone: 'Mars' } }, 'deadline: "Mars" is not a time zone'],
  ])('%j is refused', async (fault, message) => {
    expect(faultsOf(await create(new Day(server).definition('', fault)))).toEqual([
      expect.stringContaining(message),
    ]);
  });

  test('a name is taken once', async () => {
    await new Day(server).publish('', { name: 'Once' });
    expect(faultsOf(await create(new Day(server).definition('', { name: ' Once ' })))).toEqual([
      'name: Another definition is named "Once".',
    ]);
  });

  test('an update keeps the id, the name and the start date, and overlaps nothing', async () => {
    const day = new Day(server);
    const other = await day.publish('Desk=FICC');
    const definition = await day.publish('Desk=RATES');
    const faults = async (change) => faultsOf(await checker.send('PATCH', pathOf(definition), change));
    expect(await faults({ id: other.id })).toEqual(['id: The id of a definition cannot change.']);
    expect(await faults({ name: 'New' })).toEqual(['name: The name of a definition cannot change.']);
    expect(await faults({ startDate: '2025-12-31' })).toContain(
      'startDate: The startDate of a definition cannot change.',
    );
    expect(await faults({ scope: '' })).toEqual([
      expect.stringContaining(`overlaps the definition "${other.name}"`),
    ]);
    expect(await faults({ name: null, scope: null, workflowVariables: null })).toBeUndefined();
    expect(await checker.get(pathOf(definition))).toEqual({ ...definition, warnings: undefined });
  });

  test.each([
    ['Desk=FICC', 'Desk=RATES', false],
    ['Desk=FICC', 'Desk<>FICC', false],
    ['Desk=FICC|Currency=EUR', 'Desk=FICC|Currency=USD', false],
    ['Desk=FICC', 'Desk=FICC|Currency=USD', true],
    ['Desk=FICC', 'Book=B3', true],
    ['Desk<>FICC', 'Desk<>RATES', true],
    ['', 'Desk=RATES', true],
    ['Desk=RATES', '[Booking].[Books].[Desk]=[AllMember].[FICC]|[AllMember].[RATES]', true],
  ])('whether "%s" overlaps "%s" is %s', async (one, other, overlaps) => {
    const day = new Day(server);
    const { body } = await create(day.definition(one));
    expect(faultsOf(await create(day.definition(other)))).toEqual(
      overlaps ? [expect.stringContaining(`"${body.name}"`)] : undefined,
    );
  });

  test('one shared date is enough to overlap, and another server is apart', async () => {
    const [first, second, third] = [new Day(server), new Day(server), new Day(server)];
    await create(first.definition('', { endDate: second.date }));
    expect((await create(second.definition('', { endDate: third.date }))).status).toBe(400);
    expect((await create(third.definition(''))).status).toBe(201);
    expect((await create(second.definition('', { server: 'Treasury' }))).status).toBe(201);
  });

  test('of overlapping requests at one moment, one succeeds, whatever their kinds', async () => {
    const day = new Day(server);
    const replies = await Promise.all(
      [1, 2, 3, 4, 5].map((at) => create(day.definition('Desk=FICC', { name: `Racer ${at}` }))),
    );
    expect(replies.map(({ status }) => status).sort()).toEqual([201, 400, 400, 400, 400]);

    const movers = [await day.publish('Desk=A'), await day.publish('Desk=B')];
    const row = day.definition('Desk=C');
    const mixed = await Promise.all([
      ...movers.map((mover) => checker.send('PATCH', pathOf(mover), { scope: 'Desk=C' })),
      checker.send(
        'POST',
        `${DEFINITIONS}/import`,
        csvFile([Object.keys(row).with(-1, 'scopeValues'), Object.values(row)]),
      ),
    ]);
    expect(mixed.map(({ status }) => status).sort()).toEqual([200, 400, 400]);
  });

  test('a load at the moment of publishing gives exactly one task', async () => {
    for (const day of [new Day(server), new Day(server), new Day(server)]) {
      const { body } = await create(day.definition(''));
      await Promise.all([day.load(TRADES), checker.act(pathOf(body), 'PUBLISH')]);
      expect(await day.tasks()).toHaveLength(1);
    }
  });
});

describe('files', () => {
  const HEADERS =
    'name,description,category,workflowType,workflowVariables,startDate,endDate,cube,server,scopeValues,kpis,linkedDashboardId'.split(
      ',',
    );
  const row = (name, scope, start, end = start, category = 'MR') => [
    name,
    'Daily, "firm"',
    category,
    '4-Eyes',
    'approvers=MANAGERS;reviewers=USERS',
    start,
    end,
    'Exposure',
    'Risk',
    scope,
    'VaR;MV',
    '7',
  ];
  const upload = (...rows) => checker.send('POST', `${DEFINITIONS}/import`, csvFile([HEADERS, ...rows]));
  const named = async (name) => (await checker.items(DEFINITIONS)).find((each) => each.name === name);

  test("Atoti's file imports and publishes, and a known name updates", async () => {
    const day = await Day.loaded(server);
    const scope =
      '[Booking].[Books].[Desk]=[AllMember].[FICC]|[AllMember].[RATES];[Currency].[Currency].[Currency]=[AllMember].[USD]';
    expect((await upload(row('Dollars', scope, day.date))).body).toEqual({
      created: 1,
      updated: 0,
      warnings: [],
    });
    expect(await named('Dollars')).toMatchObject({
      status: 'PUBLISHED',
      workflowType: '4-eyes',
      kpis: ['VaR', 'MV'],
      linkedDashboardId: '7',
      workflowVariables: { approvers: 'MANAGERS', reviewers: 'USERS' },
    });
    const started = await server.as('maker').act(`sign-off/tasks/${(await day.tasks())[0].id}`, 'START');
    expect(started.freeze).toMatchObject({ facts: 2, totals: [{ frozen: '700' }] });
    expect((await upload(row('Dollars', scope, day.date, day.date, 'FRTB'))).body).toMatchObject({
      created: 0,
      updated: 1,
    });
    expect((await named('Dollars')).category).toBe('FRTB');
  });

  test('paths of several levels are read, with a warning where the scope is wider than they are', async () => {
    const paths = '[Booking].[Books].[Book]=[AllMember].[FICC].[B1]|[ALL].[AllMember].[RATES].[B]]3]';
    const { body } = await upload(row('Paths', paths, new Day(server).date));
    expect(body.warnings).toEqual([
      expect.stringContaining('Line 2: The scope covers every combination'),
      expect.stringContaining('the Book "B]3", which nothing knows'),
    ]);
    expect(
      parseScope((await named('Paths')).scope)
        .map(({ level, members }) => [level, [...members].sort()])
        .sort(),
    ).toEqual([
      ['Book', ['B1', 'B]3']],
      ['Desk', ['FICC', 'RATES']],
    ]);
  });

  test('a definition with no end date uploads, and covers any later date', async () => {
    expect((await upload(row('Open', 'Desk=RATES', '2030-01-01', ''))).status).toBe(200);
    await server.feed.post(
      'servers/Risk/stores/Trades/loads?asOfDate=2045-06-30',
      Buffer.from(`TradeId,BookId,Currency,MV\n${TRADES[3]}`),
    );
    expect(await datesOf(await named('Open'))).toEqual(['2045-06-30']);
  });

  test('a faulty file stores nothing, and names each line', async () => {
    const { date } = new Day(server);
    const { body } = await upload(
      row('A', 'Desk=FICC', date),
      row('B', 'Book=B1', date),
      row('C', 'Desk=C', 'soon'),
      row('A', 'Desk=D', date),
    );
    expect(body.validationErrors.map(({ line, column }) => [line, column])).toEqual([
      [3, 10],
      [4, 6],
      [4, 7],
      [5, 1],
    ]);
    expect(await named('A')).toBeUndefined();
  });

  test('a saved definition that a file lists is published', async () => {
    const day = await Day.loaded(server);
    const { body } = await create(day.definition('Desk=RATES'));
    expect((await upload(row(body.name, 'Desk=RATES', day.date))).body).toMatchObject({
      created: 0,
      updated: 1,
    });
    expect([(await named(body.name)).status, await datesOf(body)]).toEqual(['PUBLISHED', [day.date]]);
  });

  test('the export imports again and changes nothing', async () => {
    const deadline = { time: '09:30', timeZone: 'Europe/London', daysAfter: 1 };
    await new Day(server).publish('Desk=RATES', { name: '=Formula', description: 'Two\nlines', deadline });
    const { bytes } = await checker.send('GET', `${DEFINITIONS}/export`);
    expect(await checker.post(`${DEFINITIONS}/import`, bytes)).toEqual({
      created: 0,
      updated: 0,
      warnings: [],
    });
  });
});

describe("after a restart with a customer's changes", () => {
  class CategoryValidator extends DefaultSignOffDefinitionValidator {
    override async validateCreation(definition, context) {
      return [...(await super.validateCreation(definition, context)), ...this.categorised(definition)];
    }

    override validateUpdate(definition) {
      return this.categorised(definition);
    }

    private categorised({ category }) {
      return category ? [] : [{ fieldName: 'category', reason: 'It has none.', action: 'Give it one.' }];
    }
  }

  class LenientConstraint extends DefaultSignOffDefinitionConstraint {
    override check(check) {
      return check.caller.name === 'admin' ? [] : super.check(check);
    }
  }

  class DescribingService extends DefaultSignOffDefinitionService {
    override create(definitions) {
      return super.create(definitions.map((each) => ({ ...each, description: 'Stored our way' })));
    }
  }

  @Injectable()
  class TicketValidator extends DefaultAdjustmentValidator {
    override validateCreation({ comment }) {
      return comment ? [] : [{ fieldName: 'comment', reason: 'It names no ticket.', action: 'Add one.' }];
    }
  }

  let archived, started;

  beforeAll(async () => {
    const [day, later] = [await Day.loaded(server), await Day.loaded(server)];
    started = await day.started('Desk=RATES', { endDate: later.date });
    archived = await checker.ok('DELETE', `${DEFINITIONS}/${(await started.get()).definitionId}`);

    const folder = join(server.dataDir, 'processes');
    await mkdir(folder);
    const copy = async (name: string, edit) =>
      writeFile(join(folder, name), edit(await readFile(shippedPath('processes', name), 'utf8')));
    await copy('sign-off-process-definition.bpmn', (xml) =>
      xml.replaceAll('MANAGERS, ADMIN', 'USERS, MANAGERS, ADMIN'),
    );
    await copy('sign-off-process-simple.bpmn', (xml) =>
      xml
        .replaceAll('sign-off-process-instance.simple', 'ours')
        .replace('name="INITIATED"', 'name="IN_REVIEW"'),
    );
    await server.restart({
      config: [
        BANK,
        {
          workflow: { processes: [folder] },
          'sign-off': { 'workflow-types': { quick: 'ours' }, 'allow-self-approved-adjustments': true },
        },
      ],
      overrides: [
        { provide: SignOffDefinitionValidator, useClass: CategoryValidator },
        { provide: SignOffDefinitionConstraint, useClass: LenientConstraint },
        { provide: SignOffDefinitionService, useClass: DescribingService },
        { provide: AdjustmentValidator, useClass: TicketValidator },
      ],
    });
  });

  test('an archived definition can be read, and its started task finished', async () => {
    expect(await checker.get(pathOf(archived))).toEqual({ ...archived, status: 'ARCHIVED' });
    expect(await checker.items(`${DEFINITIONS}?status=ARCHIVED`)).toEqual([archived]);
    expect((await checker.items(`${pathOf(archived)}/history`)).map(({ action }) => action)).toEqual([
      'CREATED',
      'PUBLISH',
      'DELETE',
    ]);
    expect(await tasksOf(archived)).toMatchObject([{ id: started.id }]);
    expect(await started.approve()).toBe('APPROVED');
  });

  test('their validator guards their service, on creation, update and import', async () => {
    const definition = new Day(server).definition('');
    expect(faultsOf(await create(definition))).toEqual(['category: It has none.']);
    const file = csvFile([Object.keys(definition).with(-1, 'scopeValues'), Object.values(definition)]);
    expect((await checker.send('POST', `${DEFINITIONS}/import`, file)).body.validationErrors).toMatchObject([
      { line: 2, reason: 'It has none.' },
    ]);
    const { body } = await create({ ...definition, category: 'MR' });
    expect(body.description).toBe('Stored our way');
    expect(faultsOf(await checker.send('PATCH', pathOf(body), { category: null }))).toEqual([
      'category: It has none.',
    ]);
  });

  test('their constraint decides when the validator runs', async () => {
    expect((await create(new Day(server).definition(''), 'admin')).status).toBe(201);
  });

  test('their candidateGroups let users publish', async () => {
    const { body } = await create(new Day(server).definition('', { category: 'MR' }), 'maker');
    expect((await server.as('maker').act(pathOf(body), 'PUBLISH')).status).toBe('PUBLISHED');
  });

  test('their workflow type runs their process, with their rules for adjustments', async () => {
    const task = await (await Day.loaded(server)).task('', { category: 'MR', workflowType: 'quick' });
    expect(await task.act('maker', 'START')).toBe('IN_REVIEW');
    expect(faultsOf(await task.add('1'))).toEqual(['comment: It names no ticket.']);
    expect((await task.add('1', { comment: 'FIN-1' })).status).toBe(201);
    expect(await task.act('maker', 'APPROVED')).toBe('APPROVED');
  });

  test('a workflow type that names no process stops the start', async () => {
    const config = [BANK, { 'sign-off': { 'workflow-types': { quick: 'absent' } } }];
    await expect(server.restart({ config })).rejects.toThrow(
      'sign-off.workflow-types.quick: There is no process "absent"',
    );
  });
});
