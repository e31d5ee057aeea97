import { ApiProperty } from '@nestjs/swagger';
import { ReadingOptions } from 'countersign/files/internal';
import { ChoiceField, DateField, TextField, WholeNumberField } from 'countersign/platform/internal';
import { LOAD_MODES, type LoadMode } from './load-listeners.js';
import type { Load } from './load.entity.js';

export class LoadQuery extends ReadingOptions {
  @DateField({ optional: true, description: "The facts' date, if the file has no column for it." })
  asOfDate?: string;

  @ChoiceField(LOAD_MODES, { optional: true })
  mode?: LoadMode;
}

export class LoadAnswer implements Load {
  @TextField() id!: string;
  @ChoiceField(LOAD_MODES) mode!: LoadMode;
  @ApiProperty({ type: [String], format: 'date' }) dates!: readonly string[];
  @WholeNumberField() rows!: number;
  @ApiProperty({ type: [String] }) warnings!: readonly string[];
  @TextField() loadedBy!: string;
  @ApiProperty({ type: Date }) loadedAt!: Date;
}
