import { OmitType } from '@nestjs/swagger';
import {
  AmountField,
  ChoiceField,
  DateField,
  NestedField,
  TextField,
  WholeNumberField,
} from 'countersign/platform/internal';
import { MOST_DISPLACED } from '../checks/displaced-limits.js';
import { type Lifecycle, LIFECYCLES, LIMIT_TYPES, type LimitType } from '../inventory/limit.js';

/** The cube bounds a scope by a setting of its own. */
const SCOPE = { maxLength: 10_000_000, allowEmpty: true };
export const PRECEDENCE = { min: -1_000_000_000, max: 1_000_000_000 };
const CLEARABLE = { optional: true, nullable: true };

class OptionalLimitFields {
  @TextField(CLEARABLE) name?: string | null;
  @ChoiceField(LIMIT_TYPES, { optional: true }) limitType?: LimitType;
  @DateField({ ...CLEARABLE, description: 'The last day in force.' }) endDate?: string | null;

  @TextField({ ...CLEARABLE, description: 'The official limit that a temporary one varies.' })
  sourceLimitId?: string | null;

  @WholeNumberField({ ...PRECEDENCE, optional: true }) precedence?: number;
  @TextField({ optional: true, maxLength: 4000, description: 'Why, for the history.' }) comment?: string;
}

export class CreateLimitRequest extends OptionalLimitFields {
  @TextField({ optional: true, description: 'Generated if absent.' }) id?: string;
  @TextField() structureId!: string;
  @TextField(SCOPE) scope!: string;
  @AmountField() limitValue!: string;
  @DateField() startDate!: string;
}

export class EditLimitRequest extends OptionalLimitFields {
  @TextField({ optional: true, description: 'It cannot change.' }) structureId?: string;
  @TextField({ ...SCOPE, optional: true }) scope?: string;
  @AmountField({ optional: true }) limitValue?: string;
  @DateField({ optional: true }) startDate?: string;

  @WholeNumberField({ optional: true, description: 'The version that you saw. Another one gives 409.' })
  version?: number;
}

class ValuesAnswer extends OmitType(CreateLimitRequest, ['id', 'structureId', 'comment']) {}

class RejectionAnswer {
  @TextField() rejectedBy!: string;
  @TextField() rejectedAt!: string;
  @TextField({ nullable: true, maxLength: 4000 }) comment!: string | null;
}

class DisplacedLimit extends ValuesAnswer {
  @TextField() id!: string;
}

class ProposalAnswer extends ValuesAnswer {
  @ChoiceField(['CREATE', 'EDIT', 'DELETE']) kind!: string;
  @TextField() proposedBy!: string;
  @TextField() proposedAt!: string;
  @NestedField(() => RejectionAnswer, { nullable: true, description: 'Set until the proposal is edited.' })
  rejection!: RejectionAnswer | null;
  @NestedField(() => DisplacedLimit, {
    maxItems: MOST_DISPLACED,
    description: 'The approved limits that govern now where this one would, whatever it names as its source.',
  })
  displaces!: DisplacedLimit[];
  @TextField({ maxItems: 100, maxLength: 10_000, description: 'What its approver should know.' })
  warnings!: string[];
}

export class LimitAnswer extends ValuesAnswer {
  @TextField() id!: string;
  @TextField() structureId!: string;
  @ChoiceField(LIFECYCLES) lifecycle!: Lifecycle;
  @TextField() status!: string;
  @WholeNumberField() version!: number;
  @NestedField(() => ProposalAnswer, { nullable: true }) proposal!: ProposalAnswer | null;
}
