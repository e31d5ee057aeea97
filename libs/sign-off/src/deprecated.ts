// Released names that have a newer one, or that the manual does not describe. They keep working.
export {
  /** @deprecated Use TaskAdjustmentsService. */ TaskAdjustments,
} from './adjusting/task-adjustments.service.js';
export {
  /** @deprecated Use SignOffDefinitionsService. */ DefinitionChangesService as SignOffDefinitions,
} from './definitions/definition-changes.service.js';
export {
  /** @deprecated */ type DriftedTask,
  /** @deprecated Use SignOffTasksService. */ TaskAnswersService as SignOffTasks,
} from './review/task-answers.service.js';
export {
  /** @deprecated */ ServerPollingService as ServerPolling,
} from './servers/server-polling.service.js';
export { /** @deprecated */ signOffLibrary } from './sign-off.library.js';
