import { messageOf, MissingProblem, type Resources, StartupError } from 'countersign/platform/internal';
import type { Catalogue } from '../model/catalogue.js';
import type { FactEngineFactory } from './fact-engine-factory.js';
import type { FactEngine } from './fact-engine.js';

/** The engine of each server. */
export class FactEngines {
  private constructor(private readonly engines: ReadonlyMap<string, FactEngine>) {}

  static async open(
    catalogue: Catalogue,
    factory: FactEngineFactory,
    resources: Resources,
  ): Promise<FactEngines> {
    const engines = new Map<string, FactEngine>();
    for (const server of catalogue.servers) {
      const engine = await factory.open(server).catch((error: unknown) => {
        throw new StartupError(
          `The facts of the server ${server.name} cannot be opened: ${messageOf(error)}`,
        );
      });
      resources.add(`the engine of ${server.name}`, () => engine.close());
      engines.set(server.name, engine);
    }
    return new FactEngines(engines);
  }

  of(server: string): FactEngine {
    const engine = this.engines.get(server);
    if (!engine) throw new MissingProblem(`There is no server "${server}".`);
    return engine;
  }

  /** Whether the server's engine answers. */
  ping(server: string): Promise<boolean> {
    return this.of(server)
      .ping()
      .then(
        () => true,
        () => false,
      );
  }
}
