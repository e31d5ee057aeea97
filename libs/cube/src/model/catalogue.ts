import {
  type Configuration,
  MissingProblem,
  suggestNearest,
  TooLargeProblem,
} from 'countersign/platform/internal';
import type { Scope } from '../scopes/index.js';
import { CubeSettings } from '../settings/cube-settings.js';
import { ServerSettings } from '../settings/server-settings.js';
import type { ExtraLevel } from './extra-levels.js';
import { buildServers } from './build-servers.js';
import type { Cube, Server, Store } from './model.js';
import { resolveScope } from './resolve-names.js';

/** Every server, store and cube. It needs no database. Inject it, or in a library's `check` call `Catalogue.of`. */
export class Catalogue {
  private constructor(
    readonly servers: readonly Server[],
    private readonly maxScopeLength: number,
  ) {}

  /** Throws a `StartupError` that lists the model's faults. */
  static of(configuration: Configuration, extraLevels: readonly ExtraLevel[] = []): Catalogue {
    const servers = buildServers(configuration.get(ServerSettings).servers, extraLevels);
    return new Catalogue(servers, configuration.get(CubeSettings).maxScopeLength);
  }

  get cubes(): Cube[] {
    return this.servers.flatMap((server) => [...server.cubes.values()]);
  }

  findServer(name: string): Server | undefined {
    return this.servers.find((server) => server.name === name);
  }

  findStore(server: string, name: string): Store | undefined {
    return this.findServer(server)?.stores.get(name);
  }

  findCube(server: string, name: string): Cube | undefined {
    return this.findServer(server)?.cubes.get(name);
  }

  /** This and the two below refuse an unknown name with 404, naming the nearest one. */
  server(name: string): Server {
    return (
      this.findServer(name) ??
      missing(
        'There is no server',
        name,
        this.servers.map((each) => each.name),
      )
    );
  }

  store(server: string, name: string): Store {
    const { stores } = this.server(server);
    return stores.get(name) ?? missing(`The server ${server} has no store`, name, stores.keys());
  }

  cube(server: string, name: string): Cube {
    const { cubes } = this.server(server);
    return cubes.get(name) ?? missing(`The server ${server} has no cube`, name, cubes.keys());
  }

  /** `resolveScope` for a user's text, whose length is bounded. */
  scope(cube: Cube, scope: string | Scope = []): Scope {
    if (typeof scope === 'string' && scope.length > this.maxScopeLength) {
      const detail = `The scope has ${scope.length} characters, and may have ${this.maxScopeLength}.`;
      throw new TooLargeProblem(detail, 'cube.max-scope-length');
    }
    return resolveScope(cube, scope);
  }
}

function missing(lead: string, name: string, known: Iterable<string>): never {
  throw new MissingProblem(`${lead} "${name}".${suggestNearest(name, known)}`);
}
