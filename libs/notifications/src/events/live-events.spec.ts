import { Injectable, Module } from '@nestjs/common';
import { EventFilter, LiveEvents } from 'countersign/notifications';
import { UnitOfWork } from 'countersign/platform';
import { TEST_TOKEN, TestServer } from 'countersign/testing';

@Injectable()
class Memos {
  private readonly reader = 'memos';

  @EventFilter('memo')
  visibleMemo({ id, isSecret }) {
    return isSecret ? undefined : { id, reader: this.reader };
  }
}

@Module({ providers: [Memos] })
class MemosModule {}

let server: TestServer;

beforeEach(async () => {
  const config = { database: { 'pool-size': 1 }, events: { 'max-streams-per-caller': 3 } };
  server = await TestServer.start({ config: [config], imports: [MemosModule] });
});
afterEach(() => server.stop());

const open = () =>
  fetch(`${server.url}/api/v1/events`, { headers: { Authorization: `API-TOKEN ${TEST_TOKEN}` } });

async function firstEvent(response) {
  let text = '';
  for await (const chunk of response.body.pipeThrough(new TextDecoderStream())) {
    text += chunk;
    const data = /^data: (.*)\n/m.exec(text)?.[1];
    if (data) return JSON.parse(data);
  }
}

test('streams hold no connection, and carry only committed events that the caller may see', async () => {
  const events = server.get(LiveEvents);
  events.declare('note', (note, caller) => (caller.roles.includes(note.role) ? { id: note.id } : undefined));
  const streams = await Promise.all([open(), open(), open()]);

  const refused = server.get(UnitOfWork).run(async () => {
    await events.publish('note', { id: 'rolled back', role: 'ROLE_ADMIN' });
    throw new Error('refused');
  });
  await expect(refused).rejects.toThrow('refused');
  await events.publish('note', { id: 'hidden', role: 'ROLE_USERS' });
  await events.publish('note', { id: 'shown', role: 'ROLE_ADMIN' });

  for (const stream of streams)
    expect(await firstEvent(stream)).toEqual({ type: 'note', data: { id: 'shown' } });
});

test('an event with no filter cannot be published', async () => {
  await expect(server.get(LiveEvents).publish('undeclared', {})).rejects.toThrow('not declared');
});

test('streams are bounded, and end when the server stops', async () => {
  const streams = await Promise.all([open(), open(), open()]);
  expect((await open()).status).toBe(429);
  await server.stop();
  for (const stream of streams) expect(await stream.text()).toBe('retry: 1000\n\n');
});

test('a decorated method declares an event and filters it', async () => {
  const stream = await open();
  await server.get(UnitOfWork).run(async () => {
    await server.get(LiveEvents).publish('memo', { id: 1, isSecret: true });
    await server.get(LiveEvents).publish('memo', { id: 2 });
  });
  expect(await firstEvent(stream)).toEqual({ type: 'memo', data: { id: 2, reader: 'memos' } });
});
