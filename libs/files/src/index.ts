export { filesLibrary } from './files.library.js';
