import { IntersectionType, OmitType } from '@nestjs/swagger';
import {
  AmountField,
  ChoiceField,
  DateField,
  NestedField,
  TextField,
  WholeNumberField,
} from 'countersign/platform/internal';
import { ActionRequest } from 'countersign/workflow/internal';
import { MOST_DISPLACED } from '../checks/displaced-limits.js';
import { type Lifecycle, LIFECYCLES, LIMIT_TYPES, type LimitType } from '../inventory/limit.js';
import { VERSION_KINDS } from '../versions/timeline.js';
import { VERSION_STATES } from '../versions/visible-versions.repository.js';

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

  @DateField({
    ...CLEARABLE,
    description:
      'The first day of these terms. By default the as-of date at approval, or the start of a new limit.',
  })
  effectiveDate?: string | null;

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

export class EndingDate {
  @DateField({
    optional: true,
    description:
      'For a deletion or an expiry: the first day without the limit. By default the as-of date at approval.',
  })
  effectiveDate?: string;
}

export class LimitAction extends IntersectionType(ActionRequest, EndingDate) {}

class ValuesAnswer extends OmitType(CreateLimitRequest, ['id', 'structureId', 'comment', 'effectiveDate']) {}

export class LimitVersionAnswer extends ValuesAnswer {
  @WholeNumberField({ description: 'From 1, in the order of approval.' }) version!: number;
  @ChoiceField(VERSION_KINDS) kind!: string;
  @DateField() effectiveDate!: string;
  @DateField({ nullable: true, description: 'The day before the next version.' }) effectiveUntil!:
    string | null;
  @ChoiceField(VERSION_STATES) state!: string;
  @TextField({ nullable: true }) proposedBy!: string | null;
  @TextField({ nullable: true }) proposedAt!: string | null;
  @TextField({ nullable: true }) approvedBy!: string | null;
  @TextField({ nullable: true }) approvedAt!: string | null;
}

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
  @DateField({ nullable: true, description: 'The date that its maker named.' }) effectiveDate!: string | null;
  @DateField({
    nullable: true,
    description: 'If it were approved now, the first past day whose terms it would set.',
  })
  restatesFrom!: string | null;
  @NestedField(() => ValuesAnswer, {
    nullable: true,
    description: 'The approved values of the date that an edit names.',
  })
  replaces!: ValuesAnswer | null;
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
  @WholeNumberField({ nullable: true, description: 'The version whose terms these are.' }) limitVersion!:
    number | null;
  @DateField({ nullable: true, description: 'The date of that version.' }) effectiveDate!: string | null;
  @NestedField(() => LimitVersionAnswer, {
    nullable: true,
    description: 'The next approved change whose date has not come.',
  })
  scheduled!: LimitVersionAnswer | null;
  @NestedField(() => ProposalAnswer, { nullable: true }) proposal!: ProposalAnswer | null;
}
