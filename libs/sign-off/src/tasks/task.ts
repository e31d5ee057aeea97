import { ApiProperty } from '@nestjs/swagger';
import { Drift, FreezeSummary } from 'countersign/adjustments';
import { type BusinessDate, DateField, FlagField, PageQuery, TextField } from 'countersign/platform';
import { DecisionButton } from 'countersign/workflow';
import { KpiVerdict } from '../kpis/kpi-source.js';

/** The kind of workflow subject, and the `objectType` of its audit entries. */
export const TASK = 'sign-off-task';

/** One definition's work on one date. Once it is started, it keeps the terms that it was started with. */
export class SignOffTask {
  @ApiProperty()
  readonly id!: string;

  @ApiProperty()
  readonly definitionId!: string;

  @ApiProperty()
  readonly name!: string;

  @DateField()
  readonly asOfDate!: BusinessDate;

  @ApiProperty()
  readonly status!: string;

  @ApiProperty()
  readonly version!: number;

  @ApiProperty({ type: String, nullable: true })
  readonly category!: string | null;

  @ApiProperty()
  readonly server!: string;

  @ApiProperty()
  readonly cube!: string;

  @ApiProperty()
  readonly store!: string;

  @ApiProperty()
  readonly scope!: string;

  @ApiProperty()
  readonly workflowType!: string;

  @ApiProperty({ type: Object, additionalProperties: { type: 'string' } })
  readonly workflowVariables!: Readonly<Record<string, string>>;

  @ApiProperty({ type: [String] })
  readonly kpis!: readonly string[];

  @ApiProperty({
    type: [KpiVerdict],
    description: 'How the KPIs stood at the start, if its process judged them.',
  })
  readonly kpiVerdicts!: readonly KpiVerdict[];

  @ApiProperty({ description: 'How often it has been frozen. 0 until it is started.' })
  readonly freezes!: number;

  @ApiProperty({ description: 'Whether it counts in the approved view.' })
  readonly approved!: boolean;

  @ApiProperty({ description: 'How often it has been approved. Each approval has its evidence.' })
  readonly approvals!: number;

  @ApiProperty({ type: Date, nullable: true })
  readonly dueAt!: Date | null;

  @ApiProperty({
    description: 'Whether the live facts differed from the frozen ones when they were last compared.',
  })
  readonly drifted!: boolean;
}

export class TaskAnswer extends SignOffTask {
  @ApiProperty({ description: 'Past its deadline, and not approved.' })
  readonly late!: boolean;

  @ApiProperty({ type: FreezeSummary, nullable: true })
  readonly freeze!: FreezeSummary | null;

  @ApiProperty({ description: 'Whether you may adjust it now.' })
  readonly editable!: boolean;

  @ApiProperty({ type: [DecisionButton], description: 'The buttons that you may press.' })
  readonly decisionButtons!: readonly DecisionButton[];
}

export class TaskDetail extends TaskAnswer {
  @ApiProperty({
    type: Drift,
    nullable: true,
    description: 'Null before the start, and while its server is down.',
  })
  readonly drift!: Drift | null;
}

export class TaskQuery extends PageQuery {
  @DateField({ optional: true })
  asOfDate?: BusinessDate;

  @TextField({ optional: true, maxItems: 100 })
  status?: string[];

  @TextField({ optional: true })
  definitionId?: string;

  @TextField({ optional: true })
  server?: string;

  @TextField({ optional: true })
  category?: string;

  @FlagField({ optional: true })
  late?: boolean;

  @FlagField({ optional: true })
  drifted?: boolean;

  @FlagField({
    optional: true,
    description: 'True keeps the tasks that are not approved and that you can move on.',
  })
  waitingForMe?: boolean;
}

export function titleOf({ name, asOfDate }: Pick<SignOffTask, 'name' | 'asOfDate'>): string {
  return `${name} on ${asOfDate}`;
}
