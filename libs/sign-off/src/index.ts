export { signOffLibrary } from './sign-off.library.js';
