// Released names that have a newer one, or that the manual does not describe. They keep working.
export { /** @deprecated */ adjustmentsLibrary } from './adjustments.library.js';
export {
  /** @deprecated */ addOnExecution,
  /** @deprecated */ scalingExecution,
} from './executions/built-in-kinds.js';
export {
  /** @deprecated */ type FreezeOptions,
  /** @deprecated Sign-off freezes its tasks. Use SignOffTasksService from countersign/sign-off. */ FreezesService as Freezes,
} from './freezes/freezes.service.js';
export {
  /** @deprecated Use AdjustmentLedgerService. */ AdjustmentLedgerService as Adjustments,
} from './ledger/adjustment-ledger.service.js';
export type { /** @deprecated */ Seal, /** @deprecated */ SignedRows } from './overlays/freeze.dto.js';
export {
  /** @deprecated Use TaskAdjustmentsService.import from countersign/sign-off. */ AdjustmentFilesService as AdjustmentFiles,
} from './requests/adjustment-files.service.js';
