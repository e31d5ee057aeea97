import { ApiProperty } from '@nestjs/swagger';
import { Drift, FreezeSummary, StaleRecurrence, StaleRollOver } from 'countersign/adjustments/internal';
import { WaiverAnswer } from 'countersign/calendar/internal';
import {
  type BusinessDate,
  DateField,
  FlagField,
  PageQuery,
  TextField,
  WholeNumberField,
} from 'countersign/platform/internal';
import { DecisionButton } from 'countersign/workflow/internal';
import { KpiVerdict } from '../kpis/kpi-source.js';

/** One definition's work on one date. Once it is started, it keeps the terms that it was started with. */
export class SignOffTask {
  @ApiProperty() readonly id!: string;
  @ApiProperty() readonly definitionId!: string;
  @ApiProperty() readonly name!: string;
  @DateField() readonly asOfDate!: BusinessDate;
  @ApiProperty() readonly status!: string;
  @ApiProperty() readonly version!: number;
  @ApiProperty({ type: String, nullable: true }) readonly category!: string | null;
  @ApiProperty() readonly server!: string;
  @ApiProperty() readonly cube!: string;
  @ApiProperty() readonly store!: string;
  @ApiProperty() readonly scope!: string;
  @ApiProperty() readonly workflowType!: string;

  @ApiProperty({ type: Object, additionalProperties: { type: 'string' } })
  readonly workflowVariables!: Readonly<Record<string, string>>;

  @ApiProperty({ type: [String] }) readonly kpis!: readonly string[];

  @ApiProperty({
    type: [KpiVerdict],
    description: 'How the KPIs stood at the start, if its process judged them.',
  })
  readonly kpiVerdicts!: readonly KpiVerdict[];

  @ApiProperty({ description: 'How often it has been frozen. 0 until it is started.' })
  readonly freezes!: number;

  @ApiProperty({ description: 'Whether it counts in the approved view.' }) readonly approved!: boolean;

  @ApiProperty({ description: 'A manager ended it. It holds no facts, and counts in no progress.' })
  readonly cancelled!: boolean;

  @ApiProperty({ description: 'How often it has been approved. Each approval has its evidence.' })
  readonly approvals!: number;

  @ApiProperty({ type: Date, nullable: true }) readonly dueAt!: Date | null;

  @ApiProperty({
    description: 'Whether the live facts differed from the frozen ones when they were last compared.',
  })
  readonly drifted!: boolean;

  @ApiProperty({ type: [WaiverAnswer], description: 'The waived feeds that its latest freeze lacks.' })
  readonly waivers!: readonly WaiverAnswer[];
}

export class TaskAnswer extends SignOffTask {
  @ApiProperty({ description: 'Past its deadline, and not approved.' }) readonly late!: boolean;
  @ApiProperty({ type: FreezeSummary, nullable: true }) readonly freeze!: FreezeSummary | null;
  @ApiProperty({ description: 'Whether you may adjust it now.' }) readonly editable!: boolean;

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

  @ApiProperty({ type: [StaleRecurrence], description: 'How its recurring adjustments are out of date.' })
  readonly staleRecurrences!: readonly StaleRecurrence[];

  @ApiProperty({ type: [StaleRollOver], description: 'Its roll-overs whose source has changed.' })
  readonly staleRollOvers!: readonly StaleRollOver[];

  @ApiProperty({
    type: [String],
    description: 'What an approver should know before deciding, besides its drift.',
  })
  readonly warnings!: readonly string[];

  @ApiProperty({ description: 'Whether you may reassign it, and cancel it while it is not approved.' })
  readonly manageable!: boolean;

  @ApiProperty({
    type: String,
    nullable: true,
    description: 'Why a start or a restart would be refused now, such as a feed that is missing.',
  })
  readonly cannotStart!: string | null;

  @ApiProperty({ description: 'Its date lies in a closed period, so once approved it cannot be reopened.' })
  readonly periodClosed!: boolean;
}

export class SeenVersion {
  @WholeNumberField({ optional: true, description: 'The version that you saw. Another one gives 409.' })
  version?: number;
}

export class TaskCancellation extends SeenVersion {
  @TextField({ maxLength: 10_000, description: 'Why.' }) comment!: string;
}

export class TaskReassignment extends TaskCancellation {
  @TextField({ optional: true, maxLength: 4000, description: 'Groups, with commas between them.' })
  reviewers?: string;

  @TextField({ optional: true, maxLength: 4000, description: 'Groups, with commas between them.' })
  approvers?: string;
}

export class TaskQuery extends PageQuery {
  @DateField({ optional: true }) asOfDate?: BusinessDate;
  @TextField({ optional: true, maxItems: 100 }) status?: string[];
  @TextField({ optional: true }) definitionId?: string;
  @TextField({ optional: true }) server?: string;
  @TextField({ optional: true }) category?: string;
  @FlagField({ optional: true }) late?: boolean;
  @FlagField({ optional: true }) drifted?: boolean;

  @FlagField({
    optional: true,
    description: 'True keeps the tasks that are not approved and that you can move on.',
  })
  waitingForMe?: boolean;
}

export function titleOf({ name, asOfDate }: Pick<SignOffTask, 'name' | 'asOfDate'>): string {
  return `${name} on ${asOfDate}`;
}
