export { csvFile } from './csv-file.js';
export { TEST_PASSWORD, TEST_TOKEN } from './test-callers.js';
export { type Reply, TestClient } from './test-client.js';
export { TestClock } from './test-clock.js';
export { TestServer, type TestServerOptions } from './test-server.js';
export { type ReceivedMail, TestMailbox } from './test-mailbox.js';
