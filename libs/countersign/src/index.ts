export { backUp, migrate, restore } from './backup-and-restore.js';
export { checkConfiguration } from './check-configuration.js';
export {
  type CountersignAsyncOptions,
  type CountersignFactoryOptions,
  CountersignModule,
  type CountersignOptions,
} from './countersign.module.js';
export type { Product } from './libraries.js';
export { DriftWarnings } from './limits-in-sign-off/drift-warnings.js';
export { LimitKpis } from './limits-in-sign-off/limit-kpis.js';
export { JudgedBranchLimits } from './limits-in-what-if/judged-branch-limits.js';
export { describeApi } from './openapi/describe-api.js';
export { type RunningServer, startServer } from './start-server.js';
