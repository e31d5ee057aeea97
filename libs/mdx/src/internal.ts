// For the other libraries alone. Nothing here is promised to customers.
export * from './index.js';
export { errorChainOf } from './http/error-chain.filter.js';
export { mdxLibrary } from './mdx.library.js';
export { MdxModule } from './mdx.module.js';
export type { Cellset, CellsetAxis } from './queries/cellset.js';
export { MdxQueriesService, type MdxQuery } from './queries/mdx-queries.service.js';
export { type QueryContext, readQueryContext } from './queries/query-context.js';
export { quoteName } from './syntax/syntax-tree.js';
