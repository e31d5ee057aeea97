import { DateField, FlagField } from 'countersign/platform/internal';
import type { AsOfDateState } from './as-of-date.entity.js';

export class AsOfDateBody {
  @DateField({ nullable: true, description: 'Null lets the date follow the loads again.' })
  asOfDate!: string | null;
}

export class AsOfDateAnswer {
  @DateField({ nullable: true, description: 'Null until a date is loaded or set.' }) asOfDate!: string | null;
}

export class AsOfDateSource extends AsOfDateAnswer implements AsOfDateState {
  @FlagField({ description: 'Somebody has set it, so it no longer follows the loads.' }) isSet!: boolean;
}

export class AtotiDateQuery {
  @DateField() date!: string;
}
