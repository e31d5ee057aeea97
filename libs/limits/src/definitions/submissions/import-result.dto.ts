import {
  FlagField,
  NestedField,
  TextField,
  type ValidationError,
  WholeNumberField,
} from 'countersign/platform/internal';
import type { RowChange } from './row-changes.dto.js';

export class FaultAnswer implements ValidationError {
  @TextField({ maxLength: 10_000 }) reason!: string;
  @TextField({ maxLength: 10_000 }) action!: string;
  @WholeNumberField({ optional: true, description: 'The record, from 0.' }) index?: number;
  @WholeNumberField({ optional: true }) line?: number;
  @WholeNumberField({ optional: true }) column?: number;
  @TextField({ optional: true }) fieldName?: string;
}

export class ImportResult {
  @WholeNumberField() created!: number;
  @WholeNumberField() updated!: number;
  @WholeNumberField() unchanged!: number;

  @WholeNumberField({ description: 'Of the created and updated, those that await approval.' })
  pending!: number;

  @WholeNumberField({ description: 'Invalid rows that were left out, where errors do not refuse the file.' })
  skipped!: number;

  @FlagField() dryRun!: boolean;
  @TextField({ maxItems: 2000, maxLength: 10_000 }) warnings!: readonly string[];
  @NestedField(() => FaultAnswer, { maxItems: 1_000_000 }) validationErrors!: readonly ValidationError[];
}

/** What became of a submission. `ids` are those of its valid rows, changed or not. */
export interface Accepted extends Omit<ImportResult, 'dryRun' | 'skipped' | 'warnings'> {
  readonly ids: readonly string[];
  readonly warnings: readonly string[];
  readonly changes?: readonly RowChange[];
}
