// Released names that have a newer one, or that the manual does not describe. They keep working.
export { /** @deprecated */ whatIfLibrary } from './what-if.library.js';
