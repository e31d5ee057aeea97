import { TestServer } from 'countersign/testing';
import { z } from 'zod';

let server;
let document;
let operations;

beforeAll(async () => {
  server = await TestServer.start();
  document = await server.stranger.get('/api/openapi.json');
  operations = Object.entries(document.paths).flatMap(([path, item]) =>
    Object.entries(item).map(([method, operation]) => ({
      name: `${method.toUpperCase()} ${path}`,
      ...operation,
    })),
  );
});
afterAll(() => server.stop());

const named = (name) => operations.find((operation) => operation.name === name);
const withHeader = (header) =>
  operations
    .filter(({ parameters }) => parameters.some(({ name }) => name === header))
    .map(({ name }) => name);

function resolved(schema) {
  return JSON.parse(JSON.stringify(schema), (_key, value) =>
    value?.$ref ? resolved(document.components.schemas[value.$ref.split('/').at(-1)]) : value,
  );
}

it('declares an answer and an error on every operation', () => {
  const lacking = operations.filter(
    ({ responses }) =>
      !responses.default?.content || !Object.keys(responses).some((status) => status < '400'),
  );
  expect(operations.length).toBeGreaterThan(140);
  expect(lacking).toEqual([]);
});

it.each([
  ['GET /api/v1/limits', 'stranger', 401],
  ['GET /api/v1/limits/{id}', 'feed', 404],
  ['POST /api/v1/limits', 'feed', 400],
  ['POST /activeviam/pivot/rest/v9/cube/query/mdx', 'feed', 400],
  ['POST /connectors/rest/dee/v1/submitOrders', 'feed', 400],
  ['GET /health/live', 'stranger', 200],
  ['GET /health/ready', 'stranger', 200],
  ['POST /api/v1/evaluations', 'feed', 202],
  ['GET /api/v1/jobs', 'feed', 200],
])('%s answers a %s with %d as it is described', async (name, caller, status) => {
  const [method, path] = name.split(' ');
  const reply = await server[caller].send(method, path, method === 'POST' ? {} : undefined, {
    Prefer: 'respond-async',
  });
  expect(reply.status).toBe(status);
  const { schema } = named(name).responses[status].content[reply.headers.get('content-type').split(';')[0]];
  const described = z.fromJSONSchema(resolved(schema), { defaultTarget: 'openapi-3.0' });
  expect(described.safeParse(reply.body).error).toBeUndefined();
  expect(described.safeParse({}).success).toBe(false);
});

it('declares the headers where they apply', () => {
  expect(withHeader('Idempotency-Key')).toEqual(
    expect.arrayContaining(['POST /api/v1/limits', 'DELETE /api/v1/limits/{id}']),
  );
  expect(withHeader('Idempotency-Key').filter((name) => /^GET|auth\/token$/.test(name))).toEqual([]);
  expect(withHeader('Prefer').sort()).toEqual([
    'POST /api/v1/evaluations',
    'POST /api/v1/servers/{server}/stores/{store}/loads',
  ]);
});

it('declares every way to sign in, and the routes that need none', () => {
  expect(document.security.flatMap(Object.keys)).toEqual(['jwt', 'token', 'basic', 'session']);
  expect(Object.keys(document.components.securitySchemes)).toEqual(['jwt', 'token', 'basic', 'session']);
  expect([named('GET /health/ready').security, named('GET /api/v1/limits').security]).toEqual([
    [],
    undefined,
  ]);
});
