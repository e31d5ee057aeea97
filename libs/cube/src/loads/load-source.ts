import type { FactFault } from 'countersign/files/internal';
import type { BusinessDate, ValidationError } from 'countersign/platform/internal';
import type { Store } from '../model/model.js';
import type { LoadMode } from './load-listeners.js';

export interface LoadTarget {
  readonly store: Store;
  readonly mode: LoadMode;
  readonly asOfDate?: BusinessDate;
  readonly feed?: string;
}

/** Where a load's rows come from. */
export interface LoadSource {
  /** Gives `store` a DuckDB `SELECT` of all the store's fields, typed. It may call it again if that fails. */
  copy<Result>(store: (select: string) => Promise<Result>): Promise<{ result: Result; warnings: string[] }>;
  /** Places faults that were found in the stored rows. */
  errorsAt(faults: readonly FactFault[]): Promise<ValidationError[]>;
}
