import { Injectable } from '@nestjs/common';
import {
  AuditTrail,
  changesBetween,
  Clock,
  CursorPart,
  type Page,
  pageOf,
  type PageQuery,
  readCursor,
} from 'countersign/platform/internal';
import { Catalogue } from '../model/catalogue.js';
import type { Load, LoadEntity } from './load.entity.js';
import { LoadRepository } from './load.repository.js';

@Injectable()
export class LoadHistoryService {
  constructor(
    private readonly repository: LoadRepository,
    private readonly catalogue: Catalogue,
    private readonly audit: AuditTrail,
    private readonly clock: Clock,
  ) {}

  /** `origin` says, for the audit record, what was loaded. */
  async add(details: Omit<LoadEntity, 'loadedAt'>, origin: object): Promise<Load> {
    const load = { ...details, loadedAt: this.clock.now() };
    await this.repository.insert(load);
    const { id, server, store, mode, dates, rows, loadedBy } = load;
    const changes = changesBetween(undefined, { server, store, mode, dates, rows, ...origin });
    this.audit.record({ objectType: 'load', objectId: id, action: 'LOADED', user: loadedBy, changes });
    return loadOf(load);
  }

  async find(id: string): Promise<Load | null> {
    const found = await this.repository.find(id);
    return found && loadOf(found);
  }

  async list(server: string, store: string, { pageSize, cursor }: PageQuery): Promise<Page<Load>> {
    const [before] = readCursor(cursor, CursorPart.number);
    const loads = await this.repository.list(this.catalogue.store(server, store), before, pageSize + 1);
    const { items, next } = pageOf(loads, pageSize, ({ position }) => [position]);
    return { items: items.map(loadOf), next };
  }
}

function loadOf({ position, server, store, ...load }: LoadEntity): Load {
  return load;
}
