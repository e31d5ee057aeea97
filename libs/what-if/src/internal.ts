// For the other libraries alone. Nothing here is promised to customers.
export * from './index.js';
export { whatIfLibrary } from './what-if.library.js';
