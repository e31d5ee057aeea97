import fc from 'fast-check';
import { librariesWithout } from '../libraries.js';
import { AUDITED_PARTS, UNAUDITED_PARTS } from './audited-settings.js';
import { MAX_ENTRY_LENGTH, MAX_VALUE_LENGTH, snapshotChanges } from './snapshot-changes.js';
import { withoutSecrets } from './without-secrets.js';

it('says of each part of the settings whether it is audited', () => {
  const parts = librariesWithout([]).flatMap(({ settings = [] }) =>
    settings.map(({ key }) => key.split('.')[0]),
  );
  expect(parts.filter((part) => ![...AUDITED_PARTS, ...UNAUDITED_PARTS].includes(part))).toEqual([]);
});

it('shows no credential of an address, however it is written', () => {
  const noise = fc.string({ unit: fc.constantFrom(...'ab1:/@?#% \n'), maxLength: 6 });
  const secret = fc.tuple(noise, noise).map(([before, after]) => `${before}SECRET${after}`);
  const forms = fc.constantFrom(
    'http://user:$@host/db',
    'http://$@host',
    'user:$@host:8080',
    'https://host/?key=$',
  );
  fc.assert(
    fc.property(forms, secret, (form, text) => {
      expect(withoutSecrets(form.replace('$', text), ['security', 'oidc', 'proxy'])).not.toContain('SECRET');
    }),
    { seed: 1, numRuns: 1000 },
  );
  expect(withoutSecrets('http://u:p@host:8123/risk', ['servers', 'Risk', 'url'])).toBe(
    'http://(hidden)@host:8123/risk',
  );
});

it('splits a large change into bounded entries, and leaves no path out', () => {
  const after = Object.fromEntries(
    Array.from({ length: 20_000 }, (_, at) => [`users.u${at}`, { shown: ['ROLE_A'] }]),
  );
  const parts = snapshotChanges({}, after);
  expect(Math.max(...parts.map((part) => JSON.stringify(part).length))).toBeLessThanOrEqual(MAX_ENTRY_LENGTH);
  expect(parts.flatMap((part) => Object.keys(part))).toEqual(Object.keys(after).sort());
});

it('shows a long value from where it differs', () => {
  const members = Array.from({ length: 10_000 }, (_, at) => `book-${at}`);
  const [{ list }] = snapshotChanges(
    { list: { shown: members } },
    { list: { shown: members.with(7000, 'moved') } },
  );
  expect(list).toEqual({
    from: expect.stringContaining('"book-7000"'),
    to: expect.stringContaining('"moved"'),
  });
  expect(String(list.to).length).toBeLessThan(MAX_VALUE_LENGTH + 200);
});
