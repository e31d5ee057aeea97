import { ApiProperty } from '@nestjs/swagger';
import { FlagField, TextField, type ValidationError, WholeNumberField } from 'countersign/platform';

export class ImportResult {
  @WholeNumberField() created!: number;
  @WholeNumberField() updated!: number;
  @WholeNumberField() unchanged!: number;

  @WholeNumberField({ description: 'Of the created and updated, those that await approval.' })
  pending!: number;

  @WholeNumberField({ description: 'Invalid rows that were left out, where errors do not refuse the file.' })
  skipped!: number;

  @FlagField() dryRun!: boolean;

  @TextField({ maxItems: 100, maxLength: 1000 })
  warnings!: readonly string[];

  @ApiProperty({ type: [Object] })
  validationErrors!: readonly ValidationError[];
}

/** What became of a submission. `ids` are those of its valid rows, changed or not. */
export interface Accepted extends Omit<ImportResult, 'dryRun' | 'skipped' | 'warnings'> {
  readonly ids: readonly string[];
  readonly warnings?: readonly string[];
}
