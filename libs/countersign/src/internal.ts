// For the command line alone. Nothing here is promised to customers.
export { configurationNotices, settingNotices } from './check-configuration.js';
