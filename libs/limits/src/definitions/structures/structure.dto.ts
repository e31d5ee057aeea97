import { OmitType, PartialType } from '@nestjs/swagger';
import {
  AmountField,
  ChoiceField,
  FlagField,
  MapField,
  TextField,
  WholeNumberField,
} from 'countersign/platform/internal';
import {
  KPI_TYPES,
  type KpiType,
  POLLING_FREQUENCIES,
  type PollingFrequency,
  STRUCTURE_STATUSES,
} from '../inventory/structure.js';

const CLEARABLE = { optional: true, nullable: true };
export class CreateStructureRequest {
  @TextField({ optional: true, description: 'Generated if absent.' }) id?: string;
  @TextField() name!: string;
  @TextField(CLEARABLE) group?: string | null;
  @TextField({ ...CLEARABLE, maxLength: 4000 }) comment?: string | null;
  @TextField() server!: string;
  @TextField() cube!: string;
  @TextField() measure!: string;
  @TextField({ maxItems: 100, maxLength: 1000 }) scopeKeys!: string[];
  @ChoiceField(POLLING_FREQUENCIES) pollingFrequency!: PollingFrequency;
  @ChoiceField(KPI_TYPES) kpiType!: KpiType;
  @FlagField({ optional: true }) absoluteValue?: boolean;
  @AmountField({ ...CLEARABLE, description: 'In percent.' }) warningThreshold?: string | null;
  @TextField({ optional: true, description: 'StraightThrough by default.' }) workflowType?: string;

  @MapField({ optional: true, description: 'Text by name, such as {"Approvers": "MANAGERS"}.' })
  workflowParameters?: Record<string, string>;

  @TextField({ optional: true }) exceptionWorkflow?: string;
  @TextField(CLEARABLE) dashboardId?: string | null;
}

export class EditStructureRequest extends PartialType(OmitType(CreateStructureRequest, ['id'])) {
  @WholeNumberField({ optional: true, description: 'The version that you saw. Another one gives 409.' })
  version?: number;
}

export class StructureAnswer extends OmitType(CreateStructureRequest, ['id']) {
  @TextField() id!: string;
  @ChoiceField(STRUCTURE_STATUSES) status!: string;
  @WholeNumberField() version!: number;

  @WholeNumberField({ description: 'Its limits that you may see, leaving out deleted and expired ones.' })
  limitCount!: number;
}

export class WorkflowTypesAnswer {
  @TextField({ maxItems: 1000 }) workflowTypes!: string[];
  @TextField({ maxItems: 1000 }) exceptionWorkflows!: string[];
}
