import { Injectable, type OnModuleInit } from '@nestjs/common';
import { ConflictProblem, StartupError, UnavailableProblem, UnitOfWork } from 'countersign/platform/internal';
import { FactEngines } from '../engine/fact-engines.js';
import { Catalogue } from '../model/catalogue.js';
import type { Store } from '../model/model.js';
import { tableOf } from './store-rows.js';

/** At the start, brings what is stored in line with the model, and refuses a change that would misread stored facts. */
@Injectable()
export class StoreRegistration implements OnModuleInit {
  constructor(
    private readonly catalogue: Catalogue,
    private readonly engines: FactEngines,
    private readonly unit: UnitOfWork,
  ) {}

  async onModuleInit(): Promise<void> {
    for (const { stores } of this.catalogue.servers) {
      for (const store of stores.values()) {
        await this.recordIdentity(store);
        await this.alignTable(store);
      }
    }
  }

  private async recordIdentity(store: Store): Promise<void> {
    const identity = { asOfField: store.asOfField ?? null, key: store.key.toSorted() };
    const recorded = await this.unit.query(
      `INSERT INTO fact_store (server, store, identity) VALUES ($1, $2, $3)
       ON CONFLICT (server, store) DO UPDATE SET identity = $3
       WHERE fact_store.identity = $3 OR NOT EXISTS (SELECT 1 FROM fact_part WHERE server = $1 AND store = $2)
       RETURNING store`,
      [store.server, store.name, JSON.stringify(identity)],
    );
    if (recorded.length > 0) return;
    throw new StartupError(
      `${placeOf(store)}: The store holds facts that were loaded under another key or as-of field. ` +
        'Put those back, or give the store a new name and load it again.',
    );
  }

  private async alignTable(store: Store): Promise<void> {
    try {
      await this.engines.of(store.server).ensureTable(tableOf(store));
    } catch (error) {
      if (error instanceof ConflictProblem) throw new StartupError(`${placeOf(store)}: ${error.message}`);
      // An engine that is down is aligned by its next load.
      if (!(error instanceof UnavailableProblem)) throw error;
    }
  }
}

function placeOf(store: Store): string {
  return `servers.${store.server}.stores.${store.name}`;
}
