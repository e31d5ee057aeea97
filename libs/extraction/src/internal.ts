// For the other libraries alone. Nothing here is promised to customers.
export * from './index.js';
export { extractionLibrary } from './extraction.library.js';
export { readOrderFile } from './orders/order-file.js';
