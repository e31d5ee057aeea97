import { ApiProperty } from '@nestjs/swagger';
import { DateField, MapField, PageQuery, TextField } from 'countersign/platform/internal';

export class BookNode {
  @TextField({ maxLength: 1000 }) name!: string;
  @ApiProperty({ type: () => [BookNode], required: false }) children?: readonly BookNode[];
}

class TreeChoice {
  @TextField() server!: string;
  @TextField({ description: 'A store that has `parent-child`.' }) store!: string;
  @DateField({ optional: true, description: 'For a dated tree. By default its latest date.' })
  asOfDate?: string;
}

export class TreeQuery extends TreeChoice {
  @TextField({ optional: true }) branch?: string;
}

export class TreeAnswer {
  @DateField({ nullable: true }) asOfDate!: string | null;
  @ApiProperty({ type: [BookNode] }) roots!: readonly BookNode[];
}

export class BookMoveRequest extends TreeChoice {
  @TextField({ description: 'It is made if it does not exist.' }) branch!: string;

  @ApiProperty({ type: BookNode, description: 'The changed tree, or a part of it. Its root is not moved.' })
  @MapField()
  tree!: object;
}

class MovedNode {
  @TextField() name!: string;
  @TextField() parent!: string;
  @TextField({ nullable: true }) formerParent!: string | null;
}

class IgnoredNodeAnswer {
  @TextField() name!: string;
  @TextField({ nullable: true }) parent!: string | null;
  @TextField({ description: '`UNKNOWN_NODE`, `UNKNOWN_PARENT` or `OUTSIDE_RESTRICTIONS`.' }) reason!: string;
}

export class BookMoveAnswer {
  @DateField({ nullable: true }) asOfDate!: string | null;
  @ApiProperty({ type: [MovedNode] }) moved!: readonly MovedNode[];
  @ApiProperty({ type: [IgnoredNodeAnswer] }) ignored!: readonly IgnoredNodeAnswer[];
}

export class BranchQuery extends PageQuery {
  @TextField({ optional: true }) server?: string;
}

export class BranchSummary {
  @TextField() server!: string;
  @TextField() name!: string;
  @TextField() owner!: string;
  @ApiProperty({ type: Date }) changedAt!: Date;
}

class BranchMove {
  @TextField() store!: string;
  @DateField({ nullable: true }) asOfDate!: string | null;
  @TextField() name!: string;
  @TextField() parent!: string;
}

export class BranchAnswer extends BranchSummary {
  @ApiProperty({ type: [BranchMove] }) moves!: readonly BranchMove[];
}
