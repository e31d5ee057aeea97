export { adjustmentsLibrary } from './adjustments.library.js';
