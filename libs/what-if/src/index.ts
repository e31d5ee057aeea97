export {
  BranchLimits,
  DefaultBranchLimits,
  type LimitChange,
  type LimitQuestion,
  type LimitStanding,
} from './comparisons/branch-limits.js';
export {
  BookNodeTreeFilter,
  type IgnoredNode,
  ParentChildNodeTreeFilter,
  type TreeDiff,
} from './trees/tree-filter.js';
export type { NewParent, ParentChildNode, StoredNode, Tree } from './trees/tree.js';
export * from './deprecated.js';
