import { ApiProperty } from '@nestjs/swagger';
import { ChoiceField, FlagField, PageQuery, TextField } from 'countersign/platform/internal';
import { INPUT_TYPES, type InputType } from '../executions/adjustment-input.js';

export class SupportedQuery extends PageQuery {
  @TextField({ optional: true }) server?: string;
  @TextField({ optional: true }) cube?: string;
}

class SupportedFilter {
  @TextField() readonly level!: string;
  @TextField() readonly field!: string;
  @TextField() readonly type!: string;

  @FlagField({
    description: 'Unless it is optional, the location or the task must name one member of the level.',
  })
  readonly optional!: boolean;
}

class SupportedInput {
  @TextField() readonly name!: string;
  @ChoiceField(INPUT_TYPES) readonly type!: InputType;
  @FlagField() readonly optional!: boolean;
  @TextField({ optional: true }) readonly description?: string;
}

export class SupportedAdjustment {
  @TextField() readonly type!: string;
  @TextField() readonly name!: string;
  @TextField() readonly kind!: string;
  @TextField() readonly server!: string;
  @TextField() readonly cube!: string;
  @TextField() readonly store!: string;
  @ApiProperty({ type: [String] }) readonly fields!: readonly string[];

  @ApiProperty({ type: [String], description: 'The measures that read those fields.' })
  readonly measures!: readonly string[];

  @ApiProperty({ type: [SupportedFilter] }) readonly filters!: readonly SupportedFilter[];
  @ApiProperty({ type: [SupportedInput] }) readonly inputs!: readonly SupportedInput[];
}
