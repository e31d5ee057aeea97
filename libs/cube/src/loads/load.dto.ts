import { ApiProperty } from '@nestjs/swagger';
import { ReadingOptions } from 'countersign/files/internal';
import {
  ChoiceField,
  DateField,
  PageQuery,
  TextField,
  WholeNumberField,
} from 'countersign/platform/internal';
import { LOAD_MODES, type LoadMode } from './load-listeners.js';
import type { Load } from './load.entity.js';

export class LoadQuery extends ReadingOptions {
  @DateField({ optional: true, description: "The facts' date, if the file has no column for it." })
  asOfDate?: string;

  @ChoiceField(LOAD_MODES, { optional: true })
  mode?: LoadMode;

  @TextField({
    optional: true,
    description: 'The feed that delivers the facts. A store that has feeds needs it.',
  })
  feed?: string;

  @WholeNumberField({ optional: true, description: 'The load is refused unless it has this many rows.' })
  expectRows?: number;

  @TextField({
    optional: true,
    maxItems: 32,
    description:
      'A field and its total, such as `MarketValue:1234.56`. The load is refused unless each one matches.',
  })
  expectTotal?: string[];
}

export class LoadListQuery extends PageQuery {
  @TextField({ optional: true, description: "Only this feed's loads." })
  feed?: string;
}

export class LoadableStore {
  @TextField() server!: string;
  @TextField() store!: string;
  @ApiProperty({ type: [String], description: 'Those of its feeds that the caller may deliver.' })
  feeds!: readonly string[];
}

export class LoadAnswer implements Load {
  @TextField() id!: string;
  @ChoiceField(LOAD_MODES) mode!: LoadMode;
  @TextField({ optional: true }) feed?: string;
  @ApiProperty({ type: [String], format: 'date' }) dates!: readonly string[];
  @WholeNumberField() rows!: number;
  @ApiProperty({ type: [String] }) warnings!: readonly string[];
  @TextField() loadedBy!: string;
  @ApiProperty({ type: Date }) loadedAt!: Date;
}
