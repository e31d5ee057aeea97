import base from '../../jest.config.js';

export default {
  ...base,
  rootDir: '../..',
  roots: ['<rootDir>/test/browser'],
  testPathIgnorePatterns: [],
  globalSetup: '<rootDir>/test/browser/start-demo.js',
  globalTeardown: '<rootDir>/test/browser/stop-demo.js',
  maxWorkers: 1,
};
