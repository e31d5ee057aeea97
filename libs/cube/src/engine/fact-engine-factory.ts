import { join } from 'node:path';
import { Injectable } from '@nestjs/common';
import { DataFolder } from 'countersign/platform/internal';
import type { Server } from '../model/model.js';
import { CubeSettings } from '../settings/cube-settings.js';
import { DuckDbEngine } from './duckdb/duckdb-engine.js';
import type { FactEngine } from './fact-engine.js';

/**
 * Opens each server's engine, once, at the start.
 *
 * @example
 * class InMemoryEngines extends FactEngineFactory {
 *   open(): Promise<FactEngine> { return DuckDbEngine.open(':memory:'); }
 * }
 */
export abstract class FactEngineFactory {
  abstract open(server: Server): Promise<FactEngine>;
}

@Injectable()
export class DefaultFactEngineFactory extends FactEngineFactory {
  constructor(
    private readonly dataFolder: DataFolder,
    private readonly settings: CubeSettings,
  ) {
    super();
  }

  async open(server: Server): Promise<FactEngine> {
    const folder = await this.dataFolder.folder(
      'facts',
      encodeURIComponent(server.name).replaceAll('.', '%2E'),
    );
    if (server.clickHouse) {
      const { ClickHouseEngine } = await import('./clickhouse/clickhouse-engine.js');
      return ClickHouseEngine.open(server.clickHouse, join(folder, 'scratch'), this.settings.duckdb);
    }
    return DuckDbEngine.open(join(folder, 'facts.duckdb'), this.settings.duckdb);
  }
}
