import { ApiProperty } from '@nestjs/swagger';
import {
  ChoiceField,
  DateField,
  FlagField,
  MapField,
  NestedField,
  TextField,
  WholeNumberField,
} from 'countersign/platform/internal';
import { FieldAnswer } from '../metadata/model.dto.js';
import { VIEW_NAMES, type ViewName } from '../views/fact-views.js';

/** The setting `cube.max-scope-length` is the real bound on a scope. */
const ANY_LENGTH = 2 ** 30;
const UNSIGNED_FACTS = 'In the view `approved`, how many of the facts that were read no approved task holds.';
const CELL = { type: 'string', nullable: true };

/** What queries, member searches and drill-throughs have in common. */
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

  @MapField({
    optional: true,
    description: 'One member for each of some levels. It narrows the scope, and needs no escapes.',
  })
  members?: Record<string, unknown>;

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

  @FlagField({ optional: true, description: 'Also gives `formattedRows`.' })
  formatted?: boolean;
}

export class MemberRequest extends FactsRequest {
  @TextField({ maxLength: 1000 })
  level!: string;

  @TextField({
    optional: true,
    allowEmpty: true,
    description: 'Part of a name, a caption or a property, in any case.',
  })
  search?: string;

  @WholeNumberField({ min: 1, max: 10_000, optional: true })
  pageSize: number = 100;

  @TextField({ optional: true, description: 'The `next` of the page before.' })
  cursor?: string;
}

export class MemberAnswer {
  @TextField() name!: string;
  @TextField() caption!: string;
  @MapField() properties!: Record<string, string | null>;
}

export class DrillThroughRequest extends FactsRequest {
  @TextField({ optional: true, maxItems: 256, description: "By default the store's own, without vectors." })
  fields?: string[];

  @WholeNumberField({ min: 1, max: 10_000, optional: true })
  limit: number = 1000;
}

export class DrillThroughAnswer {
  @ApiProperty({ type: [FieldAnswer] })
  fields!: FieldAnswer[];

  @MapField({
    maxItems: 10_000,
    valueSchema: CELL,
    description: 'Each maps the fields to the values of one fact.',
  })
  rows!: Record<string, string | null>[];

  @FlagField({ description: 'There are more facts than these.' })
  truncated!: boolean;

  @WholeNumberField({ optional: true, description: UNSIGNED_FACTS })
  unsignedFacts?: number;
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
    valueSchema: CELL,
    description: 'Each maps the names asked for to members and values. An empty cell is null.',
  })
  rows!: Record<string, string | null>[];

  @MapField({
    optional: true,
    maxItems: ANY_LENGTH,
    valueSchema: CELL,
    description: 'The same rows, with captions and formatted values.',
  })
  formattedRows?: Record<string, string | null>[];

  @NestedField(() => CellError, {
    maxItems: ANY_LENGTH,
    description: 'The cells that are null because they cannot be computed.',
  })
  errors!: CellError[];

  @WholeNumberField({ optional: true, description: UNSIGNED_FACTS })
  unsignedFacts?: number;
}
