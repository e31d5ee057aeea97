import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { VERSION } from 'countersign/platform';
import { parse } from 'yaml';
import { breaches, REQUIRED, schemaOutline } from './outline.fixture.js';
import { publicApi } from './public-api.fixture.js';
import { RELEASES } from './stored-day.fixture.js';

let api;

beforeAll(async () => {
  api = await publicApi();
});

it('has a record of this release', () => {
  expect(readdirSync(RELEASES)).toContain(VERSION);
});

it.each(readdirSync(RELEASES))('keeps the public API of %s', (release) => {
  expect(breaches(parse(readFileSync(join(RELEASES, release, 'api.yml'), 'utf8')), api)).toEqual([]);
});

it('reads exports, flags, settings and fields', () => {
  expect(api).toMatchObject({
    exports: { 'countersign/cube': { parseScope: 'a value', Scope: '' } },
    commands: { verify: { 'argument 1': REQUIRED, '--json': 'a switch' } },
    settings: { 'sign-off': { 'server-polling': { interval: '' } } },
    routes: {
      '/api/v1/limits POST': { body: { 'application/json': { scope: 'required, string', name: 'string' } } },
    },
  });
});

describe('a change to an input', () => {
  const text = { type: 'string' };
  const object = (properties, ...required) => ({ type: 'object', properties, required });
  const outline = (schema) => schemaOutline(schema, { needed: REQUIRED, resolve: () => ({}) });
  const fields = { id: text, kind: { enum: ['A', 'B'] }, rows: { items: object({ at: text }) } };

  it.each([
    ['an optional field', { note: text }, [], []],
    ['an optional part with a required field', { mail: object({ to: text }, 'to') }, [], []],
    ['another value', { kind: { enum: ['A', 'B', 'C'] } }, [], []],
    ['a required field', { note: text }, ['note'], ['note is new and required']],
    ['an old field required', {}, ['kind'], ['kind is now required']],
    ['a value less', { kind: { enum: ['A'] } }, [], ['kind is no longer =B']],
    ['another type', { id: { type: 'number' } }, [], ['id is no longer string']],
    ['an inner field less', { rows: { items: object({}) } }, [], ['rows > [] > at is gone']],
  ])('with %s', (_name, changed, required, expected) => {
    const after = object({ ...fields, ...changed }, ...required);
    expect(breaches(outline(object(fields, 'id')), outline(after))).toEqual(expected);
  });
});
