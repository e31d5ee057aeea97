// For the other libraries alone. Nothing here is promised to customers.
export { Controls, strictWarning, type Warned } from './controls/controls.js';
export { answerWithWarnings, WarningsAnswer } from './controls/warnings-answer.js';
export { didYouMean, nearestName } from './problems/nearest-name.js';
export { ControlSettings, NOT_STRICT_NOTICE } from './settings/platform-settings.js';
