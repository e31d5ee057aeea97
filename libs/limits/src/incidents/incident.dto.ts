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
import { type Direction, DIRECTIONS } from '../common/ordering.js';
import type { LimitType } from '../definitions/inventory/limit.js';
import { LimitTypeField, LimitVersionField } from '../evaluation/results/limit-terms-fields.js';
import { PlaceQuery } from '../evaluation/results/place-filter.js';
import { BreachRestatement } from '../evaluation/results/restated-breach.dto.js';
import { membersOf } from '../rules/place.js';
import { INCIDENT_SORTS, type IncidentSort } from './incident-sorts.js';
import {
  type Incident,
  INCIDENT_FLAGS,
  type IncidentFlag,
  type JudgedStatus,
  type ReferenceChange,
} from './incident.js';

const TIME = { description: 'An ISO 8601 time.' };

export class IncidentFilterQuery extends PlaceQuery {
  @TextField({ optional: true, maxItems: 100 }) status?: string[];

  @FlagField({ optional: true, description: 'The place was last seen in warning or breach.' })
  isOpen?: boolean;

  @FlagField({ optional: true, description: "True gives the reviewers' queue." }) awaitsReview?: boolean;
  @FlagField({ optional: true }) escalated?: boolean;
  @ChoiceField(INCIDENT_FLAGS, { optional: true, maxItems: INCIDENT_FLAGS.length }) flag?: IncidentFlag[];
}

export class IncidentQuery extends IncidentFilterQuery {
  @ChoiceField(Object.keys(INCIDENT_SORTS), { optional: true, description: '`opened` by default.' })
  sort?: IncidentSort;

  @ChoiceField(DIRECTIONS, {
    optional: true,
    description: 'By default, the worst or the latest change first.',
  })
  order?: Direction;
}

export class IncidentCounts {
  @WholeNumberField() total!: number;
  @WholeNumberField() open!: number;
  @WholeNumberField() awaitingReview!: number;
  @WholeNumberField() escalated!: number;
  @WholeNumberField({ description: 'Open, and their places could not be judged since.' }) flagged!: number;
  @MapField({ description: 'How many have each status.' }) byStatus!: Record<string, number>;
}

class ReferenceLoadAnswer {
  @TextField() loadId!: string;
  @TextField() store!: string;
  @TextField(TIME) loadedAt!: string;
}

class ReferenceChangeAnswer implements ReferenceChange {
  @TextField({ maxLength: 100_000 }) note!: string;
  @NestedField(() => ReferenceLoadAnswer, { maxItems: 10_000 }) loads!: ReferenceLoadAnswer[];
}

class RestatedDate extends BreachRestatement {
  @DateField() asOfDate!: string;
}

export class IncidentAnswer {
  @TextField() id!: string;
  @TextField({ description: 'The limit that governed its last result.' }) limitId!: string;
  @LimitTypeField() limitType!: LimitType | null;
  @LimitVersionField() limitVersion!: number | null;
  @TextField() structureId!: string;
  @TextField() structureName!: string;
  @TextField({ maxLength: 100_000 }) location!: string;
  @MapField() members!: Record<string, string>;
  @TextField() status!: string;
  @WholeNumberField() version!: number;
  @DateField({ nullable: true, description: 'The first date of the present run of breaches.' })
  breachedSince!: string | null;
  @WholeNumberField({ description: 'The evaluated dates of that run.' }) daysInBreach!: number;
  @AmountField({ nullable: true }) peakUtilization!: string | null;
  @DateField({ description: 'The date of the figures that follow.' }) asOfDate!: string;
  @ChoiceField(['PASS', 'WARNING', 'BREACH']) resultStatus!: JudgedStatus;
  @AmountField() value!: string;
  @AmountField() limitValue!: string;
  @AmountField() headroom!: string;
  @AmountField({ nullable: true }) utilization!: string | null;
  @ChoiceField(INCIDENT_FLAGS, { nullable: true, description: 'Why its place could not be judged since.' })
  flag!: IncidentFlag | null;
  @FlagField() isOpen!: boolean;
  @FlagField({ description: 'It has a breach that nobody has reviewed, even if that has cleared.' })
  awaitsReview!: boolean;
  @WholeNumberField({ description: 'How many runs of breaches it has had.' }) runs!: number;
  @TextField({ ...TIME, nullable: true }) escalatedAt!: Date | null;
  @NestedField(() => ReferenceChangeAnswer, {
    nullable: true,
    description: 'Reference data that may be why the breach ended.',
  })
  referenceChange!: ReferenceChange | null;
}

export class BreachRunAnswer {
  @WholeNumberField() number!: number;
  @TextField() limitId!: string;
  @LimitTypeField() limitType!: LimitType | null;
  @LimitVersionField() limitVersion!: number | null;
  @DateField() breachedSince!: string;
  @DateField() lastBreachedOn!: string;
  @WholeNumberField() daysInBreach!: number;
  @AmountField({ nullable: true }) peakUtilization!: string | null;
  @TextField(TIME) startedAt!: Date;
  @TextField({ ...TIME, nullable: true }) endedAt!: Date | null;
  @FlagField() awaitsReview!: boolean;
  @MapField({
    nullable: true,
    description: 'Its last review: by, at, comment, classification and resolution.',
  })
  review!: object | null;
  @NestedField(() => ReferenceChangeAnswer, {
    nullable: true,
    description: 'Reference data that may be why the breach ended.',
  })
  referenceChange!: ReferenceChange | null;
  @NestedField(() => RestatedDate, {
    maxItems: 100_000,
    description: 'Its dates whose breach a restatement has cleared. They still count in its days.',
  })
  restatements!: RestatedDate[];
}

export class AttachmentAnswer {
  @TextField() id!: string;
  @TextField() name!: string;
  @WholeNumberField() size!: number;
  @TextField() sha256!: string;
  @TextField() addedBy!: string;
  @TextField(TIME) addedAt!: Date;
}

export function incidentAnswer({
  run,
  referenceLoadsSeen,
  ...incident
}: Incident & { structureName: string }): IncidentAnswer {
  return {
    ...incident,
    limitType: incident.limitType ?? null,
    limitVersion: incident.limitVersion ?? null,
    referenceChange: incident.referenceChange ?? null,
    members: membersOf(incident.location),
    breachedSince: run?.firstDate ?? null,
    daysInBreach: run?.days ?? 0,
    peakUtilization: run?.peakUtilization ?? null,
  };
}
