import { Injectable, Module } from '@nestjs/common';
import { UnitOfWork } from 'countersign/platform';
import { Day, startBank, STRICT } from './bank.fixture.js';
import {
  SignOffDefinitionsService,
  SignOffModule,
  SignOffTasksService,
  TaskAdjustments,
  TaskAdjustmentsService,
} from './index.js';

const person = (name, ...roles) => ({ name, kind: 'person', identity: name, roles });
const MAKER = person('maker', 'ROLE_USERS');
const CHECKER = person('checker', 'ROLE_USERS', 'ROLE_MANAGERS');
const VIEWER = person('viewer');
const RATES = person('rates', 'ROLE_USERS', 'ROLE_MANAGERS', 'ROLE_RATES');
const ADD = { type: 'ADD', location: '', input: { value: '5' }, reason: 'A late trade' };
const NO_FILE = { path: 'never-read.csv' };

@Injectable()
class Desk {
  constructor(
    readonly unit: UnitOfWork,
    readonly definitions: SignOffDefinitionsService,
    readonly tasks: SignOffTasksService,
    readonly adjustments: TaskAdjustmentsService,
  ) {}
}

@Module({ imports: [SignOffModule], providers: [Desk] })
class DeskModule {}

let server, unit, definitions, tasks, adjustments;
beforeAll(async () => {
  server = await startBank({ imports: [DeskModule], config: [STRICT] });
  ({ unit, definitions, tasks, adjustments } = server.get(Desk));
});
afterAll(() => server.stop());

/** The status of each refusal, one call after another. */
async function refusals(...calls) {
  const statuses = [];
  for (const call of calls)
    statuses.push(
      await call().then(
        () => 'accepted',
        (error) => error.status ?? error,
      ),
    );
  return statuses;
}

async function signOff(day) {
  const { id: definitionId } = await definitions.create(day.definition('Desk=RATES'), CHECKER);
  await definitions.update(definitionId, { category: 'Market' }, CHECKER);
  await definitions.act(definitionId, { action: 'PUBLISH' }, CHECKER);
  const [{ id }] = (await tasks.list({ definitionId }, MAKER)).items;
  await tasks.act(id, { action: 'START' }, MAKER);
  const [made] = await adjustments.create(id, [ADD], MAKER);
  await adjustments.update(id, made.id, { input: { value: '7' } }, MAKER);
  await adjustments.refresh(id, MAKER);
  await tasks.act(id, { action: 'REQUEST_APPROVAL' }, MAKER);
  const { task } = await tasks.review(id, CHECKER);
  return tasks.act(id, { action: 'APPROVED', version: task.version }, CHECKER);
}

test.each([
  ['one by one', (work) => work()],
  ["in a customer's transaction", (work) => unit.run(work)],
])('the services sign a day off %s, and answer as the routes do', async (_how, within) => {
  const day = await Day.loaded(server);
  const { id, definitionId, status } = await within(() => signOff(day));
  await server.settle();
  expect([status, await day.total('signed')]).toEqual(['APPROVED', '1007']);
  for (const [path, answer] of [
    [`tasks/${id}`, await tasks.get(id, VIEWER)],
    [`tasks/${id}/adjustments`, await adjustments.list(id, {}, VIEWER)],
    [`definitions/${definitionId}`, await definitions.get(definitionId, VIEWER)],
    ['definitions?category=Market', await definitions.list({ category: 'Market' }, VIEWER)],
  ])
    expect(JSON.parse(JSON.stringify(answer))).toEqual(await server.as('viewer').get(`sign-off/${path}`));
});

test("all is undone with a customer's transaction", async () => {
  const day = await Day.loaded(server);
  const failing = unit.run(() => signOff(day).then(() => Promise.reject(new Error('Undone'))));
  await expect(failing).rejects.toThrow('Undone');
  expect([await day.tasks(), await day.total('approved', 'Desk=RATES')]).toEqual([[], '1000']);
});

test("four eyes holds, and a refusal that is caught in a customer's transaction leaves only its audit entry", async () => {
  const task = await (await Day.loaded(server)).started('Desk=RATES');
  await adjustments.create(task.id, [ADD], CHECKER);
  const { version } = await tasks.act(task.id, { action: 'REQUEST_APPROVAL' }, MAKER);
  const approve = (caller) => () => tasks.act(task.id, { action: 'APPROVED', version }, caller);
  const token = { ...person('feed', 'ROLE_MANAGERS'), kind: 'token' };
  expect(await unit.run(() => refusals(approve(CHECKER), approve(token)))).toEqual([403, 403]);
  expect(await task.get()).toMatchObject({ status: 'PENDING', approved: false, version });
  const entries = await server.as('auditor').items(`audit?objectId=${task.id}`);
  expect(entries.filter(({ action }) => action === 'APPROVAL_REFUSED')).toHaveLength(2);
});

test('a submission that is refused after its step is undone, though the customer commits', async () => {
  const [today, tomorrow] = [await Day.loaded(server), await Day.loaded(server)];
  const [first, second] = [await today.started('Desk=RATES'), await tomorrow.started('Desk=RATES')];
  await first.add('5', { validTo: tomorrow.date });
  await first.approve();
  const submit = () => tasks.act(second.id, { action: 'REQUEST_APPROVAL' }, MAKER);
  expect(await unit.run(() => refusals(submit))).toEqual([409]);
  expect(await second.history()).toEqual(['CREATED NOT_STARTED', 'START INITIATED']);
});

describe('on a started task', () => {
  let day, id, definitionId, adjustment;
  beforeAll(async () => {
    day = await Day.loaded(server);
    ({ id, definitionId } = await (await day.started('Desk=FICC')).get());
    [adjustment] = await adjustments.create(id, [ADD], MAKER);
  });

  const changesBy = (caller) => [
    () => definitions.update(definitionId, { category: 'Other' }, caller),
    () => definitions.delete(definitionId, caller),
    () => definitions.act(definitionId, { action: 'ARCHIVE' }, caller),
    () => tasks.act(id, { action: 'REQUEST_APPROVAL' }, caller),
    () => tasks.reassign(id, { approvers: 'ADMIN', comment: 'Away' }, caller),
    () => tasks.cancel(id, { comment: 'Wrong' }, caller),
    () => adjustments.create(id, [ADD], caller),
    () => adjustments.import(id, NO_FILE, {}, caller),
    () => adjustments.update(id, adjustment.id, { reason: 'Other' }, caller),
    () => adjustments.delete(id, adjustment.id, caller),
    () => adjustments.refresh(id, caller),
  ];

  test('a caller without the role changes nothing', async () => {
    const calls = [
      ...changesBy(VIEWER),
      () => definitions.create(day.definition('Desk=RATES'), VIEWER),
      () => definitions.create(day.definition('Desk=RATES'), MAKER),
      () => definitions.import(NO_FILE, {}, VIEWER),
    ];
    expect(await refusals(...calls)).toEqual(calls.map(() => 403));
  });

  test('a restricted caller finds nothing outside the restriction', async () => {
    const calls = [
      ...changesBy(RATES),
      () => definitions.get(definitionId, RATES),
      () => tasks.get(id, RATES),
      () => tasks.review(id, RATES),
      () => adjustments.list(id, {}, RATES),
      () => adjustments.get(id, adjustment.id, RATES),
    ];
    expect(await refusals(...calls)).toEqual(calls.map(() => 404));
    expect(await refusals(() => definitions.create(day.definition('Desk=EQUITY'), RATES))).toEqual([403]);
    expect((await tasks.list({ asOfDate: day.date }, RATES)).items).toEqual([]);
    for (const shown of [(await definitions.list({}, RATES)).items, await definitions.published(RATES)])
      expect(shown.map(({ scope }) => scope)).not.toContain('Desk=FICC');
  });

  test('bad input is refused', async () => {
    const calls = [
      () => definitions.create({ ...day.definition('Desk=RATES'), startDate: 'Monday' }, CHECKER),
      () => definitions.update(definitionId, { stage: 'deleted' }, CHECKER),
      () => definitions.act(definitionId, {}, CHECKER),
      () => definitions.list({ pageSize: 0 }, CHECKER),
      () => definitions.import(NO_FILE, { sheat: '1' }, CHECKER),
      () => tasks.list({ asOfDate: '2026-02-30' }, MAKER),
      () => tasks.act(id, { action: 'REQUEST_APPROVAL', version: 'last' }, MAKER),
      () => tasks.cancel(id, {}, CHECKER),
      () => tasks.reassign(id, { approvers: 'ADMIN' }, CHECKER),
      () => adjustments.create(id, [{ ...ADD, reason: ' ' }], MAKER),
      () => adjustments.create(id, [], MAKER),
      () => adjustments.update(id, adjustment.id, { authors: [] }, MAKER),
      () => adjustments.delete(id, adjustment.id, MAKER, -1),
      () => adjustments.list(id, { status: 'GONE' }, MAKER),
    ];
    expect(await refusals(...calls)).toEqual(calls.map(() => 400));
  });

  test('the released TaskAdjustments still takes a request with more fields, and checks the caller', async () => {
    const create = (caller) => () => server.get(TaskAdjustments).create(id, [{ ...ADD, ticket: 1 }], caller);
    expect(await refusals(create(MAKER), create(VIEWER))).toEqual(['accepted', 403]);
  });
});

test('definitions are listed page by page', async () => {
  const day = await Day.loaded(server);
  for (const book of ['B2', 'B1', 'B3'])
    await definitions.create(day.definition(`Book=${book}`, { category: 'Paged' }), CHECKER);
  const first = await definitions.list({ category: 'Paged', pageSize: 2 }, VIEWER);
  const rest = await definitions.list(
    { category: 'Paged', server: 'Risk', status: 'SAVED', cursor: first.next },
    VIEWER,
  );
  expect([...first.items, ...rest.items].map(({ scope }) => scope)).toEqual([
    'Book=B1',
    'Book=B2',
    'Book=B3',
  ]);
});
