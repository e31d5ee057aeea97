import { createHash } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import {
  amountColumn,
  type BatchId,
  Catalogue,
  type Cube,
  FactStatesService,
  intersectScopes,
  liveFacts,
  printScope,
  type Scope,
  scopeColumns,
  scopeCondition,
  scopeContains,
  scopesOverlap,
} from 'countersign/cube/internal';
import { type BusinessDate, InvalidProblem } from 'countersign/platform/internal';
import { inputFault } from '../executions/adjustment-input.js';
import type { Outcome } from '../executions/outcome.dto.js';
import type { Overlay } from '../overlays/freeze.entity.js';
import { FreezesRepository } from '../overlays/freezes.repository.js';
import type { OverlaySql } from '../overlays/overlay-sql.js';
import { OverlayStorageService } from '../overlays/overlay-storage.service.js';
import { batchesOf, changesTable, PRESENCE } from '../overlays/overlay-tables.js';
import { OverlayTotalsService } from '../overlays/overlay-totals.service.js';
import { withoutDate } from '../supported/narrow-location.js';
import { type Place, rowsAt } from './place.js';
import { rollOverSql } from './roll-over-sql.js';

interface StoredRollOver extends Pick<Outcome, 'source'> {
  readonly location: string;
  readonly input: Readonly<Record<string, unknown>>;
  readonly batch: BatchId | null;
}

/** Replaces a location's facts with those that were approved on another date. The engine does all the work. */
@Injectable()
export class RollOversService {
  constructor(
    private readonly catalogue: Catalogue,
    private readonly states: FactStatesService,
    private readonly freezes: FreezesRepository,
    private readonly storage: OverlayStorageService,
    private readonly totals: OverlayTotalsService,
  ) {}

  async write(place: Place, from: BusinessDate, inverseType: string, rollOverType: string): Promise<Outcome> {
    const { adjustmentId, overlay: own, type, location } = place;
    const { store } = type.cube;
    const sql = await this.storage.prepare(store);
    const sources = await this.sources(sql, place, from);
    await this.checkVectors(sql, place, sources);
    const rivals = await this.freezes.lockRivals(own);
    const condition = scopeCondition(sql.dialect, type.cube, location);
    const statements = rollOverSql(sql, {
      adjustmentId,
      own,
      sources,
      rivals,
      condition,
      inverseType,
      rollOverType,
    });
    const { id: batch } = await this.storage.write(store, changesTable(store), statements.rows);

    const amounts = type.fields.map(amountColumn);
    const rolled = { ...own, changeBatches: [...own.changeBatches, batch] };
    const before = await this.totals.of(store, rowsAt(sql, place, amounts), type.fields);
    const after = await this.totals.of(store, rowsAt(sql, place, amounts, [rolled]), type.fields);
    const present = rowsAt(sql, place, [PRESENCE]);
    return {
      batch,
      claimsFacts: true,
      effects: type.fields.map(({ column }, at) => ({
        field: column,
        before: before[at] ?? '0',
        after: after[at] ?? '0',
      })),
      facts: await this.storage.count(store, {
        ...present,
        sql: `SELECT sum(${PRESENCE}) FROM (${present.sql}) AS present`,
      }),
      leftOut: await this.storage.count(store, statements.leftOut),
      source: { date: from, digest: digestOf(this.bearingOn(type.cube, location, sources)) },
    };
  }

  /** The date that a roll-over took its figures from, if those are no longer the ones approved there. */
  async changedSource(
    own: Overlay,
    { location, source, input, batch }: StoredRollOver,
  ): Promise<BusinessDate | undefined> {
    const date = source?.date ?? input.asOfDate;
    if (typeof date !== 'string') return undefined;
    const cube = this.catalogue.cube(own.server, own.cube);
    const scope = this.scopeOf(cube, own.scope);
    const narrowed = intersectScopes(scope, this.scopeOf(cube, location)) ?? scope;
    const sources = this.bearingOn(cube, narrowed, await this.approvedOn(cube, date));
    // A roll-over that was stored with no digest is judged by its batch, since batches are numbered in order.
    const isSame = source
      ? digestOf(sources) === source.digest
      : sources.length > 0 && sources.flatMap(batchesOf).every((each) => BigInt(each) < BigInt(batch ?? 0));
    return isSame ? undefined : date;
  }

  private async approvedOn({ server, store }: Cube, date: BusinessDate): Promise<Overlay[]> {
    return (await this.freezes.onDates(server, store.name, [date])).filter(({ approved }) => approved);
  }

  /** Those that may hold facts of a location. The scope of another cube cannot be compared, so it may. */
  private bearingOn(cube: Cube, location: Scope, overlays: readonly Overlay[]): Overlay[] {
    return overlays.filter(
      (each) => each.cube !== cube.name || scopesOverlap(this.scopeOf(cube, each.scope), location),
    );
  }

  private scopeOf(cube: Cube, scope: string): Scope {
    return withoutDate(cube, this.catalogue.scope(cube, scope));
  }

  /** The approved overlays of the date. Between them they must answer for the whole location. */
  private async sources(sql: OverlaySql, place: Place, from: BusinessDate): Promise<Overlay[]> {
    const { overlay, location } = place;
    const { cube } = place.type;
    if (from === overlay.asOfDate) throw refusal(`${from} is the task's own date.`);
    const approved = await this.approvedOn(cube, from);
    const scopes = this.bearingOn(cube, location, approved)
      .filter((each) => each.cube === cube.name)
      .map((each) => this.scopeOf(cube, each.scope));
    const where = printScope(location) || 'the cube';
    if (scopes.length === 0) throw refusal(`No task that covers ${where} has been approved for ${from}.`);
    if (scopes.some((scope) => scopeContains(scope, location))) return approved;
    const unapproved = await this.countUnapproved(sql, place, from, approved, scopes);
    if (unapproved > 0) throw refusal(`On ${from}, ${unapproved} facts of ${where} lie in no approved task.`);
    return approved;
  }

  private async countUnapproved(
    sql: OverlaySql,
    { type: { cube }, location }: Place,
    date: BusinessDate,
    approved: readonly Overlay[],
    scopes: readonly Scope[],
  ): Promise<number> {
    const conditionOf = (scope: Scope): string => scopeCondition(sql.dialect, cube, scope);
    const columns = new Set([
      ...sql.identity,
      ...[location, ...scopes].flatMap((scope) => scopeColumns(cube, scope)),
    ]);
    const live = liveFacts(
      sql.dialect,
      await this.states.read(cube.server),
      cube.store,
      [...columns],
      [date],
    );
    const { sql: rest, batches } = sql.unclaimed(live, sql.claims(approved));
    const condition = `${conditionOf(location)} AND NOT (${scopes.map(conditionOf).join(' OR ')})`;
    return this.storage.count(cube.store, {
      sql: `SELECT count(*) FROM (${rest}) AS rest WHERE ${condition}`,
      batches,
    });
  }

  private async checkVectors(sql: OverlaySql, place: Place, sources: readonly Overlay[]): Promise<void> {
    const { store } = sql;
    const amounts = store.fields.map(amountColumn);
    const own = await this.totals.vectorLengths(store, sql.rows([place.overlay], amounts), store.fields);
    const incoming = await this.totals.vectorLengths(
      store,
      rowsAt(sql, place, amounts, sources),
      store.fields,
    );
    for (const [field, length] of incoming) {
      const ownLength = own.get(field) ?? length;
      if (ownLength !== length)
        throw refusal(`${field.name} has ${length} scenarios on that date, and ${ownLength} on this.`);
    }
  }
}

function digestOf(overlays: readonly Overlay[]): string {
  return createHash('sha256').update(overlays.flatMap(batchesOf).join()).digest('base64url');
}

function refusal(reason: string): InvalidProblem {
  return new InvalidProblem(
    inputFault('asOfDate', reason, 'Roll over from another date whose figures are approved there.'),
  );
}
