import { workflowRoutes } from 'countersign/workflow/internal';
import { Alerts } from '../alerts/alerts.js';
import { DigestMail } from '../alerts/digest-mail.js';
import { ErrorAlerts } from '../alerts/error-alerts.js';
import { Coverage } from '../explain/coverage.js';
import { ExplainController } from '../explain/explain.controller.js';
import { Explainer } from '../explain/explainer.js';
import { StructureReadings } from '../explain/structure-readings.js';
import { IncidentAnswer } from '../incidents/incident-answers.js';
import { IncidentAttachments } from '../incidents/incident-attachments.js';
import { IncidentDelegates } from '../incidents/incident-delegates.js';
import { IncidentEvents } from '../incidents/incident-events.js';
import { IncidentReader } from '../incidents/incident-reader.js';
import { IncidentSettings } from '../incidents/incident-settings.js';
import { IncidentSteps } from '../incidents/incident-steps.js';
import { IncidentStore } from '../incidents/incident-store.js';
import { IncidentSubject } from '../incidents/incident-subject.js';
import { IncidentTracker } from '../incidents/incident-tracker.js';
import { IncidentValidation } from '../incidents/incident-validation.js';
import {
  DefaultIncidentValidationErrorHandler,
  DefaultIncidentValidator,
  IncidentValidationErrorHandler,
  IncidentValidator,
} from '../incidents/incident-validator.js';
import { INCIDENT } from '../incidents/incident.js';
import { IncidentsController } from '../incidents/incidents.controller.js';
import { DefaultUtilizationCalculator, UtilizationCalculator } from '../judging/utilization-calculator.js';
import { Exposures } from '../pre-trade/exposures.js';
import { PreTradeChecks } from '../pre-trade/pre-trade-checks.js';
import { PreTradeSettings } from '../pre-trade/pre-trade-settings.js';
import { PreTradeController } from '../pre-trade/pre-trade.controller.js';
import { TouchedPlaces } from '../pre-trade/touched-places.js';
import { UnplacedFacts } from '../pre-trade/unplaced-facts.js';
import { EvaluationReader } from '../results/evaluation-reader.js';
import { PlaceAccess } from '../results/place-access.js';
import { ResultHistory } from '../results/result-history.js';
import { ResultReader } from '../results/result-reader.js';
import { ResultRetention } from '../results/result-retention.js';
import { ResultSummaries } from '../results/result-summaries.js';
import { ResultWriter } from '../results/result-writer.js';
import { ResultsController } from '../results/results.controller.js';
import { AutomaticEvaluation } from './automatic-evaluation.js';
import { CompiledStructures } from './compiled-structures.js';
import { EvaluationMetrics } from './evaluation-metrics.js';
import { EvaluationRequests } from './evaluation-requests.js';
import { EvaluationSettings } from './evaluation-settings.js';
import { EvaluationState } from './evaluation-state.js';
import { DefaultEvaluationWarnings, EvaluationWarnings } from './evaluation-warnings.js';
import { evaluationMigration } from './evaluation.migration.js';
import { EvaluationsController } from './evaluations.controller.js';
import { Evaluations } from './evaluations.js';
import { Evaluator } from './evaluator.js';
import { InputChanges } from './input-changes.js';
import { inputChangesMigration } from './input-changes.migration.js';
import { LimitJudge } from './limit-judge.js';
import { LimitsInForce } from './limits-in-force.js';
import { StructureJudge } from './structure-judge.js';
import { StructureTurns } from './structure-turns.js';

const exported = [Evaluations, EvaluationRequests, LimitJudge, PreTradeChecks];

/** What evaluation, incidents and the checks add to the limits library. */
export const evaluationParts = {
  exports: exported,
  providers: [
    ...exported,
    AutomaticEvaluation,
    CompiledStructures,
    EvaluationMetrics,
    EvaluationState,
    Evaluator,
    InputChanges,
    LimitsInForce,
    StructureJudge,
    StructureTurns,
    EvaluationReader,
    PlaceAccess,
    ResultHistory,
    ResultReader,
    ResultRetention,
    ResultSummaries,
    ResultWriter,
    IncidentAttachments,
    IncidentDelegates,
    IncidentEvents,
    IncidentReader,
    IncidentSteps,
    IncidentStore,
    IncidentSubject,
    IncidentTracker,
    IncidentValidation,
    Alerts,
    DigestMail,
    ErrorAlerts,
    Exposures,
    TouchedPlaces,
    UnplacedFacts,
    Coverage,
    Explainer,
    StructureReadings,
  ],
  controllers: [
    EvaluationsController,
    ResultsController,
    IncidentsController,
    PreTradeController,
    ExplainController,
    workflowRoutes({
      path: 'api/v1/incidents',
      subjectType: INCIDENT,
      answer: IncidentAnswer,
      tag: 'Incidents',
    }),
  ],
  defaults: [
    { token: UtilizationCalculator, useClass: DefaultUtilizationCalculator },
    { token: IncidentValidator, useClass: DefaultIncidentValidator },
    { token: IncidentValidationErrorHandler, useClass: DefaultIncidentValidationErrorHandler },
    { token: EvaluationWarnings, useClass: DefaultEvaluationWarnings },
  ],
  settings: [EvaluationSettings, IncidentSettings, PreTradeSettings],
  migrations: [evaluationMigration, inputChangesMigration],
};
