// For the other libraries alone. Nothing here is promised to customers.
export * from './index.js';
export { adjustmentsLibrary } from './adjustments.library.js';
export { FreezesService } from './freezes/freezes.service.js';
export { LedgerUpkeepService } from './ledger/ledger-upkeep.service.js';
export { type StaleAdjustments, StaleRecurrence, StaleRollOver } from './ledger/stale-adjustments.dto.js';
export type { Seal } from './overlays/freeze.dto.js';
export { AdjustmentFilesService } from './requests/adjustment-files.service.js';
export { AdjustmentDeletion } from './requests/adjustment.dto.js';
