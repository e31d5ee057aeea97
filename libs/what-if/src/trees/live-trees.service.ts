import { Injectable } from '@nestjs/common';
import {
  Catalogue,
  collectRows,
  FactBatchesService,
  FactEngines,
  FactStatesService,
  liveFacts,
  type Store,
} from 'countersign/cube/internal';
import { type BusinessDate, forEachYielding, InvalidProblem } from 'countersign/platform/internal';
import { WhatIfSettings } from '../what-if-settings.js';
import type { StoredNode, Tree } from './tree.js';
import { checkSize } from './written-tree.js';

export type TreeStore = Store & Required<Pick<Store, 'parentChild'>>;

/** A parent-child store on one date, or whole if it is undated. */
export interface TreePlace {
  readonly store: TreeStore;
  readonly asOfDate: BusinessDate | null;
}

export function isTreeStore(store: Store | undefined): store is TreeStore {
  return store?.parentChild !== undefined;
}

/** Reads parent-child stores as they were loaded, with no regard to restrictions. */
@Injectable()
export class LiveTreesService {
  constructor(
    private readonly catalogue: Catalogue,
    private readonly states: FactStatesService,
    private readonly engines: FactEngines,
    private readonly batches: FactBatchesService,
    private readonly settings: WhatIfSettings,
  ) {}

  /** A dated tree is by default the latest. An undated one ignores the date. */
  async locate(request: { server: string; store: string; asOfDate?: BusinessDate }): Promise<TreePlace> {
    const store = this.catalogue.store(request.server, request.store);
    if (!isTreeStore(store)) {
      throw new InvalidProblem({
        fieldName: 'store',
        reason: `The store ${request.store} is not a tree.`,
        action: 'Name a store that has parent-child.',
      });
    }
    if (store.asOfField === undefined) return { store, asOfDate: null };
    const dates = (await this.states.read(store.server)).dates(store.name);
    const asOfDate = request.asOfDate ?? dates.at(-1);
    if (asOfDate !== undefined && dates.includes(asOfDate)) return { store, asOfDate };
    throw new InvalidProblem({
      fieldName: 'asOfDate',
      reason: `The store ${store.name} holds no tree${asOfDate === undefined ? '' : ` for ${asOfDate}`}.`,
      action: 'Load one, or name another date.',
    });
  }

  async read({ store, asOfDate }: TreePlace): Promise<Tree> {
    const { dialect } = this.engines.of(store.server);
    const names = store.fields.map(({ name }) => name);
    const state = await this.states.read(store.server);
    const facts = liveFacts(dialect, state, store, names, asOfDate === null ? undefined : [asOfDate]);
    const texts = store.fields.map(({ name, type }) => dialect.text(dialect.name(name), type));
    const sql = `SELECT ${texts.join(', ')} FROM (${facts.sql}) AS nodes LIMIT ${this.settings.maxNodes + 1}`;
    const rows = await collectRows(this.batches.read(store.server, { ...facts, sql }));
    checkSize(rows.length, this.settings);

    const tree = new Map<string, StoredNode>();
    await forEachYielding(rows, (values) => {
      const row = Object.fromEntries(names.map((name, at) => [name, values[at] ?? null]));
      const [name, parent] = [row[store.parentChild.child] ?? '', row[store.parentChild.parent] ?? null];
      tree.set(name, { name, parent, row });
      if (parent !== null && !tree.has(parent)) tree.set(parent, { name: parent, parent: null });
    });
    return tree;
  }
}
