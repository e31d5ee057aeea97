import { ApiProperty, OmitType, PartialType } from '@nestjs/swagger';
import {
  type BusinessDate,
  DateField,
  MapField,
  NestedField,
  PageQuery,
  TextField,
  WholeNumberField,
} from 'countersign/platform/internal';
import { MAX_DAYS_AFTER } from './deadline.js';

const OPTIONAL = { optional: true, nullable: true, allowEmpty: true };

export class DeadlineRequest {
  @TextField({ description: 'HH:MM' }) time!: string;
  @TextField({ description: 'An IANA name, such as Europe/London.' }) timeZone!: string;

  @WholeNumberField({
    optional: true,
    max: MAX_DAYS_AFTER,
    description: "Business days after the task's date. 0 by default.",
  })
  daysAfter?: number;
}

export class DefinitionRequest {
  @TextField({
    optional: true,
    description: 'Given by the server. The default validator refuses one on creation.',
  })
  id?: string;

  @TextField() name!: string;
  @TextField({ ...OPTIONAL, maxLength: 4000 }) description?: string | null;
  @TextField(OPTIONAL) category?: string | null;
  @TextField({ description: 'simple, 4-eyes, 4-eyes-kpi or a configured type.' }) workflowType!: string;

  @MapField({ optional: true, description: '`reviewers` (or `examiners`) and `approvers` name groups.' })
  workflowVariables?: Readonly<Record<string, unknown>>;

  @DateField() startDate!: BusinessDate;

  @DateField({
    optional: true,
    nullable: true,
    description: 'Included. Without it the definition has no end.',
  })
  endDate?: BusinessDate | null;

  @TextField() server!: string;
  @TextField() cube!: string;

  @TextField({
    optional: true,
    allowEmpty: true,
    maxLength: 1_000_000,
    description: "In our language or Atoti's.",
  })
  scope?: string;

  @TextField({ optional: true, maxItems: 1000, description: 'Names of limit structures.' })
  kpis?: readonly string[];

  @TextField(OPTIONAL) linkedDashboardId?: string | null;
  @NestedField(() => DeadlineRequest, { optional: true, nullable: true }) deadline?: DeadlineRequest | null;

  @TextField({ ...OPTIONAL, description: 'The name of a calendar. Without it, the default one serves.' })
  calendar?: string | null;
}

/** What is left out stays as it is, and `null` clears a field that may be null. */
export class DefinitionChange extends PartialType(DefinitionRequest, { skipNullProperties: false }) {
  @WholeNumberField({ optional: true, description: 'The version that you saw. Another one gives 409.' })
  version?: number;
}

export class DefinitionAnswer extends OmitType(DefinitionRequest, [
  'id',
  'scope',
  'kpis',
  'workflowVariables',
]) {
  @ApiProperty() id!: string;
  @ApiProperty({ description: 'In our own language, however it was written.' }) scope!: string;
  @ApiProperty({ type: [String] }) kpis!: readonly string[];

  @ApiProperty({ type: Object, additionalProperties: { type: 'string' } })
  workflowVariables!: Readonly<Record<string, string>>;

  @ApiProperty() store!: string;
  @ApiProperty() status!: string;
  @ApiProperty() version!: number;
}

export class DefinitionOptions {
  @ApiProperty({ type: [String] }) workflowTypes!: readonly string[];
  @ApiProperty({ description: 'Whether you may create and import definitions.' }) mayCreate!: boolean;
}

export class DefinitionQuery extends PageQuery {
  @TextField({ optional: true, description: 'Without it, deleted definitions are left out.' })
  status?: string;

  @TextField({ optional: true }) server?: string;
  @TextField({ optional: true }) category?: string;
}

export class DefinitionImportResult {
  @ApiProperty() readonly created!: number;
  @ApiProperty() readonly updated!: number;
  @ApiProperty({ type: [String] }) readonly warnings!: readonly string[];
}
