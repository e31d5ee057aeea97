export { cubeLibrary } from './cube.library.js';
