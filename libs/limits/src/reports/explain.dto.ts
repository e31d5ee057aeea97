import {
  AmountField,
  ChoiceField,
  DateField,
  MapField,
  NestedField,
  PageQuery,
  TextField,
  WholeNumberField,
} from 'countersign/platform/internal';
import type { LimitType } from '../definitions/inventory/limit.js';
import { LimitTypeField, LimitVersionField } from '../evaluation/results/limit-terms-fields.js';
import { MissingFeedAnswer, ResultAnswer, ResultRemarks } from '../evaluation/results/result.dto.js';
import { GOVERNING_RULES, type GoverningRule } from '../rules/governing-limit.js';
import { RESULT_STATUSES, type ResultStatus } from '../rules/judge-value.js';
import type { MissingFeed } from '../rules/place-judge.js';

const MOST_LISTED = 1000;

export class ExplainQuery {
  @TextField({ maxLength: 100_000, description: "A result's or an incident's `location`." })
  location!: string;

  @DateField({ optional: true, description: 'The as-of date by default.' }) asOfDate?: string;

  @TextField({ optional: true, description: 'The level of the contributors. By default, the next one down.' })
  level?: string;

  @WholeNumberField({
    optional: true,
    min: 1,
    max: MOST_LISTED,
    description: 'How many contributors and changes.',
  })
  top: number = 10;

  @WholeNumberField({ optional: true, min: 1, max: MOST_LISTED, description: 'How many dates of history.' })
  dates: number = 30;
}

export class OverruledLimit {
  @TextField() limitId!: string;
  @AmountField() limitValue!: string;
  @ChoiceField(GOVERNING_RULES, { description: 'The rule by which the governing limit beats it.' })
  rule!: GoverningRule;
}

export class Contributor {
  @TextField() member!: string;
  @AmountField({ description: 'The measure there, with its sign.' }) value!: string;
}

export class ContributorChange {
  @TextField() member!: string;
  @AmountField({ nullable: true }) valueBefore!: string | null;
  @AmountField({ nullable: true }) value!: string | null;
  @AmountField() change!: string;
}

export class ChangeSince {
  @DateField({ description: 'The date before that has facts.' }) asOfDate!: string;
  @AmountField({ nullable: true }) valueBefore!: string | null;
  @AmountField({ nullable: true }) change!: string | null;
  @NestedField(() => MissingFeedAnswer, {
    optional: true,
    maxItems: MOST_LISTED,
    description: 'The feeds that the earlier date lacks.',
  })
  missingFeeds?: readonly MissingFeed[];
  @NestedField(() => ContributorChange, { maxItems: MOST_LISTED }) largest!: ContributorChange[];
}

export class HistoryPoint extends ResultRemarks {
  @DateField() asOfDate!: string;
  @TextField() evaluationId!: string;
  @TextField() limitId!: string;
  @LimitTypeField() limitType?: LimitType | null;
  @LimitVersionField() limitVersion?: number | null;
  @AmountField({ nullable: true }) value!: string | null;
  @AmountField() limitValue!: string;
  @AmountField({ nullable: true }) utilization!: string | null;
  @ChoiceField(RESULT_STATUSES) status!: ResultStatus;
}

export class Explanation {
  @DateField() asOfDate!: string;
  @NestedField(() => ResultAnswer, { description: 'The place, judged afresh.' }) result!: ResultAnswer;
  @TextField({ maxLength: 1000, description: 'Why its limit governs.' }) reason!: string;
  @NestedField(() => OverruledLimit, { maxItems: 1_000_000 }) overruled!: OverruledLimit[];
  @TextField({ nullable: true }) level!: string | null;
  @NestedField(() => Contributor, { maxItems: MOST_LISTED }) contributors!: Contributor[];
  @NestedField(() => ChangeSince, { nullable: true }) since!: ChangeSince | null;
  @NestedField(() => HistoryPoint, { maxItems: MOST_LISTED, description: 'Stored results, oldest first.' })
  history!: HistoryPoint[];
}

export class CoverageQuery extends PageQuery {
  @DateField({ optional: true, description: 'The as-of date by default.' }) asOfDate?: string;

  @TextField({
    optional: true,
    maxItems: 100,
    description: 'Some of the Scope Keys. All of them by default.',
  })
  levels?: string[];
}

export class UncoveredPlace {
  @TextField({ maxLength: 100_000 }) location!: string;
  @MapField() members!: Record<string, string>;
  @AmountField({ nullable: true, description: 'As a limit would judge it.' }) value!: string | null;
}

export class CoverageAnswer {
  @DateField() asOfDate!: string;
  @WholeNumberField({ description: 'How many places have facts.' }) places!: number;
  @WholeNumberField({ description: 'How many of those have no limit.' }) uncovered!: number;
  @NestedField(() => UncoveredPlace, { maxItems: 10_000 }) items!: readonly UncoveredPlace[];
  @TextField({ nullable: true }) next!: string | null;
}
