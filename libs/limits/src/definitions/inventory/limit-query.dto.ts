import { IntersectionType } from '@nestjs/swagger';
import {
  ChoiceField,
  DateField,
  FlagField,
  PageQuery,
  TextField,
  WholeNumberField,
} from 'countersign/platform/internal';
import { type Direction, DIRECTIONS } from '../../common/ordering.js';
import { LIMIT_SORTS, type LimitSort } from './limit-sorts.js';
import { type Lifecycle, LIFECYCLES, LIMIT_TYPES, type LimitType } from './limit.js';

const ANY_OF = { optional: true, maxItems: 1000 };

export class LimitFilter {
  @TextField(ANY_OF) structureId?: string[];
  @TextField(ANY_OF) group?: string[];
  @TextField(ANY_OF) server?: string[];
  @TextField(ANY_OF) measure?: string[];
  @TextField(ANY_OF) status?: string[];
  @ChoiceField(LIMIT_TYPES, ANY_OF) limitType?: LimitType[];
  @ChoiceField(LIFECYCLES, ANY_OF) lifecycle?: Lifecycle[];
  @FlagField({ optional: true, description: 'Whether a proposal awaits approval.' }) pending?: boolean;
  @FlagField({ optional: true, description: 'Whether its proposal was rejected, and not edited since.' })
  rejected?: boolean;

  @DateField({
    optional: true,
    description: 'Those in force on that date, with the terms that they have on it.',
  })
  inForceOn?: string;
  @TextField({ optional: true, description: 'Text in the ID, name or scope, in any case.' }) search?: string;
}

export class LimitListQuery extends IntersectionType(PageQuery, LimitFilter) {
  @ChoiceField(Object.keys(LIMIT_SORTS), { optional: true, description: 'By ID by default.' })
  sort?: LimitSort;

  @ChoiceField(DIRECTIONS, { optional: true, description: 'Ascending by default.' }) order?: Direction;

  @FlagField({
    optional: true,
    description:
      'True keeps the proposals that you can move on, and yours that were rejected. A page may then be short, and still have a `next`.',
  })
  waitingForMe?: boolean;
}

export class LimitCounts {
  @WholeNumberField() total!: number;
  @WholeNumberField({ description: 'Those with a proposal that awaits approval.' }) pending!: number;
}
