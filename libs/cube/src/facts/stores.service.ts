import { Injectable, type OnModuleInit } from '@nestjs/common';
import { ConflictProblem, StartupError, UnavailableProblem, UnitOfWork } from 'countersign/platform/internal';
import { FactBatchesService } from '../batches/fact-batches.service.js';
import { FactEngines } from '../engine/fact-engines.js';
import { Catalogue } from '../model/catalogue.js';
import type { Store } from '../model/model.js';
import type { FactPart, FactState } from './fact-state.js';
import { FactStatesService } from './fact-states.service.js';
import { FactStoreRepository } from './fact-store.repository.js';
import { tableOf } from './store-rows.js';

/** Changes which parts make up a store. */
@Injectable()
export class StoresService implements OnModuleInit {
  constructor(
    private readonly catalogue: Catalogue,
    private readonly engines: FactEngines,
    private readonly unit: UnitOfWork,
    private readonly repository: FactStoreRepository,
    private readonly states: FactStatesService,
    private readonly batches: FactBatchesService,
  ) {}

  /** Brings what is stored in line with the model, and refuses a change that would misread stored facts. */
  async onModuleInit(): Promise<void> {
    for (const { stores } of this.catalogue.servers) {
      for (const store of stores.values()) {
        await this.recordIdentity(store);
        await this.alignTable(store);
      }
    }
  }

  /** The parts that count now, on some dates or on all, oldest first. */
  async partsOf(store: Store, dates?: readonly FactPart['date'][]): Promise<readonly FactPart[]> {
    return (await this.stateOf(store)).partsOf(store.name, dates);
  }

  /** The present state of the store's server. Under the lock, the store's own share of it stays as it is. */
  stateOf(store: Store): Promise<FactState> {
    return this.states.read(store.server);
  }

  /** Takes the store's lock, and returns a position after that of every part committed so far. */
  async lock(store: Store): Promise<number> {
    await this.unit.lock(`store:${JSON.stringify([store.server, store.name])}`);
    return this.repository.nextPosition();
  }

  /** Under the lock, commits the batches of the added parts, and releases each batch of which no part is left. */
  async swap(store: Store, removed: readonly FactPart[], added: readonly FactPart[]): Promise<void> {
    await this.batches.commit(added.map(({ batch }) => batch));
    await this.batches.release(await this.repository.replaceParts(store, removed, added));
  }

  private async recordIdentity(store: Store): Promise<void> {
    const identity = { asOfField: store.asOfField ?? null, key: store.key.toSorted() };
    if (await this.unit.run(() => this.repository.recordIdentity(store, identity))) return;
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
