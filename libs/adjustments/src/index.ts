export { adjustmentsLibrary } from './adjustments.library.js';
export type { AdjustmentTarget, TargetStatus } from './freezes/adjustment-target.js';
export { Drift, FieldTotal, FreezeSummary, type Seal, type SignedRows } from './freezes/freeze-figures.js';
export { type FreezeOptions, Freezes } from './freezes/freezes.js';
export {
  Adjustment,
  AdjustmentChange,
  AdjustmentQuery,
  AdjustmentRequest,
  type AdjustmentStatus,
} from './ledger/adjustment.js';
export { Adjustments } from './ledger/adjustments.js';
