export { notificationsLibrary } from './notifications.library.js';
