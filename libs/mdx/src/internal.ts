// For the other libraries alone. Nothing here is promised to customers.
export * from './index.js';
export { MdxModule } from './mdx.library.js';
