import { ApiProperty } from '@nestjs/swagger';
import {
  ChoiceField,
  DateField,
  MapField,
  NestedField,
  TextField,
  WholeNumberField,
} from 'countersign/platform';
import { VIEW_NAMES, type ViewName } from '../views/fact-views.js';

/** The setting `cube.max-scope-length` is the real bound on a scope. */
const ANY_LENGTH = 2 ** 30;

/** What queries and member searches have in common. */
export class FactsRequest {
  @DateField({ optional: true, description: 'By default the latest date that has facts.' })
  asOfDate?: string;

  @TextField({
    optional: true,
    allowEmpty: true,
    maxLength: ANY_LENGTH,
    description: 'Such as `Desk=FICC|Currency=USD`.',
  })
  scope?: string;

  @ChoiceField(VIEW_NAMES, { optional: true })
  view?: ViewName;

  @TextField({ optional: true, description: "Reads one sign-off task's facts alone." })
  task?: string;

  @TextField({ optional: true })
  branch?: string;
}

export class QueryRequest extends FactsRequest {
  @TextField({ optional: true, maxItems: 64, maxLength: 1000 })
  levels?: string[];

  @TextField({ maxItems: 256 })
  measures!: string[];
}

export class CellError {
  @WholeNumberField({ description: 'The index of the row.' })
  row!: number;

  @TextField()
  measure!: string;

  @TextField()
  message!: string;
}

export class QueryAnswer {
  @ApiProperty({ type: String, format: 'date', nullable: true, description: 'The date read, if it was one.' })
  asOfDate!: string | null;

  @MapField({
    maxItems: ANY_LENGTH,
    description: 'Each maps the names asked for to members and values. An empty cell is null.',
  })
  rows!: Record<string, string | null>[];

  @NestedField(() => CellError, {
    maxItems: ANY_LENGTH,
    description: 'The cells that are null because they cannot be computed.',
  })
  errors!: CellError[];
}
