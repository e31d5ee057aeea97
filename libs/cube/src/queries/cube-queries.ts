import { Injectable } from '@nestjs/common';
import { type BusinessDate, UnitOfWork } from 'countersign/platform/internal';
import type { Caller } from 'countersign/security/internal';
import { FactBatches } from '../batches/fact-batches.js';
import { FactEngines } from '../engine/fact-engines.js';
import { FactStates } from '../facts/fact-states.js';
import { MemberLists } from '../members/member-lists.js';
import { Catalogue } from '../model/catalogue.js';
import { FactBranches } from '../views/fact-branches.js';
import { FactViews } from '../views/fact-views.js';
import { signedPartOf } from '../views/signed-part.js';
import { CellQueries } from './cell-queries.js';
import type { CellQuery, Cells, FactChoice } from './cube-query.js';
import { CubeRestrictions } from './cube-restrictions.js';
import { FactSnapshot, type SnapshotServices } from './fact-snapshot.js';

/**
 * Reads cubes, within the caller's restrictions.
 *
 * @example
 * const cells = await queries.cells({ server: 'Risk', cube: 'Exposure', levels: ['Desk'], measures: ['MV'] }, caller);
 */
@Injectable()
export class CubeQueries {
  private readonly services: SnapshotServices;

  constructor(
    private readonly unit: UnitOfWork,
    private readonly states: FactStates,
    private readonly views: FactViews,
    private readonly branches: FactBranches,
    catalogue: Catalogue,
    restrictions: CubeRestrictions,
    cellQueries: CellQueries,
    memberLists: MemberLists,
    batches: FactBatches,
    engines: FactEngines,
  ) {
    this.services = { catalogue, restrictions, cellQueries, memberLists, batches, engines };
  }

  /** One state of the facts, for any number of queries that must agree. */
  async snapshot({ server, view = 'live', task, branch }: FactChoice, caller: Caller): Promise<FactSnapshot> {
    const { dialect } = this.services.engines.of(this.services.catalogue.server(server).name);
    const isLive = view === 'live' && task === undefined;
    const open = async (): Promise<FactSnapshot> => {
      const state = await this.states.read(server);
      const choice = { server, view: view === 'signed' ? 'approved' : view, task, caller } as const;
      const opened = isLive ? undefined : await this.views.open(choice);
      const source = {
        dialect,
        state,
        view: view === 'signed' ? signedPartOf(opened) : opened,
        signedPart: view === 'approved' ? signedPartOf(opened) : undefined,
        branch: branch === undefined ? undefined : await this.branches.open(server, branch, caller),
      };
      return new FactSnapshot(this.services, server, source, caller);
    };
    return isLive && branch === undefined ? open() : this.unit.snapshot(open);
  }

  async cells(query: FactChoice & CellQuery, caller: Caller): Promise<Cells> {
    return (await this.snapshot(query, caller)).cells(query);
  }

  /** The dates on which a store has facts, earliest first. It does not need the engine. */
  async dates(server: string, store: string): Promise<BusinessDate[]> {
    return (await this.states.read(server)).dates(store);
  }
}
