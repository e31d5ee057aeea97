import { Body, Controller, Get, Module, Post, Query } from '@nestjs/common';
import { IntersectionType, PartialType } from '@nestjs/swagger';
import {
  AmountField,
  CursorPart,
  DateField,
  MapField,
  NestedField,
  pageOf,
  PageQuery,
  readCursor,
  TextField,
} from 'countersign/platform';
import { Permit } from 'countersign/security';
import { TEST_TOKEN, TestServer } from 'countersign/testing';

class Leg {
  @DateField() day: string;
}

class Deal {
  @AmountField() value: string;
  @TextField({ optional: true, maxLength: 5 }) name?: string;
  @MapField({ optional: true }) tags?: object;
  @NestedField(() => Leg, { optional: true, maxItems: 2 }) legs?: Leg[];
}

class DealQuery extends IntersectionType(PageQuery, PartialType(Deal)) {}

@Controller('api/v1/deals')
@Permit('read')
class DealsController {
  @Post()
  echo(@Body() deal: Deal) {
    return deal;
  }

  @Get()
  list(@Query() { cursor, pageSize }: PageQuery) {
    const [after = '0'] = readCursor(cursor, CursorPart.number);
    return pageOf(['1', '2', '3'].slice(Number(after)), pageSize, (id) => [id]);
  }

  @Get('query')
  echoQuery(@Query() query: DealQuery) {
    return query;
  }

  @Get('failure')
  fail() {
    throw new Error('a secret');
  }
}

@Module({ controllers: [DealsController] })
class DealsModule {}

let server: TestServer;
beforeAll(async () => {
  const config = { http: { 'max-json-size': '2kB', 'max-json-depth': 5 } };
  server = await TestServer.start({ imports: [DealsModule], config: [config] });
});
afterAll(() => server.stop());

async function postText(body, type = 'application/json') {
  const headers = { 'Content-Type': type, Authorization: `API-TOKEN ${TEST_TOKEN}` };
  const response = await fetch(`${server.url}/api/v1/deals`, { method: 'POST', body, headers });
  return { status: response.status, body: await response.json() };
}

test.each([
  ['12345678901234567890.123456789', '12345678901234567890.123456789'],
  ['9007199254740993', '9007199254740993'],
  ['0.1', '0.1'],
  ['1e21', '1000000000000000000000'],
  ['"-1250.50"', '-1250.5'],
])('the amount %s keeps every digit', async (written, value) => {
  expect((await postText(`\uFEFF{"value": ${written}}`)).body).toEqual({ value });
});

test('a class that is made of others converts its fields as they do', async () => {
  expect(await server.feed.get('deals/query?pageSize=2&value=1.50')).toEqual({ pageSize: 2, value: '1.5' });
});

test('a map keeps whatever keys the caller chose', async () => {
  const tags = { constructor: 'a', toString: 'b', inner: { constructor: 'c', long: '12345678901234567890' } };
  expect((await server.feed.post('deals', { value: 1, tags })).tags).toEqual(tags);
});

test('every faulty field is named at once, in a problem with the id of the request', async () => {
  const deal = { value: 'NaN', name: 'too long', legs: [{ day: '2020-02-30' }], extra: 1 };
  const reply = await server.feed.send('POST', 'deals', deal, { 'X-Request-Id': 'mine-1' });
  expect(reply.headers.get('Content-Type')).toContain('application/problem+json');
  expect(reply.body).toMatchObject({ status: 400, title: 'Bad Request', requestId: 'mine-1' });
  expect(reply.body.validationErrors.map(({ fieldName }) => fieldName).sort()).toEqual([
    'extra',
    'legs.0.day',
    'name',
    'value',
  ]);
});

test.each([
  ['{"value": ', undefined, 400, 'not valid JSON'],
  ['[]', undefined, 400, 'Expected a JSON object'],
  ['{"value": 1e999}', undefined, 400, 'value must be a decimal'],
  ['{"value": 1, "name": "a\\u0000"}', undefined, 400, 'NUL'],
  ['{"value": 1}', 'application/x-www-form-urlencoded', 400, 'not marked as JSON'],
  ['[[[[[[1]]]]]]', undefined, 413, 'http.max-json-depth'],
  [`"${'x'.repeat(3000)}"`, undefined, 413, 'http.max-json-size'],
])('refuses body %#', async (body, type, status, detail) => {
  expect(await postText(body, type)).toMatchObject({
    status,
    body: { detail: expect.stringContaining(detail) },
  });
});

test('a list continues from its cursor, and refuses another', async () => {
  const first = await server.feed.get('deals?pageSize=2');
  expect(first.items).toEqual(['1', '2']);
  expect(await server.feed.get(`deals?pageSize=2&cursor=${first.next}`)).toEqual({
    items: ['3'],
    next: null,
  });
  expect((await server.feed.send('GET', 'deals?cursor=nonsense')).status).toBe(400);
  expect((await server.feed.send('GET', 'deals?pageSize=10001')).status).toBe(400);
});

test('an unforeseen error reveals nothing', async () => {
  const reply = await server.feed.send('GET', 'deals/failure');
  expect(reply.status).toBe(500);
  expect(reply.bytes.toString()).not.toContain('secret');
});

test('the API is described with full paths', async () => {
  expect(Object.keys((await server.stranger.get('/api/openapi.json')).paths)).toContain('/api/v1/deals');
});
