// For the other libraries alone. Nothing here is promised to customers.
export * from './index.js';
export { MdxModule } from './mdx.module.js';
export { MdxQueriesService } from './queries/mdx-queries.service.js';
