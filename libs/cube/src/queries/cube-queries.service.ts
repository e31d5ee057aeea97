import { Injectable } from '@nestjs/common';
import type { BusinessDate } from 'countersign/platform/internal';
import type { Caller } from 'countersign/security/internal';
import { FactBatchesService } from '../batches/fact-batches.service.js';
import { FactStatesService } from '../facts/fact-states.service.js';
import { Catalogue } from '../model/catalogue.js';
import { CubeRestrictionsService } from '../model/cube-restrictions.service.js';
import { CellQueriesService } from './cell-queries.service.js';
import type { CellQuery, Cells, FactChoice } from './cube-query.js';
import { FactSnapshot, type SnapshotServices } from './fact-snapshot.js';
import { FactSourcesService } from './fact-sources.service.js';
import { MemberListsService } from './member-lists.service.js';

/**
 * Reads cubes, within the caller's restrictions.
 *
 * @example
 * const cells = await queries.cells({ server: 'Risk', cube: 'Exposure', levels: ['Desk'], measures: ['MV'] }, caller);
 */
@Injectable()
export class CubeQueriesService {
  private readonly services: SnapshotServices;

  constructor(
    private readonly sources: FactSourcesService,
    private readonly states: FactStatesService,
    catalogue: Catalogue,
    restrictions: CubeRestrictionsService,
    cellQueries: CellQueriesService,
    memberLists: MemberListsService,
    batches: FactBatchesService,
  ) {
    this.services = { catalogue, restrictions, cellQueries, memberLists, batches };
  }

  /** One state of the facts, for any number of queries that must agree. */
  async snapshot(choice: FactChoice, caller: Caller): Promise<FactSnapshot> {
    const { name } = this.services.catalogue.server(choice.server);
    return new FactSnapshot(this.services, name, await this.sources.open(choice, caller), caller);
  }

  async cells(query: FactChoice & CellQuery, caller: Caller): Promise<Cells> {
    return (await this.snapshot(query, caller)).cells(query);
  }

  /** The dates on which a store has facts, earliest first. It does not need the engine. */
  async dates(server: string, store: string): Promise<BusinessDate[]> {
    return (await this.states.read(server)).dates(store);
  }
}
