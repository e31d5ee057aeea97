import { ApiProperty } from '@nestjs/swagger';
import type { Variables } from '../expressions/variables.js';

export class DecisionButton {
  @ApiProperty() name!: string;
  @ApiProperty({ description: 'The `action` that presses it.' }) workflowKey!: string;

  @ApiProperty({ type: Object, additionalProperties: { type: 'string' } })
  style!: Readonly<Record<string, string>>;

  @ApiProperty({ type: [String], description: 'What it needs: `comment`, `version` or names of variables.' })
  requires!: readonly string[];

  @ApiProperty({
    required: false,
    description: 'Whom you stand in for, if only their delegation gives you the button.',
  })
  onBehalfOf?: string;
}

export class FieldChoice {
  @ApiProperty() id!: string;
  @ApiProperty() name!: string;
}

export class FormField {
  @ApiProperty({ description: 'Its key in `variables`.' }) id!: string;
  @ApiProperty() name!: string;
  @ApiProperty() type!: string;
  @ApiProperty() required!: boolean;

  @ApiProperty({ type: [FieldChoice], description: 'The choices of an enum.' })
  values!: readonly FieldChoice[];
}

export class WorkflowStatus {
  @ApiProperty() status!: string;
  @ApiProperty() version!: number;
  @ApiProperty() editable!: boolean;
  @ApiProperty({ type: [DecisionButton] }) decisionButtons!: readonly DecisionButton[];

  @ApiProperty({ type: [FormField], description: 'The variables that an action may set.' })
  fields!: readonly FormField[];

  @ApiProperty({
    type: String,
    nullable: true,
    required: false,
    description:
      'Why you cannot give the approval that it waits for. Null if you can, or if it waits for none.',
  })
  cannotApprove?: string | null;
}

export class HistoryEntry {
  @ApiProperty() version!: number;
  @ApiProperty() at!: Date;
  @ApiProperty() user!: string;

  @ApiProperty({
    type: String,
    nullable: true,
    description: 'Whom the user stood in for, as their delegate.',
  })
  onBehalfOf?: string | null;

  @ApiProperty() action!: string;
  @ApiProperty({ type: String, nullable: true }) previousStatus!: string | null;
  @ApiProperty() status!: string;
  @ApiProperty({ type: String, nullable: true }) comment!: string | null;
  @ApiProperty({ type: Object, description: 'What the caller set with the action.' }) variables!: Variables;
  @ApiProperty({ type: Object, description: 'What else the step changed.' }) details!: Variables;
}

export class WorkflowDiagram {
  @ApiProperty() process!: string;
  @ApiProperty() processVersion!: number;
  @ApiProperty({ description: 'The BPMN file of the version that the object runs on.' }) xml!: string;

  @ApiProperty({ type: [String], description: 'The ids of the elements at which it waits, or ended.' })
  currentElements!: readonly string[];
}

export class ProcessSummary {
  @ApiProperty() id!: string;
  @ApiProperty() name!: string;
  @ApiProperty() version!: number;
  @ApiProperty({ type: [String] }) statuses!: string[];
}
