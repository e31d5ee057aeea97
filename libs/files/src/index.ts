export { filesLibrary } from './files.library.js';
export { datePattern } from './patterns/date-pattern.js';
export { numberPattern } from './patterns/number-pattern.js';
