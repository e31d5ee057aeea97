import { LimitStructureValidator, LimitValidationErrorHandler, LimitValidator } from 'countersign/limits';
import { BankLimitValidator } from './bank-limit-validator.js';
import { BankStructureValidator } from './bank-structure-validator.js';
import { CarryOnHandler } from './carry-on-handler.js';

export const limitOverrides = [
  { provide: LimitStructureValidator, useClass: BankStructureValidator },
  { provide: LimitValidator, useClass: BankLimitValidator },
  { provide: LimitValidationErrorHandler, useClass: CarryOnHandler },
];
