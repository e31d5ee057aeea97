import {
  ChoiceField,
  DateField,
  PageQuery,
  TextField,
  WholeNumberField,
} from 'countersign/platform/internal';
import { type Direction, DIRECTIONS } from '../../common/ordering.js';
import { RESULT_STATUSES, type ResultStatus } from '../../rules/judge-value.js';
import { type Trigger, TRIGGERS } from './evaluation.js';
import { PlaceQuery } from './place-filter.js';
import { RESULT_SORTS, type ResultSort } from './result-sorts.js';

export const SUMMARY_KEYS = ['group', 'structure', 'measure', 'level', 'status'] as const;
export type SummaryKey = (typeof SUMMARY_KEYS)[number];

const AS_OF_DATE = { optional: true, description: 'The as-of date by default.' };

export class EvaluationQuery extends PageQuery {
  @DateField({ optional: true }) asOfDate?: string;
  @ChoiceField(TRIGGERS, { optional: true }) trigger?: Trigger;
}

class FilteredResults extends PlaceQuery {
  @ChoiceField(RESULT_STATUSES, { optional: true, maxItems: RESULT_STATUSES.length }) status?: ResultStatus[];
}

export type ResultFilter = Omit<FilteredResults, keyof PageQuery>;

export class ResultQuery extends FilteredResults {
  @ChoiceField(Object.keys(RESULT_SORTS), { optional: true, description: 'By default, by structure.' })
  sort?: ResultSort;

  @ChoiceField(DIRECTIONS, { optional: true, description: 'By default, the worst or the largest first.' })
  order?: Direction;
}

export class SummaryQuery extends FilteredResults {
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
  @DateField(AS_OF_DATE) asOfDate?: string;
}

export class LatestSummaryQuery extends SummaryQuery {
  @DateField(AS_OF_DATE) asOfDate?: string;
}

export class OverviewQuery {
  @DateField(AS_OF_DATE) asOfDate?: string;
}

export class HistoryQuery {
  @TextField() structureId!: string;

  @TextField({ optional: true, maxLength: 100_000, description: 'A place, whichever limit governed it.' })
  location?: string;

  @TextField({ optional: true, description: 'A limit. Where it governs several places, its worst is given.' })
  limitId?: string;

  @DateField({ optional: true, description: 'The last date. The as-of date by default.' }) asOfDate?: string;

  @WholeNumberField({ optional: true, min: 1, max: 1000, description: 'How many evaluated dates.' })
  dates: number = 30;
}
