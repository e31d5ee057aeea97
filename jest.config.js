import { availableParallelism } from 'node:os';

const swc = {
  jsc: {
    target: 'es2023',
    parser: { syntax: 'typescript', decorators: true },
    transform: { legacyDecorator: true, decoratorMetadata: true, useDefineForClassFields: false },
  },
};

export default {
  roots: ['<rootDir>/apps', '<rootDir>/libs', '<rootDir>/test'],
  testMatch: ['**/*.spec.ts'],
  // These have commands of their own, because they need a package registry or a browser.
  testPathIgnorePatterns: ['/node_modules/', '<rootDir>/test/(package|browser|clickhouse)/'],
  extensionsToTreatAsEsm: ['.ts'],
  transform: { '\\.ts$': ['@swc/jest', swc] },
  moduleNameMapper: { '^(\\.{1,2}/.*)\\.js$': ['$1.js', '$1.ts'] },
  testEnvironment: '<rootDir>/test/setup/quiet-environment.js',
  testEnvironmentOptions: { customExportConditions: ['countersign-source', 'node', 'node-addons'] },
  globalSetup: '<rootDir>/test/setup/start-database.js',
  globalTeardown: '<rootDir>/test/setup/stop-database.js',
  testTimeout: 120_000,
  // Jest would leave one core idle, which is half of a small machine.
  maxWorkers: Math.min(availableParallelism(), 8),
  workerIdleMemoryLimit: '1500MB',
  // A worker that has loaded many servers needs more than the default half second to unload DuckDB and exit.
  workerGracefulExitTimeout: 10_000,
};
