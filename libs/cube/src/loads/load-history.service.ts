import { Injectable } from '@nestjs/common';
import {
  AuditTrail,
  type Changes,
  CursorPart,
  type Page,
  pageOf,
  readCursor,
} from 'countersign/platform/internal';
import { AccessService, type Caller, SYSTEM_CALLER } from 'countersign/security/internal';
import { Catalogue } from '../model/catalogue.js';
import { loadTarget } from './load-target.js';
import type { LoadListQuery } from './load.dto.js';
import type { Load, LoadEntity } from './load.entity.js';
import { LoadRepository } from './load.repository.js';

@Injectable()
export class LoadHistoryService {
  constructor(
    private readonly repository: LoadRepository,
    private readonly catalogue: Catalogue,
    private readonly audit: AuditTrail,
    private readonly access: AccessService,
  ) {}

  /** An auditor with a cube restriction sees no entry of a load, so `changes` may hold any row. */
  async add(load: LoadEntity, changes: Changes, caller: Caller): Promise<Load> {
    await this.repository.insert(load);
    this.audit.record({
      objectType: 'load',
      objectId: load.id,
      action: 'LOADED',
      user: load.loadedBy,
      changes,
    });
    return this.shownTo(caller, load);
  }

  async find(id: string, caller = SYSTEM_CALLER): Promise<Load | null> {
    const found = await this.repository.find(id);
    return found && this.shownTo(caller, found);
  }

  /** A caller who may only load sees their own loads alone. */
  async list(
    server: string,
    name: string,
    { pageSize, cursor, feed }: LoadListQuery,
    caller: Caller,
  ): Promise<Page<Load>> {
    const store = this.catalogue.store(server, name);
    if (feed !== undefined) loadTarget(store, { feed });
    const [before] = readCursor(cursor, CursorPart.number);
    const loadedBy = this.access.may(caller, 'read') ? undefined : caller.name;
    const since = loadedBy && caller.ownsSince;
    const loads = await this.repository.list(store, { before, feed, loadedBy, since }, pageSize + 1);
    const { items, next } = pageOf(loads, pageSize, ({ position }) => [position]);
    return { items: items.map((load) => this.shownTo(caller, load)), next };
  }

  private shownTo(
    caller: Caller,
    { position, server, store, feed, readerWarnings, ...load }: LoadEntity,
  ): Load {
    const further =
      readerWarnings.length === 0 || this.access.may(caller, 'read')
        ? readerWarnings
        : ["There are further warnings, which an administrator can read in the store's list of loads."];
    return { ...load, ...(feed !== null && { feed }), warnings: [...load.warnings, ...further] };
  }
}
