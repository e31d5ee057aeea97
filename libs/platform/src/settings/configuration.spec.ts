import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import iconv from 'iconv-lite';
import { z } from 'zod';
import { Configuration } from './configuration.js';
import { byteSize, duration, flag, listOf, namedEntries, section, wholeNumber } from './setting-types.js';
import { Settings } from './settings.js';

class FeedSettings extends Settings(
  'feed',
  section({
    maxRows: wholeNumber(1).default(10),
    folders: listOf(z.string()).default([]),
    names: namedEntries(z.string()),
  }),
  ['folders'],
) {}
class RetrySettings extends Settings(
  'feed.retry',
  section({
    pause: duration().prefault('2s'),
    size: byteSize().prefault('1kB'),
    enabled: flag().default(true),
  }),
) {}

const folder = mkdtempSync(join(tmpdir(), 'countersign-settings-'));
afterAll(() => rmSync(folder, { recursive: true }));

function file(content, name = 'application.yml') {
  const path = join(folder, name);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, content);
  return path;
}

const read = (sources, environment = {}) =>
  Configuration.read(sources, [FeedSettings, RetrySettings], environment);

test('an empty configuration takes every default', () => {
  const configuration = read([file('feed:\n')]);
  expect(configuration.get(FeedSettings)).toEqual({ maxRows: 10, folders: [], names: {} });
  expect(configuration.get(RetrySettings)).toEqual({ pause: 2000, size: 1024, enabled: true });
});

test('maps merge, lists replace, and a path is relative to its own file', () => {
  const first = file('feed: { folders: [a, b], names: { x: one }, retry: { enabled: no } }');
  const second = file('feed: { folders: c, names: { y: two } }\nfeed.max-rows: 1_000', 'site/extra.yml');
  const configuration = read([first, second]);
  expect(configuration.get(FeedSettings)).toEqual({
    maxRows: 1000,
    folders: [join(folder, 'site/c')],
    names: { x: 'one', y: 'two' },
  });
  expect(configuration.get(RetrySettings).enabled).toBe(false);
});

test('text stays as it was typed, and the environment cannot change the structure', () => {
  const source = file('feed:\n  names:\n    a: 007\n    b: 1.10\n    c: ${SET}\n    d: ${UNSET:x:y}');
  expect(read([source], { SET: '{ e: f } ${OTHER}' }).get(FeedSettings).names).toEqual({
    a: '007',
    b: '1.10',
    c: '{ e: f } ${OTHER}',
    d: 'x:y',
  });
});

test.each([
  ['utf-8', true],
  ['utf-16le', true],
  ['utf-16be', true],
  ['utf-16le', false],
  ['windows-1252', false],
])('reads %s with CRLF, byte-order mark: %s', (encoding, addBOM) => {
  const source = file(iconv.encode('feed:\r\n  names:\r\n    city: Zürich\r\n', encoding, { addBOM }));
  expect(read([source]).get(FeedSettings).names).toEqual({ city: 'Zürich' });
});

test('every wrong or unknown key is named at once', () => {
  const source = file('fed: 1\nfeed: { max-row: 3, retry: { pause: 5 } }');
  expect(() => read([source])).toThrow(
    expect.objectContaining({
      faults: [
        'feed.retry.pause: Expected a length of time such as 500ms, 30s, 5m, 12h or 90d, not "5".',
        'feed: "max-row" is not a setting. Did you mean "max-rows"?',
        '"fed" is not a setting. Did you mean "feed"?',
      ],
    }),
  );
});

test.each([
  ['feed: { names: { a: "${MISSING}" } }', 'feed.names.a needs the environment variable MISSING'],
  ['feed:\n  max-rows: 1\n  max-rows: 2', 'line 3, column 3'],
  ['feed:\n  names:\n    a:', 'feed.names.a: This setting needs a value.'],
  ['feed: text', 'feed: Expected a map.'],
  ['- a list', 'expected settings'],
])('refuses %j', (content, message) => {
  expect(() => read([file(content)])).toThrow(message);
});

test('a missing file is named', () => {
  expect(() => read([join(folder, 'absent.yml')])).toThrow('absent.yml cannot be read: it does not exist');
});
