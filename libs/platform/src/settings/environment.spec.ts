import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { z } from 'zod';
import { Configuration } from './configuration.js';
import { flag, listOf, namedEntries, optionalText, section, wholeNumber } from './setting-types.js';
import { Settings } from './settings.js';

const desk = section({ maxRows: wholeNumber().default(1), secret: optionalText() });
class Feed extends Settings(
  'day-feed',
  section({
    maxRows: wholeNumber().default(1),
    secret: optionalText(),
    tags: listOf(z.string()).default([]),
    desks: namedEntries(desk),
    max: section({ rows: flag().default(false) }),
  }),
) {}
class Retry extends Settings('day-feed.retry', section({ times: wholeNumber().default(1) })) {}

const folder = mkdtempSync(join(tmpdir(), 'countersign-environment-'));
afterAll(() => rmSync(folder, { recursive: true }));

function file(text) {
  const path = join(folder, 'bank.yml');
  writeFileSync(path, text);
  return path;
}

const read = (variables, ...sources) =>
  Configuration.read(
    sources,
    [Feed, Retry],
    Object.fromEntries(Object.entries(variables).map(([name, text]) => [`COUNTERSIGN_${name}`, text])),
  );

it('reads keys, inner parts, lists, maps and the keys of their entries', () => {
  const configuration = read(
    {
      DAY_FEED_SECRET: '[007',
      DAY_FEED_RETRY_TIMES: '3',
      DAY_FEED_TAGS: '[a, no]',
      DAY_FEED_DESKS: '{ FX: { secret: s } }',
      DAY_FEED_DESKS_FX_MAX_ROWS: '5',
      DAY_FEED_DESKS_NEW_YORK_MAX_ROWS: '7',
    },
    file('day-feed: { desks: { new.york: { secret: t } } }'),
  );
  expect(configuration.get(Retry)).toEqual({ times: 3 });
  expect(configuration.get(Feed)).toMatchObject({
    secret: '[007',
    tags: ['a', 'no'],
    desks: { FX: { maxRows: 5, secret: 's' }, 'new.york': { maxRows: 7, secret: 't' } },
  });
});

it('wins over files, and gives way to what the program adds after them', () => {
  const [variables, written] = [{ DAY_FEED_RETRY_TIMES: '3' }, file('day-feed.retry.times: 2')];
  expect(read(variables, written).get(Retry).times).toBe(3);
  expect(read(variables, written, { 'day-feed.retry.times': 4 }).get(Retry).times).toBe(4);
  expect(read({ DAY_FEED_RETRY_TIMES: '' }, written).get(Retry).times).toBe(2);
});

it('leaves a variable to the file that places it', () => {
  const written = file('day-feed.secret: ${COUNTERSIGN_DAY_FEED_SECRET}-suffix');
  expect(read({ DAY_FEED_SECRET: 's' }, written).get(Feed).secret).toBe('s-suffix');
});

it('warns of a mistyped key, and not of a variable that is no setting at all', () => {
  expect(read({ DAY_FEED_SECRIT: 's', TOKEN: 't' }).notices).toEqual([
    'The environment variable COUNTERSIGN_DAY_FEED_SECRIT names no setting, and is ignored.',
  ]);
});

it('warns of a mistyped section', () => {
  class Store extends Settings('database', section({ url: optionalText() })) {}
  const variables = { COUNTERSIGN_DATABSE_URL: 'u', COUNTERSIGN_DATA_DIR: 'd', COUNTERSIGN_PASSWORD: 'p' };
  expect(Configuration.read([], [Store], variables).notices).toEqual([
    expect.stringContaining('COUNTERSIGN_DATABSE_URL'),
  ]);
});

it.each([
  [{ DAY_FEED_RETRY_TIMES: 'often' }, 'day-feed.retry.times: Expected a whole number'],
  [{ DAY_FEED_TAGS: '[a, b' }, 'COUNTERSIGN_DAY_FEED_TAGS cannot be read.'],
  [{ DAY_FEED_MAX_ROWS: '1' }, 'could mean day-feed.max-rows or day-feed.max.rows'],
])('refuses %j', (variables, message) => {
  expect(() => read(variables)).toThrow(message);
});
