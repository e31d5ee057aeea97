import {
  AmountField,
  ChoiceField,
  DateField,
  FlagField,
  MapField,
  PageQuery,
  TextField,
  WholeNumberField,
} from 'countersign/platform';
import { membersOf } from '../judging/place.js';
import { type Incident, INCIDENT_FLAGS, type IncidentFlag, type JudgedStatus } from './incident.js';

const TIME = { description: 'An ISO 8601 time.' };

export class IncidentQuery extends PageQuery {
  @TextField({ optional: true, maxItems: 100 })
  status?: string[];

  @TextField({ optional: true, maxItems: 1000 })
  structureId?: string[];

  @TextField({ optional: true })
  limitId?: string;

  @FlagField({ optional: true, description: 'The place was last seen in warning or breach.' })
  isOpen?: boolean;

  @FlagField({ optional: true, description: "True gives the reviewers' queue." })
  awaitsReview?: boolean;

  @FlagField({ optional: true })
  escalated?: boolean;

  @ChoiceField(INCIDENT_FLAGS, { optional: true, maxItems: INCIDENT_FLAGS.length })
  flag?: IncidentFlag[];
}

export class IncidentAnswer {
  @TextField() id!: string;
  @TextField({ description: 'The limit that governed its last result.' }) limitId!: string;
  @TextField() structureId!: string;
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
}

export class BreachRunAnswer {
  @WholeNumberField() number!: number;
  @TextField() limitId!: string;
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
}

export class AttachmentAnswer {
  @TextField() id!: string;
  @TextField() name!: string;
  @WholeNumberField() size!: number;
  @TextField() sha256!: string;
  @TextField() addedBy!: string;
  @TextField(TIME) addedAt!: Date;
}

export function incidentAnswer({ run, ...incident }: Incident): IncidentAnswer {
  return {
    ...incident,
    members: membersOf(incident.location),
    breachedSince: run?.firstDate ?? null,
    daysInBreach: run?.days ?? 0,
    peakUtilization: run?.peakUtilization ?? null,
  };
}
