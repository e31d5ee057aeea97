export { limitsLibrary } from './limits.library.js';
