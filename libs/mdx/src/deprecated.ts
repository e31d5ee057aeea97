// Released names that have a newer one, or that the manual does not describe. They keep working.
export { /** @deprecated */ errorChainOf } from './http/error-chain.filter.js';
export { /** @deprecated */ mdxLibrary } from './mdx.library.js';
export type {
  /** @deprecated */ Cell,
  /** @deprecated */ Cellset,
  /** @deprecated */ CellsetAxis,
  /** @deprecated */ CellsetMember,
} from './queries/cellset.js';
export {
  /** @deprecated */ MdxQueriesService as MdxQueries,
  /** @deprecated */ type MdxQuery,
} from './queries/mdx-queries.service.js';
export {
  /** @deprecated */ type QueryContext,
  /** @deprecated */ readQueryContext,
} from './queries/query-context.js';
export { /** @deprecated */ quoteName } from './syntax/syntax-tree.js';
