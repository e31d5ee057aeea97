import {
  type BusinessDate,
  DateField,
  FlagField,
  PageQuery,
  TextField,
  WholeNumberField,
} from 'countersign/platform/internal';

export class CalendarAnswer {
  @TextField() readonly name!: string;
  @FlagField() readonly builtIn!: boolean;
  @FlagField({ description: 'It serves whatever names no calendar.' }) readonly isDefault!: boolean;
}

export class Holiday {
  @DateField() readonly date!: BusinessDate;
}

export class HolidayQuery extends PageQuery {
  @DateField({
    optional: true,
    description: 'Included. By default the start of the year of `to`, or of this year.',
  })
  from?: BusinessDate;

  @DateField({ optional: true, description: 'Included. By default the end of the year of `from`.' })
  to?: BusinessDate;

  @WholeNumberField({ min: 1, max: 10_000, optional: true })
  override pageSize: number = 10_000;
}
