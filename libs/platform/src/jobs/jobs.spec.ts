import { InvalidProblem, JobsService, JobSchedulesService, UnitOfWork } from 'countersign/platform';
import { TestServer } from 'countersign/testing';

let server: TestServer;
let jobs: JobsService;
let unit: UnitOfWork;

function connect() {
  jobs = server.get(JobsService);
  unit = server.get(UnitOfWork);
}

beforeAll(async () => {
  server = await TestServer.start({ config: [{ jobs: { 'max-queued': 2 } }] });
  connect();
  await unit.query('CREATE TABLE note (text text)');
});
afterAll(() => server.stop());

test('a job runs only if the transaction that queued it commits', async () => {
  const seen = [];
  jobs.handle('echo', { run: async (word) => seen.push(word) });
  const refused = unit.run(async () => {
    await jobs.enqueue({ kind: 'echo', payload: 'lost' });
    throw new Error('refused');
  });
  await expect(refused).rejects.toThrow('refused');
  const id = await jobs.enqueue({ kind: 'echo', payload: 'kept' });
  await server.settle();
  expect(seen).toEqual(['kept']);
  expect(await jobs.find(id)).toMatchObject({ status: 'COMPLETED', result: 1, attempts: 1 });
});

test('a failing transactional job leaves nothing, is tried again later, and ends as a dead letter', async () => {
  jobs.handle('failing', {
    transactional: true,
    maxAttempts: 2,
    async run() {
      await unit.query(`INSERT INTO note VALUES ('half')`);
      throw new Error('a secret cause');
    },
  });
  const id = await jobs.enqueue({ kind: 'failing' });
  await server.settle();
  server.clock.advance(1500);
  await server.settle();
  const job = await jobs.find(id);
  expect(job).toMatchObject({ status: 'FAILED', attempts: 2, error: { status: 500 } });
  expect(JSON.stringify(job)).not.toContain('secret');
  expect(await unit.query('SELECT * FROM note')).toEqual([]);
});

test('a job that the server has died in too often is given up with 503, and not run again', async () => {
  const seen = [];
  jobs.handle('deadly', { maxAttempts: 1, run: async () => seen.push('ran') });
  const id = await unit.run(async () => {
    const queued = await jobs.enqueue({ kind: 'deadly' });
    await unit.query('UPDATE job SET attempts = 11 WHERE id = $1', [queued]);
    return queued;
  });
  await server.settle();
  expect(await jobs.find(id)).toMatchObject({ status: 'FAILED', error: { status: 503 } });
  expect(seen).toEqual([]);
});

test('a refusal is final at once, and keeps its validation errors', async () => {
  jobs.handle('refusing', {
    run: () => Promise.reject(new InvalidProblem({ line: 3, reason: 'Wrong.', action: 'Mend it.' })),
  });
  const id = await jobs.enqueue({ kind: 'refusing' });
  await server.settle();
  expect(await jobs.find(id)).toMatchObject({
    status: 'FAILED',
    attempts: 1,
    error: { status: 400, validationErrors: [{ line: 3 }] },
  });
});

test('jobs run by priority, and those with one key run as one', async () => {
  const seen = [];
  jobs.handle('ordered', { concurrency: 1, run: async (word) => seen.push(word) });
  await jobs.enqueueAll([
    { kind: 'ordered', payload: 'low', coalesceKey: 'same' },
    { kind: 'ordered', payload: 'low', coalesceKey: 'same' },
    { kind: 'ordered', payload: 'high', priority: 5 },
  ]);
  await server.settle();
  expect(seen).toEqual(['high', 'low']);
});

test('cancelling signals the handler, and the job stays cancelled', async () => {
  let started;
  const running = new Promise((resolve) => (started = resolve));
  jobs.handle('endless', {
    run: (_payload, { signal }) =>
      new Promise((resolve) => {
        signal.addEventListener('abort', resolve);
        started();
      }),
  });
  const id = await jobs.enqueue({ kind: 'endless' });
  await running;
  expect(await jobs.cancel(id)).toBe(true);
  await server.settle();
  expect(await jobs.find(id)).toMatchObject({ status: 'CANCELLED' });
});

test('a caller cannot queue past the bound', async () => {
  const request = { kind: 'unhandled', owner: 'maker' };
  await jobs.enqueueAll([request, request]);
  await expect(jobs.enqueue(request)).rejects.toThrow('jobs.max-queued');
});

test('a schedule queues one job however many turns were missed', async () => {
  let turns = 0;
  jobs.handle('hourly', { run: async () => turns++ });
  server.get(JobSchedulesService).add('hourly', '0 * * * *');
  await server.settle();
  const before = turns;
  server.clock.advance(5 * 3_600_000);
  await server.settle();
  expect(turns).toBe(before + 1);
});

test('a job that a dead server was running is run again', async () => {
  const id = await jobs.enqueue({ kind: 'orphan' });
  await unit.query(`UPDATE job SET status = 'RUNNING', attempts = 1, server_id = 1 WHERE id = $1`, [id]);
  await server.restart();
  connect();
  jobs.handle('orphan', { run: async (_payload, { attempt }) => attempt });
  await server.settle();
  expect(await jobs.find(id)).toMatchObject({ status: 'COMPLETED', result: 2 });
});
