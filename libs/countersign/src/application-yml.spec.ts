import { readFileSync } from 'node:fs';
import { shippedPath } from 'countersign/platform';
import { parse } from 'yaml';
import { compose } from './countersign.module.js';

const FILE = shippedPath('config/application.yml');
const partsOf = (config) => Object.fromEntries(compose({ config }).configuration.parts);
const kebab = (name) => name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);

/** The paths of the defaults that the file does not spell out. An empty map stands for names that the operator chooses. */
function missing(defaults, written, path) {
  if (defaults === undefined) return [];
  if (written === undefined) return JSON.stringify(defaults) === '{}' ? [] : [path];
  if (!written || typeof written !== 'object' || Object.keys(written).length === 0) return [];
  return Object.entries(defaults).flatMap(([key, value]) =>
    missing(value, written[kebab(key)], `${path}.${kebab(key)}`),
  );
}

it('gives each setting its default', () => {
  expect(partsOf([FILE])).toEqual(partsOf([]));
});

it('leaves no default out', () => {
  const file = parse(readFileSync(FILE, 'utf8'));
  const absent = Object.entries(partsOf([])).flatMap(([key, defaults]) =>
    missing(
      defaults,
      key.split('.').reduce((branch, step) => branch?.[step], file),
      key,
    ),
  );
  expect(absent).toEqual([]);
});
