// For the command line alone. Nothing here is promised to customers.
export { configurationNotices } from './check-configuration.js';
