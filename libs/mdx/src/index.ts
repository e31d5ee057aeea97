export { errorChainOf } from './http/error-chain.filter.js';
export { mdxLibrary } from './mdx.library.js';
export type { Cell, Cellset, CellsetAxis, CellsetMember } from './queries/cellset.js';
export {
  /** @deprecated Use MdxQueriesService. */ MdxQueriesService as MdxQueries,
  type MdxQuery,
} from './queries/mdx-queries.service.js';
export { type QueryContext, readQueryContext } from './queries/query-context.js';
export { quoteName } from './syntax/syntax-tree.js';
