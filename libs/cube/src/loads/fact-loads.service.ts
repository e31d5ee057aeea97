import { randomUUID } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { type FactFault, FactFilesService, type ReadingOptions } from 'countersign/files/internal';
import {
  type BusinessDate,
  InvalidProblem,
  type JobProgress,
  TooLargeProblem,
} from 'countersign/platform/internal';
import type { Caller } from 'countersign/security/internal';
import { FactBatchesService } from '../batches/fact-batches.service.js';
import { FactEngines } from '../engine/fact-engines.js';
import { FactStatesService } from '../facts/fact-states.service.js';
import type { FactValues } from '../facts/fact-values.js';
import { DELETED_COLUMN, tableOf } from '../facts/store-rows.js';
import { Catalogue } from '../model/catalogue.js';
import { CubeSettings } from '../settings/cube-settings.js';
import { controlTotalFaults, readControlTotals } from './control-totals.js';
import { fileColumns, fileSource } from './file-source.js';
import { LoadCommitService } from './load-commit.service.js';
import { type DateSummary, LoadInspection } from './load-inspection.js';
import type { LoadMode } from './load-listeners.js';
import type { LoadSource, LoadTarget } from './load-source.js';
import { loadTarget } from './load-target.js';
import type { Load } from './load.entity.js';
import { datesOf } from './staged-load.js';
import { valuesSource } from './values-source.js';

export interface LoadOrder {
  readonly server: string;
  readonly store: string;
  /** `replace` by default. */
  readonly mode?: LoadMode;
  readonly asOfDate?: BusinessDate;
  /** The feed that delivers the facts. A store that has feeds needs it. */
  readonly feed?: string;
  /** The load is refused unless it has this many rows. */
  readonly expectRows?: number;
  /** The load is refused unless each field has its total, written as `MarketValue:1234.56`. */
  readonly expectTotal?: string | readonly string[];
  /** A UUID, made if it is absent. No two loads can have the same. */
  readonly id?: string;
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: JobProgress) => void;
}

export interface FileLoad extends LoadOrder {
  readonly file: { readonly path: string; readonly name?: string; readonly sha256?: string };
  readonly options?: ReadingOptions;
}

export interface ValuesLoad extends LoadOrder {
  readonly facts: readonly FactValues[];
}

/**
 * Loads facts, all or nothing. Call it outside a transaction, since a large file takes a while.
 *
 * @example await loads.load({ server: 'Risk', store: 'Trades', asOfDate, file: { path } }, caller);
 */
@Injectable()
export class FactLoadsService {
  constructor(
    private readonly catalogue: Catalogue,
    private readonly engines: FactEngines,
    private readonly batches: FactBatchesService,
    private readonly states: FactStatesService,
    private readonly files: FactFilesService,
    private readonly commits: LoadCommitService,
    private readonly settings: CubeSettings,
  ) {}

  async load(order: FileLoad | ValuesLoad, caller: Caller): Promise<Load> {
    const target = this.targetOf(order);
    if ('facts' in order) return this.store(order, target, valuesSource(order.facts, target), {}, caller);
    const { file, options, signal, onProgress } = order;
    return this.files.read(file, { columns: fileColumns(target), options, signal, onProgress }, (facts) =>
      this.store(order, target, fileSource(facts, target), { file: file.name, sha256: file.sha256 }, caller),
    );
  }

  /** Refuses an order that no file could satisfy. An undated store ignores the date. */
  targetOf(order: LoadOrder): LoadTarget {
    const target = loadTarget(this.catalogue.store(order.server, order.store), order);
    readControlTotals(target, order);
    return target;
  }

  private async store(
    order: LoadOrder,
    target: LoadTarget,
    source: LoadSource,
    origin: object,
    caller: Caller,
  ): Promise<Load> {
    const { server, id = randomUUID(), signal, onProgress } = order;
    const { store, mode } = target;
    const { result: batch, warnings } = await source.copy((select) => {
      const marked = `SELECT *, ${mode === 'delete' ? 'TRUE' : 'FALSE'} AS ${DELETED_COLUMN} FROM (${select}) AS loaded`;
      return this.batches.write(server, tableOf(store), { duckDb: marked }, { signal });
    });
    const refuse = async (faults: FactFault[]): Promise<never> => {
      throw new InvalidProblem(await source.errorsAt(faults));
    };
    let isCommitted = false;
    try {
      onProgress?.({ step: 'Checking keys and references' });
      const inspection = new LoadInspection(
        this.batches,
        this.engines.of(server).dialect,
        store,
        batch.id,
        signal,
      );
      const summaries = await inspection.summarise();
      this.checkVectorBound(summaries);
      checkDeliveredDate(target, batch.rows);
      const expected = readControlTotals(target, order);
      const sums = await inspection.sums(expected.totals.map(({ field }) => field));
      const mismatches = controlTotalFaults(expected, batch.rows, sums);
      if (mismatches.length > 0) throw new InvalidProblem(mismatches);
      const repeated =
        mode === 'delete' || batch.rows < 2 ? [] : await inspection.repeatedKeys(summaries.length);
      if (repeated.length > 0) return await refuse(repeated);
      if (batch.rows === 0) warnings.push('The load has no rows.');
      else if (mode !== 'delete')
        warnings.push(
          ...(await inspection.unmatched(await this.states.read(server), datesOf({ summaries }))),
        );

      const outcome = await this.commits.commit({
        ...target,
        id,
        batch,
        summaries,
        inspection,
        warnings,
        origin: { ...origin, expectRows: expected.rows, expectTotal: order.expectTotal },
        caller,
        signal,
        onBatchCommitted: () => void (isCommitted = true),
      });
      return 'faults' in outcome ? await refuse(outcome.faults) : outcome;
    } finally {
      // This leaves a committed batch alone. If it fails too, the lease still ends by itself.
      if (!isCommitted) await this.batches.abandon(batch.id).catch(() => undefined);
    }
  }

  private checkVectorBound(summaries: readonly DateSummary[]): void {
    const { maxVectorLength } = this.settings;
    const long = summaries.flatMap(({ vectors }) => vectors).find(({ length }) => length > maxVectorLength);
    if (!long) return;
    const detail = `A vector of ${long.field.name} has ${long.length} values, and may have ${maxVectorLength}.`;
    throw new TooLargeProblem(detail, 'cube.max-vector-length');
  }
}

/** An empty delivery is how a feed says that it has nothing for a date, so it must say for which. */
function checkDeliveredDate({ feed, mode, asOfDate }: LoadTarget, rows: number): void {
  if (feed === undefined || mode !== 'replace' || rows > 0 || asOfDate !== undefined) return;
  throw new InvalidProblem({
    fieldName: 'asOfDate',
    reason: `The load has no rows, so nothing says which date the feed ${feed} delivers.`,
    action: 'Give the asOfDate.',
  });
}
