// For the other libraries alone. Nothing here is promised to customers.
export * from './index.js';
export { AdjustmentDeletion } from './requests/adjustment.dto.js';
export { LedgerUpkeepService } from './ledger/ledger-upkeep.service.js';
export { type StaleAdjustments, StaleRecurrence, StaleRollOver } from './ledger/stale-adjustments.dto.js';
export { FreezesService } from './freezes/freezes.service.js';
export { AdjustmentFilesService } from './requests/adjustment-files.service.js';
