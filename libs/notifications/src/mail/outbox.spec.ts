import { Outbox } from 'countersign/notifications';
import { UnitOfWork } from 'countersign/platform';
import { TestMailbox, TestServer } from 'countersign/testing';

let mailbox: TestMailbox;
let server: TestServer;

beforeAll(async () => {
  mailbox = await TestMailbox.start();
  const mail = { url: mailbox.url, from: 'risk@example.com', 'max-table-rows': 2 };
  server = await TestServer.start({
    config: [{ mail, http: { 'public-url': 'https://risk.example.com/' } }],
  });
});
afterAll(async () => {
  await server.stop();
  await mailbox.stop();
});

async function delivered() {
  await server.settle();
  return mailbox.take();
}

const hello = { to: ['desk@example.com'], subject: 'Hello', text: 'Hello' };

test('each member of an audience gets one mail, written for them', async () => {
  await server
    .get(Outbox)
    .notify({ groups: ['MANAGERS'], users: ['checker', 'maker'] }, ({ name }) =>
      name === 'both' ? undefined : { kind: 'test', subject: `For ${name}` },
    );
  expect((await delivered()).map(({ from, to, subject }) => [from, ...to, subject]).sort()).toEqual([
    ['risk@example.com', 'checker@example.com', 'For checker'],
    ['risk@example.com', 'maker@example.com', 'For maker'],
    ['risk@example.com', 'second-checker@example.com', 'For second-checker'],
  ]);
});

test("users' text stays text in the headers and the page, and a long table says what it leaves out", async () => {
  await server.get(Outbox).notify({ users: ['maker'] }, () => ({
    kind: 'test',
    subject: 'Zürich\r\nBcc: other@example.com',
    table: { columns: ['Desk'], rows: [['<b>R&D</b>'], ['second'], ['third']] },
    path: '/incidents',
  }));
  const [mail] = await delivered();
  expect(mail).toMatchObject({ to: ['maker@example.com'], subject: 'Zürich Bcc: other@example.com' });
  expect(mail.html).toContain('&#60;b&#62;R&#38;D');
  expect(mail.html).not.toMatch(/<b>|third/);
  expect(mail.text).toContain('And 1 more.\n\nhttps://risk.example.com/incidents');
});

test('mail from a transaction that fails is never sent', async () => {
  const work = server.get(UnitOfWork).run(async () => {
    await server.get(Outbox).send(hello);
    throw new Error('refused');
  });
  await expect(work).rejects.toThrow('refused');
  expect(await delivered()).toEqual([]);
});

test('mail that is turned away is sent once when the mail server is back, even after a restart', async () => {
  mailbox.isRefusing = true;
  await server.get(Outbox).send(hello);
  expect(await delivered()).toEqual([]);
  await server.restart(undefined, () => (mailbox.isRefusing = false));
  server.clock.advance(60_000);
  expect(await delivered()).toMatchObject([{ subject: 'Hello' }]);
});

test('mail that the server refuses for one of its recipients fails, and names them', async () => {
  mailbox.unknownAddresses = ['dsek@example.com'];
  await server.get(Outbox).send({ ...hello, cc: ['dsek@example.com'] });
  expect(await delivered()).toMatchObject([{ to: ['desk@example.com'] }]);
  server.clock.advance(3_600_000);
  expect(await delivered()).toEqual([]);
  expect(await server.feed.items('jobs?status=FAILED')).toMatchObject([
    { error: { detail: expect.stringContaining('dsek@example.com') } },
  ]);
});
