import { ChoiceField, DateField, PageQuery, TextField } from 'countersign/platform';
import { type Trigger, TRIGGERS } from '../evaluation/evaluation.js';
import { RESULT_STATUSES, type ResultStatus } from '../judging/judge-value.js';

export const SUMMARY_KEYS = ['group', 'structure', 'measure', 'level', 'status'] as const;
export type SummaryKey = (typeof SUMMARY_KEYS)[number];

export class EvaluationQuery extends PageQuery {
  @DateField({ optional: true })
  asOfDate?: string;

  @ChoiceField(TRIGGERS, { optional: true })
  trigger?: Trigger;
}

export class ResultQuery extends PageQuery {
  @ChoiceField(RESULT_STATUSES, { optional: true, maxItems: RESULT_STATUSES.length })
  status?: ResultStatus[];

  @TextField({ optional: true, maxItems: 1000 })
  structureId?: string[];

  @TextField({ optional: true, description: 'The group of the structures.' })
  group?: string;

  @TextField({ optional: true })
  limitId?: string;

  @TextField({ optional: true, description: 'Text that the location contains, in any case.' })
  search?: string;
}

export class SummaryQuery extends ResultQuery {
  @ChoiceField(SUMMARY_KEYS, {
    optional: true,
    maxItems: SUMMARY_KEYS.length,
    description: '`level` tells results apart by the levels that their places name.',
  })
  by?: SummaryKey[];

  @TextField({
    optional: true,
    maxItems: 20,
    description: 'Scope Keys, by whose members results are told apart too.',
  })
  membersOf?: string[];
}

export class LatestResultQuery extends ResultQuery {
  @DateField({ optional: true, description: 'The as-of date by default.' })
  asOfDate?: string;
}

export class LatestSummaryQuery extends SummaryQuery {
  @DateField({ optional: true, description: 'The as-of date by default.' })
  asOfDate?: string;
}
