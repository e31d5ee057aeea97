// Released names that have a newer one, or that the manual does not describe. They keep working.
export {
  /** @deprecated Use AsOfDateService, from countersign/calendar. */ AsOfDateService as AsOfDate,
} from 'countersign/calendar/internal';
export type { /** @deprecated */ ErrorPlace } from 'countersign/platform/internal';
export {
  /** @deprecated Use LimitsRepository. */ LimitsRepository as LimitReader,
} from './definitions/inventory/limits.repository.js';
export {
  /** @deprecated Use StructuresRepository. */ StructuresRepository as StructureReader,
} from './definitions/inventory/structures.repository.js';
export {
  /** @deprecated Use DataAccessRepository. */ DataAccessRepository as DataAccess,
} from './definitions/permissions/data-access.repository.js';
export {
  /** @deprecated Use LimitJudgeService. */ LimitJudgeService as LimitJudge,
} from './evaluation/judging/limit-judge.service.js';
export {
  /** @deprecated Use EvaluationRequestsService. */ EvaluationRequestsService as EvaluationRequests,
} from './evaluation/runs/evaluation-requests.service.js';
export {
  /** @deprecated Use EvaluationsService. */ EvaluationsService as Evaluations,
} from './evaluation/runs/evaluations.service.js';
export { /** @deprecated */ limitsLibrary } from './limits.library.js';
export {
  /** @deprecated Use PreTradeChecksService. */ PreTradeChecksService as PreTradeChecks,
} from './pre-trade/pre-trade-checks.service.js';
