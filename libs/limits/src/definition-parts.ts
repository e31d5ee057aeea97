import type { Binding } from 'countersign/platform/internal';
import { workflowRoutes } from 'countersign/workflow/internal';
import { ApprovalCheck } from './approvals/approval-check.js';
import { ApprovalQueue } from './approvals/approval-queue.js';
import { LimitChanges } from './approvals/limit-changes.js';
import { LIMIT, LimitProcesses } from './approvals/limit-processes.js';
import { LimitWorkflow } from './approvals/limit-workflow.js';
import { Rejections } from './approvals/rejections.js';
import { Inbox } from './inbox/inbox.js';
import { LimitRegistrations } from './limit-registrations.js';
import { DefaultLimitValidator } from './limits/default-limit-validator.js';
import { LimitChecks } from './limits/limit-checks.js';
import { LimitCommands } from './limits/limit-commands.js';
import { LimitQueries } from './limits/limit-queries.js';
import { LimitReader } from './limits/limit-reader.js';
import { LimitAnswer } from './limits/limit-requests.js';
import { LimitStore } from './limits/limit-store.js';
import { LimitSubmissions } from './limits/limit-submissions.js';
import { LimitValidationErrorHandler, LimitValidator } from './limits/limit-validator.js';
import { LimitsController } from './limits/limits.controller.js';
import { DataAccess } from './permissions/data-access.js';
import { LimitRemarks } from './remarks/limit-remarks.js';
import { LimitViews } from './remarks/limit-views.js';
import { NamedGroups } from './remarks/named-groups.js';
import { RivalLimits } from './remarks/rival-limits.js';
import { TemporaryLimits } from './remarks/temporary-limits.js';
import { UnknownMembers } from './remarks/unknown-members.js';
import { DefaultLimitStructureValidator } from './structures/default-structure-validator.js';
import { StructureChecks } from './structures/structure-checks.js';
import { StructureCommands } from './structures/structure-commands.js';
import { StructureQueries } from './structures/structure-queries.js';
import { StructureReader } from './structures/structure-reader.js';
import { StructureStore } from './structures/structure-store.js';
import { StructureSubmissions } from './structures/structure-submissions.js';
import {
  LimitStructureValidationErrorHandler,
  LimitStructureValidator,
} from './structures/structure-validator.js';
import { StructuresController } from './structures/structures.controller.js';
import { Identifiers } from './submissions/identifiers.js';
import { ImportPreviewsController } from './uploads/import-previews.controller.js';
import { LimitExports } from './uploads/limit-exports.js';
import { LimitFilesController } from './uploads/limit-files.controller.js';
import { LimitImports } from './uploads/limit-imports.js';
import { OldRows } from './uploads/old-rows.js';
import { DefaultValidationErrorHandler } from './validation/error-handler.js';

const exported = [StructureReader, LimitReader, DataAccess];

const defaults: Binding[] = [
  { token: LimitStructureValidator, useClass: DefaultLimitStructureValidator },
  { token: LimitValidator, useClass: DefaultLimitValidator },
  { token: LimitStructureValidationErrorHandler, useClass: DefaultValidationErrorHandler },
  { token: LimitValidationErrorHandler, useClass: DefaultValidationErrorHandler },
];

/** The part of the library that defines structures and limits, and has them approved. */
export const definitionParts = {
  providers: [
    ...exported,
    Identifiers,
    StructureStore,
    StructureQueries,
    StructureSubmissions,
    StructureCommands,
    LimitStore,
    LimitQueries,
    LimitSubmissions,
    LimitCommands,
    LimitProcesses,
    LimitChanges,
    LimitWorkflow,
    ApprovalCheck,
    ApprovalQueue,
    Rejections,
    LimitChecks,
    StructureChecks,
    LimitRemarks,
    LimitViews,
    NamedGroups,
    RivalLimits,
    TemporaryLimits,
    UnknownMembers,
    OldRows,
    LimitImports,
    LimitExports,
    Inbox,
    LimitRegistrations,
  ],
  controllers: [
    LimitFilesController,
    ImportPreviewsController,
    StructuresController,
    LimitsController,
    workflowRoutes({ path: 'api/v1/limits', subjectType: LIMIT, answer: LimitAnswer, tag: 'Limits' }),
  ],
  exports: exported,
  defaults,
};
