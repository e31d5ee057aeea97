import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { readdir } from 'node:fs/promises';
import { request as httpRequest } from 'node:http';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { Readable } from 'node:stream';
import { Controller, Get, Module, Post, Query, Req } from '@nestjs/common';
import { download, FileTemplates, ReadingOptions, RecordFiles, Uploads } from 'countersign/files';
import { Public } from 'countersign/security';
import { TestServer } from 'countersign/testing';

const COLUMNS = {
  currency: { header: 'Currency', type: 'text', required: true },
  rate: { header: 'FX Rate', type: 'decimal' },
} as const;

@Controller('api/v1/rates')
@Public()
class RatesController {
  constructor(
    private readonly uploads: Uploads,
    private readonly files: RecordFiles,
  ) {}

  @Post()
  read(@Req() request, @Query() options: ReadingOptions) {
    return this.uploads.use(request, async (file) => ({
      file,
      ...(await this.files.read(file, COLUMNS, options)),
    }));
  }

  @Post('later')
  keep(@Req() request) {
    return this.uploads.use(request, (file) => this.uploads.keep(file));
  }

  @Post('looked-at')
  look(@Req() request) {
    return this.uploads.receive(request);
  }

  @Get('named')
  named(@Query('name') name: string) {
    return download(name, Buffer.from('x'));
  }

  @Get('broken')
  broken() {
    async function* half() {
      yield 'a,b\n';
      await sleep(20);
      throw new Error('The rows of this test end early.');
    }
    return download('half.csv', Readable.from(half())).setErrorLogger(() => undefined);
  }
}

@Module({ controllers: [RatesController] })
class RatesModule {}

const RATES = Buffer.from('Currency,FX Rate\nUSD,1.08\n');
let server: TestServer;
const post = (body, headers = {}, path = 'rates') =>
  fetch(`${server.url}/api/v1/${path}`, { method: 'POST', body, headers, duplex: 'half' });
const passing = () => readdir(join(server.dataDir, 'uploads', 'passing'));
const form = (...parts) => {
  const data = new FormData();
  for (const [name, content, fileName] of parts) {
    if (fileName) data.append(name, new Blob([content]), fileName);
    else data.append(name, content);
  }
  return data;
};

async function until(holds) {
  for (let tries = 0; tries < 500 && !(await holds()); tries++) await sleep(20);
  expect(await holds()).toBe(true);
}

beforeAll(async () => {
  server = await TestServer.start({ imports: [RatesModule], config: [{ files: { 'max-size': '100kB' } }] });
});
afterAll(() => server.stop());
afterEach(() => until(async () => (await passing()).length === 0));

it.each([
  ['a form', form(['note', 'hello'], ['file', RATES, '../Kurse März.csv']), {}, 'Kurse März.csv'],
  ['a raw body', RATES, { 'Content-Type': 'text/csv' }, 'upload'],
  ["curl's default type", RATES, { 'Content-Type': 'application/x-www-form-urlencoded' }, 'upload'],
])('takes %s', async (_kind, body, headers, name) => {
  const answer = await (await post(body, headers)).json();
  const sha256 = createHash('sha256').update(RATES).digest('hex');
  expect(answer.file).toMatchObject({ name, size: RATES.length, sha256 });
  expect(answer.records).toEqual([{ index: 0, line: 2, values: { currency: 'USD', rate: '1.08' } }]);
});

it('takes the reading options from the query', async () => {
  const file = 'Currency;FX Rate\nUSD;1,080\n';
  expect((await (await post(file)).json()).detail).toMatch(/ambiguous/);
  expect((await (await post(file, {}, 'rates?decimal=comma')).json()).records[0].values.rate).toBe('1.08');
  const refused = await (await post(file, {}, 'rates?decimal=colon')).json();
  expect(refused.validationErrors).toMatchObject([{ fieldName: 'decimal' }]);
});

it.each([
  ['with its length', () => Buffer.alloc(5_000_000, 'a')],
  ['without its length', () => Readable.toWeb(Readable.from([Buffer.alloc(300_000, 'a')]))],
  ['in a form', () => form(['file', Buffer.alloc(1_500_000, 'a'), 'big.csv'])],
])('refuses a file past the bound, sent %s', async (_how, body) => {
  const answer = await post(body());
  expect([answer.status, (await answer.json()).bound]).toEqual([413, 'files.max-size']);
});

it.each([
  [form(['note', 'hello']), {}, /no file in the part "file"/],
  [form(['data', RATES, 'a.csv']), {}, /is in the part "data"/],
  [form(['file', RATES, 'a.csv'], ['file', RATES, 'b.csv']), {}, /more than one file/],
  ['nonsense', { 'Content-Type': 'multipart/form-data' }, /form cannot be read/],
  [
    '--b\r\nContent-Disposition: form-data; name="file"; filename="a.csv"\r\n\r\nCurrency\nUSD',
    { 'Content-Type': 'multipart/form-data; boundary=b' },
    /form cannot be read/,
  ],
  [undefined, {}, /file is empty/],
])('refuses a request without exactly one whole file (%#)', async (body, headers, detail) => {
  const answer = await post(body, headers);
  expect([answer.status, (await answer.json()).detail]).toEqual([400, expect.stringMatching(detail)]);
});

it('leaves nothing of an upload that breaks off', async () => {
  const request = httpRequest(`${server.url}/api/v1/rates`, {
    method: 'POST',
    headers: { 'Content-Length': 9000 },
  });
  request.on('error', () => undefined).write(RATES);
  await until(async () => (await passing()).length === 1);
  request.destroy();
});

it('removes a file that no route used', async () => {
  expect((await post(RATES, {}, 'rates/looked-at')).status).toBe(201);
});

it('keeps a file for a job across a restart, until its time is up', async () => {
  const { path } = await (await post(RATES, {}, 'rates/later')).json();
  await server.restart();
  await server.settle();
  expect(existsSync(path)).toBe(true);
  server.clock.advance(9 * 86_400_000);
  await server.settle();
  expect(existsSync(path)).toBe(false);
});

it('names a download safely', async () => {
  const { headers } = await server.stranger.send(
    'GET',
    `rates/named?name=${encodeURIComponent('../ü"\r\n.csv')}`,
  );
  expect(headers.get('Content-Disposition')).toBe(
    `attachment; filename="_____.csv"; filename*=UTF-8''_%C3%BC___.csv`,
  );
});

it('breaks off a download that fails, so that half a file cannot pass for the whole', async () => {
  await expect(server.stranger.send('GET', 'rates/broken')).rejects.toThrow();
});

it('serves a template that imports as it is', async () => {
  const examples = [{ currency: 'USD', rate: '1.08' }];
  server.get(FileTemplates).register('rates', { description: 'FX rates', columns: COLUMNS, examples });
  const { items } = await server.feed.get('file-templates');
  const template = await server.feed.send('GET', items.find(({ name }) => name === 'rates').url);
  expect(template.bytes).toEqual(RATES);
  expect((await server.feed.send('GET', 'file-templates/none')).status).toBe(404);
});
