import { Injectable } from '@nestjs/common';
import { UnitOfWork } from 'countersign/platform/internal';
import { FreezesRepository } from './freezes.repository.js';
import { OverlayIndex } from './overlay-index.js';

/** A transaction that began before the latest commits starts from one of these, and not from nothing. */
const REVISIONS_KEPT = 16;

/** Reads a server's overlays as the current transaction sees them. Only those that have changed come from PostgreSQL. */
@Injectable()
export class OverlayIndexService {
  private readonly recent = new Map<string, readonly OverlayIndex[]>();

  constructor(
    private readonly unit: UnitOfWork,
    private readonly freezes: FreezesRepository,
  ) {}

  /** It may join any transaction: a single statement brings an index of committed rows up to one later moment. */
  async read(server: string): Promise<OverlayIndex> {
    if (!this.unit.isActive) return this.unit.inSnapshot(() => this.read(server));
    const known = this.recent.get(server) ?? [];
    const visible = await this.freezes.lastRevision(server);
    const base = known.findLast(({ revision }) => revision <= visible) ?? new OverlayIndex();
    const revised = await this.freezes.revisedSince(server, base.revision);
    const index = base.with(revised);
    // What this transaction has changed is for nobody else, and hides the committed rows that it replaces.
    const isCommitted = revised.every(({ revision }) => revision !== null);
    if (isCommitted && index !== base) this.unit.afterCommit(() => this.remember(server, index));
    return index;
  }

  private remember(server: string, index: OverlayIndex): void {
    const known = this.recent.get(server) ?? [];
    if (index.revision > (known.at(-1)?.revision ?? 0))
      this.recent.set(server, [...known, index].slice(-REVISIONS_KEPT));
  }
}
