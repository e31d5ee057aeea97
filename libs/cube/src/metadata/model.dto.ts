import { ApiProperty } from '@nestjs/swagger';
import { ChoiceField, FlagField, TextField, WholeNumberField } from 'countersign/platform/internal';

const LEVEL_TYPES = ['REGULAR', 'TIME'] as const;

export class FieldAnswer {
  @TextField() name!: string;
  @TextField({ description: 'As the configuration writes it, such as `decimal(18,4)`.' }) type!: string;
}

class ParentChildAnswer {
  @TextField() child!: string;
  @TextField() parent!: string;
  @WholeNumberField() depth!: number;
}

class FeedDueAnswer {
  @TextField({ description: 'As HH:mm.' }) time!: string;
  @TextField() timeZone!: string;
  @WholeNumberField({ description: "Business days after the facts' date." }) daysAfter!: number;
}

class FeedAnswer {
  @TextField() name!: string;
  @ApiProperty({ type: FeedDueAnswer, nullable: true }) due!: FeedDueAnswer | null;
  @TextField({ nullable: true }) calendar!: string | null;
}

export class StoreAnswer {
  @TextField() name!: string;
  @ApiProperty({ type: [FieldAnswer] }) fields!: readonly FieldAnswer[];
  @ApiProperty({ type: [String] }) key!: readonly string[];
  @TextField({ nullable: true }) asOfField!: string | null;
  @ApiProperty({ type: [String], description: 'The stores that it refers to.' })
  references!: readonly string[];
  @ApiProperty({ type: ParentChildAnswer, nullable: true }) parentChild!: ParentChildAnswer | null;
  @ApiProperty({ type: [FeedAnswer], required: false, description: 'Absent if the store has none.' })
  feeds?: readonly FeedAnswer[];
}

class CubeSummary {
  @TextField() name!: string;
  @TextField() store!: string;
}

export class ServerAnswer {
  @TextField() name!: string;
  @TextField() engine!: string;
  @ApiProperty({ type: [StoreAnswer] }) stores!: readonly StoreAnswer[];
  @ApiProperty({ type: [CubeSummary] }) cubes!: readonly CubeSummary[];
}

export class LevelAnswer {
  @TextField({ description: 'The name for queries and scopes.' }) name!: string;
  @TextField() caption!: string;
  @ChoiceField(LEVEL_TYPES) type!: string;
  @TextField({ description: 'The type of its members.' }) fieldType!: string;
  @ApiProperty({ type: [String] }) properties!: readonly string[];
}

class HierarchyAnswer {
  @TextField() name!: string;
  @FlagField({ description: 'It has no AllMember.' }) slicing!: boolean;
  @ApiProperty({ type: [LevelAnswer] }) levels!: readonly LevelAnswer[];
}

class DimensionAnswer {
  @TextField() name!: string;
  @ChoiceField(LEVEL_TYPES) type!: string;
  @ApiProperty({ type: [HierarchyAnswer] }) hierarchies!: readonly HierarchyAnswer[];
}

export class MeasureAnswer {
  @TextField() name!: string;
  @TextField({ description: 'Such as `sum` or `value-at-risk`.' }) kind!: string;
  @FlagField({ description: 'A total is the sum of its parts.' }) additive!: boolean;
  @TextField() formatString!: string;
  @TextField({ nullable: true, maxLength: 4000 }) formula!: string | null;
  @FlagField({ description: 'Saved through the API, and not configured.' }) saved!: boolean;
}

export class CubeAnswer extends CubeSummary {
  @TextField() server!: string;
  @ApiProperty({ type: [DimensionAnswer] }) dimensions!: readonly DimensionAnswer[];
  @ApiProperty({ type: [MeasureAnswer] }) measures!: readonly MeasureAnswer[];
  @ApiProperty({ type: [FieldAnswer], description: 'What a drill-through can ask for.' })
  fields!: readonly FieldAnswer[];
}

export class FormulaRequest {
  @TextField({ maxLength: 4000, description: 'Such as `abs([A] - [B])`.' }) formula!: string;
}
