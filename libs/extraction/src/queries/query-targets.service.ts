import { Injectable } from '@nestjs/common';
import {
  Catalogue,
  type Cube,
  CubeRestrictionsService,
  escapeMember,
  type Scope,
} from 'countersign/cube/internal';
import { type QueryContext, readQueryContext } from 'countersign/mdx/internal';
import { InvalidProblem, NotAllowedProblem, suggestNearest } from 'countersign/platform/internal';
import type { Caller } from 'countersign/security/internal';
import { at, InvalidOrder, pathTo } from '../orders/invalid-order.js';
import type { Placeholders } from '../orders/placeholders.js';
import { ALL_MEMBER } from './planned-query.js';

/** Finds the cube or store that a query names, and the part of it that its context chooses. */
@Injectable()
export class QueryTargetsService {
  constructor(
    private readonly catalogue: Catalogue,
    private readonly restrictions: CubeRestrictionsService,
  ) {}

  /** `path` is that of the query. */
  context(given: Readonly<Record<string, unknown>>, path: string, placeholders: Placeholders): QueryContext {
    const filled = Object.entries(given).map(([key, value]): [string, unknown] => {
      const fill = (text: string): string =>
        placeholders.fill(text, (each, name) => inContext(key, each, name));
      return [key, typeof value === 'string' ? at(pathTo(path, 'context', key), () => fill(value)) : value];
    });
    const context = readContext(Object.fromEntries(filled), pathTo(path, 'context'));
    const { server } = context;
    if (server !== undefined) at(pathTo(path, 'context', 'server'), () => this.catalogue.server(server));
    return context;
  }

  subCube(cube: Cube, { subCubeProperties }: QueryContext, path: string): Scope {
    return at(pathTo(path, 'context', 'subCubeProperties'), () =>
      this.catalogue.scope(cube, subCubeProperties),
    );
  }

  cube(name: string, server?: string): Cube {
    return theOne('cube', this.catalogue.cubes, name, server);
  }

  /** Restrictions are written in levels, so a store is read through a cube on it that has them, if there is one. */
  cubeOnStore(name: string, server: string | undefined, caller: Caller): Cube {
    const store = theOne(
      'store',
      this.catalogue.servers.flatMap(({ stores }) => [...stores.values()]),
      name,
      server,
    );
    const bare = {
      server: store.server,
      name: `store:${name}`,
      store,
      dimensions: [],
      levels: [],
      measures: new Map(),
    };
    const cubes = [...this.catalogue.cubes.filter((cube) => cube.store === store), bare];
    const admitted = (cube: Cube): number => this.restrictions.of(caller, cube)?.length ?? 1;
    const [cube] = cubes.filter(admitted).sort((one, other) => admitted(other) - admitted(one));
    if (cube) return cube;
    throw new NotAllowedProblem(
      `Your restrictions name levels that no cube on the store ${name} has, so you may not read it.`,
    );
  }
}

/** An empty task would mean the live facts, and `AllMember` in a scope no filter. */
function inContext(key: string, value: string, placeholder: string): string {
  if (value.trim() !== '' && value.trim() !== ALL_MEMBER)
    return key === 'subCubeProperties' ? escapeMember(value) : value;
  throw new InvalidProblem({
    reason: `{{${placeholder}}} cannot be "${value}" here.`,
    action: 'Give it one name.',
  });
}

function readContext(given: Record<string, unknown>, path: string): QueryContext {
  try {
    return readQueryContext(given, path);
  } catch (error) {
    if (!(error instanceof InvalidProblem)) throw error;
    throw new InvalidOrder(
      error.validationErrors.map(({ fieldName = path, reason, action }) => ({
        fieldName,
        reason: reason.replace(fieldName, () => 'It'),
        action,
      })),
    );
  }
}

function theOne<Item extends { name: string; server: string }>(
  noun: string,
  items: readonly Item[],
  name: string,
  server: string | undefined,
): Item {
  const offered = items.filter((item) => server === undefined || item.server === server);
  const [found, ...others] = offered.filter((item) => item.name === name);
  if (found && others.length === 0) return found;
  if (found) {
    const servers = [found, ...others].map((item) => item.server).join(', ');
    throw new InvalidProblem({
      reason: `"${name}" is a ${noun} on ${servers}.`,
      action: 'Choose one with context.server.',
    });
  }
  const names = offered.map((item) => item.name);
  throw new InvalidProblem({
    reason: `There is no ${noun} "${name}".${suggestNearest(name, names)}`,
    action: `Use one of: ${names.join(', ')}.`,
  });
}
