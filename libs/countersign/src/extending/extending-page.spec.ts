import { readFileSync } from 'node:fs';
import { Registry, shippedPath } from 'countersign/platform';
import { librariesWithout } from '../libraries.js';

const read = (path: string) => readFileSync(shippedPath(path), 'utf8');

/** The rows of the page's tables that give a name, the library that exports it, and an example. */
const ROW = /^\| `(\w+)[^`]*` +\| ([a-z-]+) +\|.*\]\(\.\.\/([^)]+)\) +\|$/gm;
const rows = [...read('docs/extending.md').matchAll(ROW)].map(([row, name, library, example]) => ({
  name,
  /** An example may use a registry through its decorator. */
  decorator: /`@(\w+)`/.exec(row)?.[1] ?? name,
  library,
  example,
}));
const unlisted = (names: string[]) => names.filter((name) => !rows.some((row) => row.name === name));

it('lists every token that a library binds', () => {
  const bindings = librariesWithout([]).flatMap(({ defaults = [], rebinds = [] }) => [
    ...defaults,
    ...rebinds,
  ]);
  expect(unlisted(bindings.map(({ token }) => token.name))).toEqual([]);
});

it('lists every registry that the package exports', async () => {
  const paths = Object.keys(JSON.parse(read('package.json')).exports).filter((path) =>
    /^\.\/[a-z-]+$/.test(path),
  );
  const registries = [];
  for (const path of paths)
    for (const exported of Object.values<{ prototype?: object; name: string }>(
      await import(`countersign${path.slice(1)}`),
    ))
      if (exported.prototype instanceof Registry) registries.push(exported.name);
  expect(registries).toContain('PostProcessors');
  expect(unlisted(registries)).toEqual([]);
});

it.each(rows)(
  '$name comes from $library, and its example uses it',
  async ({ name, decorator, library, example }) => {
    expect(await import(`countersign/${library}`)).toHaveProperty(name);
    expect(await import(`countersign/${library}`)).toHaveProperty(decorator);
    expect(read(example)).toMatch(new RegExp(`\\b(Default)?${name}\\b|@${decorator}\\(`));
  },
);
