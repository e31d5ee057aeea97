import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { shippedPath } from 'countersign/platform';

const sources = readdirSync(shippedPath('libs'), { recursive: true })
  .filter((file) => /(?<!\.spec|\.fixture)\.ts$/.test(file))
  .map((file) => ({
    file,
    library: file.split('/')[0],
    text: readFileSync(join(shippedPath('libs'), file), 'utf8'),
  }));

const tablesIn = (text, pattern) => [...text.matchAll(pattern)].map(([, table]) => table);

/** A table belongs to the library that has its entity, or else to the one whose migration makes it. */
const owners = new Map(
  [/CREATE TABLE (?:IF NOT EXISTS )?(\w+)/g, /@Entity\('(\w+)'/g].flatMap((pattern) =>
    sources.flatMap(({ library, text }) => tablesIn(text, pattern).map((table) => [table, library])),
  ),
);

it("no library reads or writes another's tables", () => {
  const uses = sources
    // A migration that has been released cannot change, and one of them copies from the workflow history.
    .filter(({ file }) => !/migrations?\.ts$/.test(file))
    .flatMap(({ file, library, text }) =>
      tablesIn(text, /(?:FROM |JOIN |INTO |UPDATE |COPY |@Entity\(')(\w+)/g)
        .filter((table) => owners.has(table))
        .map((table) => ({ file, table, isOwn: owners.get(table) === library })),
    );
  expect(uses.length).toBeGreaterThan(100);
  expect(uses.filter(({ isOwn }) => !isOwn)).toEqual([]);
});
