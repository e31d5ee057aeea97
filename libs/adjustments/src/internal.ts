// For the other libraries alone. Nothing here is promised to customers.
export * from './index.js';
export { AdjustmentDeletion } from './ledger/adjustment.js';
export { LedgerUpkeep } from './ledger/ledger-upkeep.js';
export { type StaleAdjustments, StaleRecurrence, StaleRollOver } from './ledger/stale-adjustments.js';
