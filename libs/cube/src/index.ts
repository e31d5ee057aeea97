export { cubeLibrary } from './cube.library.js';
export * from './scopes/index.js';
