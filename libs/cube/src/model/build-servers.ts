import { StartupError, suggestNearest } from 'countersign/platform/internal';
import type { CubeDescription, ServerDescription } from '../settings/server-settings.js';
import type { ExtraLevel } from './extra-levels.js';
import { buildDimensions } from './build-dimensions.js';
import { clickHouseAddress, refuseSharedDatabases } from './build-engine.js';
import { checkFeedScopes, checkScopeAmong } from './build-feeds.js';
import { buildMeasures } from './build-measures.js';
import { buildStores, refuseTwins } from './build-stores.js';
import { ModelFaults } from './model-faults.js';
import type { Cube, Server, Store } from './model.js';

/** Turns the configuration into the model, or throws all its faults together. */
export function buildServers(
  descriptions: Readonly<Record<string, ServerDescription>>,
  extraLevels: readonly ExtraLevel[],
): Server[] {
  const faults = new ModelFaults(['servers']);
  refuseTwins(Object.keys(descriptions), 'servers', faults);
  const servers = Object.entries(descriptions).map(([name, description]) =>
    buildServer(name, description, extraLevels, faults.at(name)),
  );
  refuseSharedDatabases(servers, faults);
  if (faults.found.length > 0) throw new StartupError([...new Set(faults.found)]);
  return servers;
}

function buildServer(
  name: string,
  description: ServerDescription,
  extraLevels: readonly ExtraLevel[],
  faults: ModelFaults,
): Server {
  const stores = buildStores(name, description.stores, faults.at('stores'));
  const cubes = new Map<string, Cube>();
  for (const [cubeName, written] of Object.entries(description.cubes)) {
    const place = faults.at('cubes', cubeName);
    const store = stores.get(written.store);
    if (store) cubes.set(cubeName, buildCube(cubeName, store, written, extraLevels, place));
    else
      place
        .at('store')
        .add(`There is no store "${written.store}".${suggestNearest(written.store, stores.keys())}`);
  }
  for (const store of stores.values())
    checkFeedScopes(store, [...cubes.values()], faults.at('stores', store.name, 'feeds'));
  // A cube that lacks a restriction's levels shows its holders nothing.
  for (const [role, scope] of Object.entries(description.restrictions))
    faults.at('restrictions', role).attempt(() => checkScopeAmong([...cubes.values()], scope));
  const clickHouse = clickHouseAddress(name, description, faults);
  return {
    name,
    engine: description.engine,
    clickHouse,
    stores,
    cubes,
    restrictions: description.restrictions,
  };
}

function buildCube(
  name: string,
  store: Store,
  written: CubeDescription,
  extraLevels: readonly ExtraLevel[],
  faults: ModelFaults,
): Cube {
  const dimensions = buildDimensions(store, written.dimensions, extraLevels, faults.at('dimensions'));
  const levels = dimensions.flatMap(({ hierarchies }) =>
    hierarchies.flatMap((hierarchy) => hierarchy.levels),
  );
  const measures = buildMeasures(store, written.measures, faults.at('measures'));
  return { server: store.server, name, store, dimensions, levels, measures };
}
