import type { Cube } from 'countersign/cube/internal';
import { suggestNearest } from 'countersign/platform/internal';
import { sameName } from '../members/cube-names.js';
import { MdxProblem } from '../syntax/mdx-problem.js';
import { type Name, quoteName } from '../syntax/syntax-tree.js';

/** The cube that a `FROM` names. One spelt in the same case is preferred. */
export function cubeNamed(cubes: readonly Cube[], { parts, at }: Name, server: string | undefined): Cube {
  const name = parts.join('.');
  const offered = cubes.filter((cube) => server === undefined || cube.server === server);
  const exact = offered.filter((cube) => cube.name === name);
  const found = exact.length > 0 ? exact : offered.filter((cube) => sameName(cube.name, name));
  if (found[0] && found.length === 1) return found[0];
  if (found.length > 1) {
    const servers = found.map((cube) => cube.server).join(', ');
    throw new MdxProblem(`${quoteName(name)} is a cube on ${servers}. Choose one with context.server.`, at);
  }
  const hint = suggestNearest(
    name,
    offered.map((cube) => cube.name),
  );
  throw new MdxProblem(`There is no cube ${quoteName(name)}${server ? ` on ${server}` : ''}.${hint}`, at);
}
