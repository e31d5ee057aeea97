export * from './deprecated.js';
