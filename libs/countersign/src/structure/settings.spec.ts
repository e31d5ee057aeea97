import { readEnvironment } from 'countersign/platform/internal';
import { z } from 'zod';
import { librariesWithout } from '../libraries.js';

const keysOf = ({ properties = {} }, path) =>
  Object.entries(properties).flatMap(([key, inner]) => [[...path, key], ...keysOf(inner, [...path, key])]);

it('gives every key an environment variable that means nothing else', () => {
  const declared = librariesWithout([]).flatMap((library) => library.settings ?? []);
  const paths = declared.flatMap(({ key, schema }) =>
    keysOf(z.toJSONSchema(schema, { io: 'input', unrepresentable: 'any' }), key.split('.')),
  );
  expect(paths.length).toBeGreaterThan(100);
  for (const path of paths) {
    const variable = `COUNTERSIGN_${path.join('_').replace(/\W/g, '_').toUpperCase()}`;
    expect(readEnvironment({ [variable]: 'x' }, declared, {}).tree).toHaveProperty(path, 'x');
  }
});
