import { ReadingOptions } from 'countersign/files/internal';
import {
  FlagField,
  NestedField,
  TextField,
  type ValidationError,
  WholeNumberField,
} from 'countersign/platform/internal';
import { FaultAnswer, ImportResult } from '../submissions/import-result.dto.js';
import { MOST_CHANGES, RowChange } from '../submissions/row-changes.dto.js';

export class ImportOptions extends ReadingOptions {
  @FlagField({ optional: true, description: 'Validate and count, and store nothing.' }) dryRun?: boolean;
  @TextField({ optional: true, maxLength: 4000, description: 'Why, for the history.' }) comment?: string;
}

class PreviewRow {
  @WholeNumberField() line!: number;
  @TextField({ maxItems: 100, maxLength: 301, allowEmpty: true }) cells!: readonly string[];
}

export class ImportPreview {
  @NestedField(() => ImportResult, { nullable: true, description: 'Null if the file would be refused.' })
  outcome!: ImportResult | null;

  @NestedField(() => FaultAnswer, { maxItems: 1_000_000 }) faults!: readonly ValidationError[];
  @NestedField(() => RowChange, {
    maxItems: MOST_CHANGES,
    description: 'Old beside new. New objects come last.',
  })
  changes!: readonly RowChange[];
  @NestedField(() => PreviewRow) header!: PreviewRow;

  @NestedField(() => PreviewRow, { maxItems: 200, description: 'Those with faults, or else the first ones.' })
  rows!: readonly PreviewRow[];

  @WholeNumberField({ description: 'Of the whole file.' }) rowCount!: number;
}
