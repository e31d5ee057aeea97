import { appendFileSync } from 'node:fs';
import { mkdtemp, readFile, rm, stat, writeFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { PassThrough } from 'node:stream';
import { jest } from '@jest/globals';
import { ControlsService } from 'countersign/platform/internal';
import { TEST_PASSWORD, TEST_TOKEN, TestServer } from 'countersign/testing';
import { ProgressBar } from '../client/progress-bar.js';
import { ServerClient } from '../client/server-client.js';
import { runCommandLine } from '../command-line.js';
import { exitCodeOf } from './evaluate.js';

const TRADES =
  'Trade ID;Desk;Price;Market Value\r\nT1;FX;1,08;1.000,50\r\nT2;FX;1,1;-200\r\nT3;RATES;99,123456;300\r\n';
let folder: string;
let server: TestServer;
let started;

async function countersign(...words: string[]) {
  const printed = { out: '', err: '' };
  const spies = [
    jest.spyOn(console, 'log').mockImplementation((text) => (printed.out += `${text}\n`)),
    jest.spyOn(console, 'error').mockImplementation((text) => (printed.err += `${text}\n`)),
  ];
  try {
    await runCommandLine({}, ['node', 'countersign', ...words]);
    return { ...printed, code: process.exitCode ?? 0 };
  } finally {
    process.exitCode = 0;
    for (const spy of spies) spy.mockRestore();
  }
}

async function file(name: string, content: string) {
  await writeFile(join(folder, name), content);
  return join(folder, name);
}

async function load(content: string, date: string, ...flags: string[]) {
  return countersign('load', await file('next.csv', content), '--as-of-date', date, ...flags);
}

async function withPeer(answer, work) {
  const peer = createServer(answer);
  await new Promise<void>((resolve) => peer.listen(0, '127.0.0.1', resolve));
  try {
    return await work(`http://127.0.0.1:${peer.address().port}`);
  } finally {
    peer.close().closeAllConnections();
  }
}

beforeAll(async () => {
  folder = await mkdtemp(join(tmpdir(), 'countersign-commands-'));
  const init = await countersign(
    'init',
    join(folder, 'bank'),
    '--from',
    await file('trades_20260302.csv', TRADES),
  );
  // The users that init writes have the names of the test server's own.
  const proposed = await readFile(join(folder, 'bank/countersign.yml'), 'utf8');
  const config = await file(
    'test.yml',
    proposed.replace(/^ {4}(admin|maker|checker|feed):/gm, '    first-$1:'),
  );
  server = await TestServer.start({ config: [config, { 'limits.evaluation.automatic': false }] });
  Object.assign(process.env, { COUNTERSIGN_URL: server.url, COUNTERSIGN_TOKEN: TEST_TOKEN });
  started = await countersign(.../countersign (load .*)/.exec(init.out)[1].split(' '));
});
afterAll(async () => {
  await server.stop();
  await rm(folder, { recursive: true });
});

describe('init', () => {
  it('turns controls.strict on', async () => {
    const config = join(folder, 'bank/countersign.yml');
    expect(await countersign('check', '--config', config)).toMatchObject({
      code: 0,
      out: 'The configuration is valid.\n',
    });
    expect(server.get(ControlsService).isStrict).toBe(true);
  });

  it('leads to an evaluated limit by the command that it prints', () => {
    expect(started).toEqual({
      code: 0,
      err: '',
      out: `Loaded 3 rows into Facts for 2026-03-02.
Imported structures: 1 created, 0 updated.
Imported limits: 1 created, 0 updated.
Evaluated 2026-03-02: 0 BREACH, 0 ERROR, 1 WARNING, 0 NO_DATA, 1 PASS.
  WARNING Desk=FX, limit example-1: 800.5 against 850 (94.2%)
`,
    });
  });

  it('keeps working secrets apart, for their owner alone', async () => {
    const passwords = join(folder, 'bank/passwords');
    const [, password] = /^maker (.*)$/m.exec(await readFile(passwords, 'utf8'));
    expect(await server.stranger.post('auth/token', { username: 'first-maker', password })).toHaveProperty(
      'token',
    );
    expect(await readFile(join(folder, 'bank/countersign.yml'), 'utf8')).not.toContain(password);
    expect((await stat(passwords)).mode & 0o777).toBe(0o600);
  });

  it('writes a valid configuration without a file, and overwrites nothing', async () => {
    const bank = join(folder, 'example');
    expect((await countersign('init', bank)).out).toContain('Key:      TradeId');
    expect((await countersign('check', '--config', join(bank, 'countersign.yml'))).code).toBe(0);
    expect(await countersign('init', bank)).toMatchObject({
      code: 1,
      err: expect.stringContaining('already'),
    });
  });

  it('names the flag that settles an ambiguous file, and passes it on', async () => {
    const words = ['init', join(folder, 'unsure'), '--from', await file('unsure.csv', 'Desk;MV\nFX;1.234\n')];
    expect((await countersign(...words)).err).toMatch(/line 2, column 2: MV is ambiguous.*--decimal comma/);
    expect((await countersign(...words, '--decimal', 'comma')).out).toMatch(
      /limit of 1300 [^]* --decimal comma /,
    );
  });
});

describe('load', () => {
  it('names the file, line, column and value of a fault, in words or as JSON', async () => {
    const bad = TRADES.replace('-200', 'abc');
    const err = expect.stringMatching(/next\.csv, line 3, column 4: Market Value "abc" is not a number/);
    expect(await load(bad, '2026-03-03')).toEqual({ code: 1, out: '', err });
    const { error } = JSON.parse((await load(bad, '2026-03-03', '--json')).out);
    expect(error).toMatchObject({ status: 400, validationErrors: [{ line: 3, column: 4 }] });
  });

  it('says what was stored before a later file was refused', async () => {
    const { code, out } = await load(TRADES, '2026-03-03', '--json', '--limits', await file('none.csv', ''));
    expect([code, JSON.parse(out)]).toMatchObject([
      1,
      { rows: 3, error: { file: join(folder, 'none.csv') } },
    ]);
  });

  it('stores nothing if one of its files does not exist', async () => {
    const err = expect.stringContaining('it does not exist');
    expect(await load(TRADES, '2026-03-03', '--limits', join(folder, 'absent'))).toEqual({
      code: 1,
      out: '',
      err,
    });
  });

  it('lists the stores if it cannot tell which is meant', async () => {
    expect((await load(TRADES, '2026-03-03', '--store', 'Fact')).err).toContain(
      '--server Risk --store Facts',
    );
  });

  it('does a repeat with the same key once', async () => {
    const once = async () =>
      JSON.parse((await load(TRADES, '2026-03-03', '--json', '--idempotency-key', 'run-1')).out);
    const first = await once();
    expect([first.rows, (await once()).id]).toEqual([3, first.id]);
  });

  it('loads nothing of a file that grows while it is sent', async () => {
    const path = await file('growing.csv', TRADES);
    const progress = { show: jest.fn().mockImplementationOnce(() => appendFileSync(path, 'T4;FX;1;1\r\n')) };
    const client = new ServerClient(server.url, `API-TOKEN ${TEST_TOKEN}`, progress);
    const loads = 'servers/Risk/stores/Facts/loads';
    await expect(client.upload(loads, { asOfDate: '2026-02-01' }, path)).rejects.toThrow(
      'changed while it was sent',
    );
    expect((await server.feed.items(loads)).flatMap(({ dates }) => dates)).not.toContain('2026-02-01');
  });
});

describe('evaluate', () => {
  it('exits 3 for a breach, and lists it', async () => {
    await load(TRADES.replace('300', '-851'), '2026-03-04');
    const { code, out } = await countersign(
      'evaluate',
      '--as-of-date',
      '2026-03-04',
      '--structure',
      'example',
      '--json',
    );
    const findings = [{ status: 'BREACH', location: 'Desk=RATES' }, { status: 'WARNING' }];
    expect([code, JSON.parse(out)]).toMatchObject([3, { counts: { BREACH: 1 }, findings }]);
  });

  it('says what an evaluation after a load has left out', async () => {
    const terms = await server.feed.get('limit-structures/example');
    const { cube, measure, scopeKeys, pollingFrequency, kpiType } = terms;
    const { id } = await server.feed.post('limit-structures', {
      ...{ name: 'Waiting', server: terms.server, cube, measure, scopeKeys, pollingFrequency, kpiType },
      ...{ workflowType: 'FourEyes', workflowParameters: { Approvers: 'MANAGERS' } },
    });
    const limits = await file(
      'cut.csv',
      `Structure ID,Scope,Limit Value,Start Date\n${id},Desk=RATES,1,2026-01-01`,
    );
    const { out } = await load(TRADES, '2026-03-04', '--limits', limits, '--evaluate');
    expect(out).toContain('leaves out 1 limit change awaiting approval');
  });

  it('does not pass a day on which nothing was judged', async () => {
    const out = expect.stringContaining('No place was judged');
    expect(await countersign('evaluate', '--as-of-date', '2026-01-05')).toMatchObject({ code: 4, out });
  });

  it.each([
    [{ BREACH: 1, ERROR: 1 }, false, 3],
    [{ PASS: 1, ERROR: 1 }, false, 4],
    [{ NO_DATA: 2 }, false, 4],
    [{ WARNING: 1, NO_DATA: 1 }, false, 0],
    [{ WARNING: 1 }, true, 5],
    [{ PASS: 1, NO_DATA: 1 }, true, 5],
    [{ PASS: 1 }, true, 0],
    [{ PASS: 1, INCOMPLETE: 0 }, true, 0],
    [{ PASS: 1, INCOMPLETE: 1 }, false, 4],
    [{ BREACH: 1, INCOMPLETE: 1 }, false, 3],
  ])('gives %j, strict %s, the code %d', (counts, strict, code) => {
    expect(exitCodeOf({ PASS: 0, WARNING: 0, BREACH: 0, NO_DATA: 0, ERROR: 0, ...counts }, strict)).toBe(
      code,
    );
  });

  it('signs a user in, within their permissions', async () => {
    process.env.COUNTERSIGN_PASSWORD = TEST_PASSWORD;
    const as = (user) =>
      countersign('evaluate', '--as-of-date', '2026-03-02', '--strict', '--json', '--user', user);
    expect((await as('maker')).code).toBe(5);
    expect(JSON.parse((await as('viewer')).out).error.status).toBe(403);
  });

  it.each([
    ['hangs up', (request) => request.destroy(), 2, 'No answer'],
    ['never answers', () => undefined, 2, '--timeout'],
    ['is a busy proxy', (_request, response) => response.writeHead(503).end('<html>'), 2, '503'],
    ['redirects', (_request, response) => response.writeHead(302, { Location: '/login' }).end(), 1, '302'],
    ['is another program', (_request, response) => response.end('<html>'), 1, 'JSON'],
  ])('tells a server that %s from a breach', async (_how, answer, code, words) => {
    const ended = await withPeer(answer, (url) => countersign('evaluate', '--url', url, '--timeout', '1'));
    expect(ended).toEqual({ code, out: '', err: expect.stringContaining(words) });
  });

  it('waits for a job through a short outage', async () => {
    const answers = [{ status: 'RUNNING' }, undefined, { status: 'COMPLETED', result: 7 }];
    const answer = (request, response) => {
      const next = answers.shift();
      return next ? response.end(JSON.stringify(next)) : request.destroy();
    };
    const follow = (url) => new ServerClient(url, undefined, { show() {} }).follow({ id: '1' });
    expect(await withPeer(answer, follow)).toBe(7);
  });
});

it.each([true, false])('draws progress only on a terminal (%s)', (isTTY) => {
  const stream = Object.assign(new PassThrough(), { isTTY, columns: 80 });
  const bar = new ProgressBar(stream);
  bar.show({ step: 'Sending', done: 1, total: 2 });
  const drawn = String(stream.read() ?? '');
  bar.clear();
  expect(drawn).toMatch(isTTY ? /Sending \[={15} {15}\] 50%/ : /^$/);
});
