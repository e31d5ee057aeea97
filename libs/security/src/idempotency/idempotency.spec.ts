import { randomUUID } from 'node:crypto';
import { Readable } from 'node:stream';
import { setTimeout as pause } from 'node:timers/promises';
import { Body, Controller, Delete, Module, Patch, Post, Put, StreamableFile } from '@nestjs/common';
import { InvalidProblem, UnavailableProblem, UnitOfWork } from 'countersign/platform';
import { Permit } from 'countersign/security';
import { TEST_TOKEN, TestServer } from 'countersign/testing';

/** What the next payment does before and after its commit. */
let steps: { before?: () => unknown; after?: () => unknown };

@Controller('api/v1/payments')
@Permit('read')
class PaymentsController {
  constructor(private readonly unit: UnitOfWork) {}

  @Post()
  async pay(@Body() body) {
    const { before, after } = steps;
    steps = {};
    const id = randomUUID();
    await this.unit.run(async () => {
      await this.unit.query('INSERT INTO payment VALUES ($1)', [id]);
      await before?.();
    });
    await after?.();
    return body?.streamed ? new StreamableFile(Readable.from([id, 'é'.repeat(body.streamed)])) : { id };
  }

  @Patch()
  patch(@Body() body) {
    return this.pay(body);
  }

  @Put()
  put(@Body() body) {
    return this.pay(body);
  }

  @Delete()
  delete(@Body() body) {
    return this.pay(body);
  }
}

@Module({ controllers: [PaymentsController] })
class PaymentsModule {}

let server: TestServer;
let key: Record<string, string>;

const sql = (text) => server.get(UnitOfWork).query(text);
const payments = async () => (await sql('SELECT FROM payment')).length;
const pay = (body: object = {}, client = server.feed) => client.send('POST', 'payments', body, key);
const failWith = (error) => () => Promise.reject(error);

/** Makes the next payment stop at a step until it is released. */
function holdAt(step: 'before' | 'after') {
  let release;
  const reached = new Promise((arrive) => {
    steps[step] = () => new Promise((resume) => arrive((release = resume)));
  });
  return { reached, release: () => release() };
}

beforeAll(async () => {
  const config = {
    security: { idempotency: { 'max-answer-size': '2kB', 'max-wait': '4s' } },
    servers: { Risk: { stores: { Ticks: { fields: { Symbol: 'string' } } } } },
  };
  server = await TestServer.start({ imports: [PaymentsModule], config: [config] });
  await sql('CREATE TABLE payment (id uuid)');
});
beforeEach(async () => {
  [steps, key] = [{}, { 'Idempotency-Key': randomUUID() }];
  await sql('DELETE FROM payment');
});
afterAll(() => server.stop());

it.each([{}, { streamed: 100 }])('does %j once and answers alike', async (body) => {
  const [first, second] = [await pay(body), await pay(body)];
  expect([second.status, second.body]).toEqual([201, first.body]);
  expect(second.headers.get('Content-Type')).toBe(first.headers.get('Content-Type'));
  expect([first, second].map(({ headers }) => headers.get('Idempotency-Replayed'))).toEqual([null, 'true']);
  expect(await payments()).toBe(1);
});

it('refuses another body or address, and keeps callers apart', async () => {
  await pay();
  const other = await pay({ other: 1 });
  expect([other.status, other.headers.get('Idempotency-Conflict')]).toEqual([409, 'other-request']);
  expect((await server.feed.send('POST', 'payments?other', {}, key)).status).toBe(409);
  expect((await pay({}, server.as('maker'))).status).toBe(201);
  expect(await payments()).toBe(2);
});

it('does twenty at the same moment once', async () => {
  steps.before = () => pause(100);
  const replies = await Promise.all(Array.from({ length: 20 }, () => pay()));
  expect(new Set(replies.map(({ status, body }) => `${status} ${body.id}`)).size).toBe(1);
  expect(await payments()).toBe(1);
});

it('stops waiting for the first at the bound', async () => {
  const { reached, release } = holdAt('before');
  const first = pay();
  await reached;
  expect((await pay()).body).toMatchObject({ status: 409, bound: 'security.idempotency.max-wait' });
  release();
  expect((await first).body).toEqual((await pay()).body);
});

it('keeps the answer for a caller who has gone', async () => {
  const { reached, release } = holdAt('before');
  const leaving = new AbortController();
  const headers = { ...key, Authorization: `API-TOKEN ${TEST_TOKEN}`, 'Content-Type': 'application/json' };
  const first = fetch(`${server.url}/api/v1/payments`, {
    method: 'POST',
    body: '{}',
    headers,
    signal: leaving.signal,
  });
  await reached;
  leaving.abort();
  await expect(first).rejects.toThrow();
  await pause(50);
  release();
  expect([(await pay()).body]).toEqual(await sql('SELECT id FROM payment'));
});

it.each([new InvalidProblem({ reason: 'No.', action: 'Retry.' }), new UnavailableProblem('Down.')])(
  'frees the key after a failure before the commit: %s',
  async (problem) => {
    steps.before = failWith(problem);
    expect([(await pay()).status, (await pay()).status]).toEqual([problem.status, 201]);
    expect(await payments()).toBe(1);
  },
);

it('does nothing again after a failure that followed the commit', async () => {
  steps.after = failWith(new Error('late'));
  expect([(await pay()).status, (await pay()).status, await payments()]).toEqual([500, 409, 1]);
});

it('does nothing again if the answer was too large to keep', async () => {
  expect((await pay({ streamed: 2000 })).status).toBe(201);
  expect((await pay({ streamed: 2000 })).body.detail).toContain('security.idempotency.max-answer-size');
  expect(await payments()).toBe(1);
});

it.each([
  ['before', 201, 409],
  ['after', 409, 201],
] as const)(
  'does it once when the first server is cut off %s its commit',
  async (step, repeated, original) => {
    const { reached, release } = holdAt(step);
    const first = pay();
    await reached;
    await sql('UPDATE idempotency_key SET server_id = 0 WHERE server_id IS NOT NULL');
    expect((await pay()).status).toBe(repeated);
    release();
    expect([(await first).status, await payments()]).toEqual([original, 1]);
  },
);

it('loads an uploaded file once, whatever its boundary', async () => {
  const path = 'servers/Risk/stores/Ticks/loads';
  const load = (text) => server.feed.send('POST', path, Buffer.from(text), key);
  const [first, second] = await Promise.all([load('Symbol\nA\nB'), load('Symbol\nA\nB')]);
  expect(first).toMatchObject({ status: 201, body: { rows: 2 } });
  expect(second.body).toEqual(first.body);
  expect((await load('Symbol\nA\nC')).status).toBe(409);
  expect(await server.feed.items(path)).toHaveLength(1);
});

it('queues one job for a raw file, and names it again', async () => {
  const headers = { ...key, Authorization: `API-TOKEN ${TEST_TOKEN}`, Prefer: 'respond-async' };
  const load = (path = 'servers/Risk/stores/Ticks/loads') =>
    fetch(`${server.url}/api/v1/${path}`, { method: 'POST', body: 'Symbol\nA', headers });
  const [first, second] = [await load(), await load()];
  expect([second.status, second.headers.get('Location')]).toEqual([202, first.headers.get('Location')]);
  await server.settle();
  expect((await server.feed.get(second.headers.get('Location')!)).status).toBe('COMPLETED');
  expect((await load('payments')).status).toBe(400);
});

it('keeps no token readable, outlasts a restart, and forgets after its retention', async () => {
  const issue = () => server.feed.send('POST', 'api-tokens', { name: 'once', roles: [] }, key);
  const { body } = await issue();
  await issue();
  expect(JSON.stringify(await sql(`SELECT encode(answer, 'escape') FROM idempotency_key`))).not.toContain(
    body.id,
  );
  await server.restart();
  expect((await issue()).body).toEqual(body);
  server.clock.advance(25 * 3_600_000);
  expect((await issue()).body.detail).toContain('There is a token "once"');
});

it.each(['', 'x'.repeat(256)])('refuses the key %#', async (text) => {
  key = { 'Idempotency-Key': text };
  expect([(await pay()).status, await payments()]).toEqual([400, 0]);
});

describe.each(['PATCH', 'PUT', 'DELETE'])('%s', (method) => {
  const change = (body: object = {}) => server.feed.send(method, 'payments', body, key);

  it('is done once and answered alike, also at the same moment', async () => {
    const replies = [...(await Promise.all([change(), change()])), await change()];
    expect(replies.map(({ status, body }) => [status, body])).toEqual(Array(3).fill([200, replies[0].body]));
    expect(await payments()).toBe(1);
  });

  it('is done whenever it differs from the last request with its key, and leaves the key of a POST alone', async () => {
    const first = await pay();
    for (const amount of [1, 2, 1]) expect((await change({ amount })).status).toBe(200);
    expect([(await pay()).body, await payments()]).toEqual([first.body, 4]);
  });

  it('is done again if its answer was not kept', async () => {
    const replies = [await change({ streamed: 2000 }), await change({ streamed: 2000 })];
    expect([...replies.map(({ status }) => status), await payments()]).toEqual([200, 200, 2]);
  });

  it('is not refused for a key that cannot be used', async () => {
    key = { 'Idempotency-Key': 'x'.repeat(256) };
    expect([(await change()).status, await payments()]).toEqual([200, 1]);
  });
});
