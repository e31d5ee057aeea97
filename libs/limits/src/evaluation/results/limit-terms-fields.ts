import { ChoiceField, WholeNumberField } from 'countersign/platform/internal';
import { LIMIT_TYPES } from '../../definitions/inventory/limit.js';

const UNKNOWN = {
  nullable: true,
  description: 'Of the terms that were judged. Null if it was not recorded.',
};

export function LimitTypeField(): PropertyDecorator {
  return ChoiceField(LIMIT_TYPES, UNKNOWN);
}

export function LimitVersionField(): PropertyDecorator {
  return WholeNumberField(UNKNOWN);
}
