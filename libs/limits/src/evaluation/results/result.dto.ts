import { type Waiver, WaiverAnswer } from 'countersign/calendar/internal';
import {
  AmountField,
  ChoiceField,
  DateField,
  FlagField,
  MapField,
  NestedField,
  TextField,
  WholeNumberField,
} from 'countersign/platform/internal';
import type { LimitType } from '../../definitions/inventory/limit.js';
import {
  PROVISIONAL_STATUSES,
  type ProvisionalStatus,
  RESULT_STATUSES,
  type ResultStatus,
} from '../../rules/judge-value.js';
import type { MissingFeed } from '../../rules/place-judge.js';
import { membersOf } from '../../rules/place.js';
import type { Counts } from './counts.js';
import { type Trigger, TRIGGERS } from './evaluation.js';
import { type Input, INPUTS } from './input-changes.repository.js';
import { LimitTypeField, LimitVersionField } from './limit-terms-fields.js';
import type { RecordedResult } from './result-details.js';

export class ResultCounts implements Counts {
  @WholeNumberField() PASS!: number;
  @WholeNumberField() WARNING!: number;
  @WholeNumberField() BREACH!: number;
  @WholeNumberField() NO_DATA!: number;
  @WholeNumberField() ERROR!: number;
  @WholeNumberField({ optional: true, description: 'Given only where a store has feeds.' })
  INCOMPLETE?: number;
}

export class EvaluationHeading {
  @TextField() id!: string;
  @DateField() asOfDate!: string;
  @ChoiceField(TRIGGERS) trigger!: Trigger;
  @TextField() requestedBy!: string;
  @TextField({ description: 'An ISO 8601 time.' }) evaluatedAt!: Date;

  @NestedField(() => ResultCounts, {
    nullable: true,
    description:
      'In a list it is null if some results are hidden from you. The evaluation itself gives your counts.',
  })
  counts!: Counts | null;
}

export class EvaluationAnswer extends EvaluationHeading {
  @NestedField(() => ResultCounts) declare counts: Counts;
  @TextField({ maxItems: 100_000 }) structureIds!: string[];
  @TextField({ maxItems: 100_000, maxLength: 10_000 }) warnings!: string[];
}

export class MissingFeedAnswer implements MissingFeed {
  @TextField() store!: string;
  @TextField() feed!: string;
  @ChoiceField(['AWAITED', 'LATE']) status!: MissingFeed['status'];
}

/** What a result has only where it applies. */
export class ResultRemarks {
  @ChoiceField(PROVISIONAL_STATUSES, {
    optional: true,
    description: 'If the status is INCOMPLETE, that of the facts so far.',
  })
  provisionalStatus?: ProvisionalStatus;
  @NestedField(() => MissingFeedAnswer, {
    optional: true,
    maxItems: 10_000,
    description: 'Why the status is INCOMPLETE.',
  })
  missingFeeds?: readonly MissingFeed[];
  @NestedField(() => WaiverAnswer, {
    optional: true,
    maxItems: 10_000,
    description: 'The feeds without which it was judged.',
  })
  waivers?: readonly Waiver[];
  @FlagField({
    optional: true,
    description: 'The place was recorded in breach on this date, and a restatement has cleared that.',
  })
  isRestated?: boolean;
}

export class ResultAnswer extends ResultRemarks implements RecordedResult {
  @TextField() limitId!: string;
  @LimitTypeField() limitType!: LimitType | null;
  @LimitVersionField() limitVersion!: number | null;
  @TextField() structureId!: string;
  @TextField() structureName!: string;
  @TextField({ description: 'The place, as a scope.', maxLength: 100_000 }) location!: string;
  @MapField({ description: 'The one member on each level that is not totalled.' }) members!: Record<
    string,
    string
  >;
  @AmountField({ nullable: true }) value!: string | null;
  @AmountField() limitValue!: string;
  @AmountField({ nullable: true }) headroom!: string | null;
  @AmountField({ nullable: true, description: '1 is full.' }) utilization!: string | null;
  @ChoiceField(RESULT_STATUSES) status!: ResultStatus;
  @TextField({ nullable: true, maxLength: 10_000, description: 'Why the status is ERROR.' }) error!:
    string | null;
}

export class DatedResultAnswer extends ResultAnswer {
  @DateField() asOfDate!: string;
  @TextField() evaluationId!: string;
}

export class HistoryAnswer {
  @NestedField(() => DatedResultAnswer, { maxItems: 1000, description: 'One for each date, oldest first.' })
  results!: DatedResultAnswer[];
}

export class StructureName {
  @TextField() structureId!: string;
  @TextField() structureName!: string;
}

export class StaleStructure extends StructureName {
  @TextField({ description: 'The ISO 8601 time of its last evaluation of the date.' }) evaluatedAt!: Date;
  @ChoiceField(INPUTS, { maxItems: INPUTS.length, description: 'What has changed since.' }) changed!: Input[];
}

export class OverviewAnswer {
  @DateField() asOfDate!: string;
  @NestedField(() => ResultCounts) counts!: Counts;
  @TextField({ nullable: true, description: 'The ISO 8601 time of the last evaluation of the date.' })
  evaluatedAt!: Date | null;
  @NestedField(() => StructureName, {
    maxItems: 100_000,
    description: 'Active structures with no evaluation of the date. The counts say nothing of them.',
  })
  notEvaluated!: StructureName[];
  @NestedField(() => StaleStructure, {
    maxItems: 100_000,
    description: 'Structures whose limits or facts have changed since. The counts hold their older results.',
  })
  stale!: StaleStructure[];
  @TextField({ maxItems: 100_000, maxLength: 10_000 }) warnings!: string[];
}

/** It has the keys that the summary was asked for by. */
export class SummaryRow {
  @TextField({ optional: true, nullable: true }) group?: string | null;
  @TextField({ optional: true }) structureId?: string;
  @TextField({ optional: true }) structureName?: string;
  @TextField({ optional: true }) measure?: string;
  @TextField({ optional: true, description: 'The levels that the places name, joined by |.' }) level?: string;
  @ChoiceField(RESULT_STATUSES, { optional: true }) status?: ResultStatus;
  @MapField({ optional: true, description: 'Null where a level is totalled.' }) members?: Record<
    string,
    string | null
  >;
  @NestedField(() => ResultCounts) counts!: Counts;
  @AmountField({ nullable: true }) peakUtilization!: string | null;
}

export function answerOf(
  { structureId, structureName }: { readonly structureId: string; readonly structureName: string },
  result: RecordedResult,
): ResultAnswer {
  const { limitId, location, value, limitValue, headroom, utilization, status, error } = result;
  return {
    limitId,
    limitType: result.limitType ?? null,
    limitVersion: result.limitVersion ?? null,
    structureId,
    structureName,
    location,
    members: membersOf(location),
    value,
    limitValue,
    headroom,
    utilization,
    status,
    error,
    ...(result.missingFeeds && {
      provisionalStatus: result.provisionalStatus,
      missingFeeds: result.missingFeeds,
    }),
    ...(result.waivers && { waivers: result.waivers }),
    ...(result.isRestated && { isRestated: true }),
  };
}
