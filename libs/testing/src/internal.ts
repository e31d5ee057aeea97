// For the project's own tests alone. Nothing here is promised to customers.
export { TEST_SECURITY, TEST_TOKEN } from './test-callers.js';
export { createTestDatabase } from './test-database.js';
