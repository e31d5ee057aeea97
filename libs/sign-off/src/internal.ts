// For the other libraries alone. Nothing here is promised to customers.
export * from './index.js';
export { TaskAnswersService } from './review/task-answers.service.js';
export { signOffLibrary } from './sign-off.library.js';
export { StoredVariablesRepository } from './roles/stored-variables.repository.js';
