import { Module } from '@nestjs/common';
import { FilesModule } from 'countersign/files/internal';
import { SecurityModule } from 'countersign/security/internal';
import { Catalogue, CubeModule, ExtraLevels, FactViews } from 'countersign/cube/internal';
import type { Library } from 'countersign/platform/internal';
import { adjustmentMigrations } from './adjustment-migrations.js';
import { AdjustmentSettings } from './adjustment-settings.js';
import { AdjustmentExecutors } from './executions/adjustment-executors.js';
import { BUILT_IN_KINDS } from './executions/built-in-kinds.js';
import { Drifts } from './freezes/drifts.js';
import { FactCapture } from './freezes/fact-capture.js';
import { FreezeRecords } from './freezes/freeze-records.js';
import { Freezes } from './freezes/freezes.js';
import { Seals } from './freezes/seals.js';
import { AdjustmentPlans } from './ledger/adjustment-plans.js';
import { AdjustmentService, DefaultAdjustmentService } from './ledger/adjustment-service.js';
import { Adjustments } from './ledger/adjustments.js';
import { LedgerDrafts } from './ledger/ledger-drafts.js';
import { LedgerUpkeep } from './ledger/ledger-upkeep.js';
import { Ledger } from './ledger/ledger.js';
import { Recurrences } from './ledger/recurrences.js';
import { IdleMembers } from './locations/idle-members.js';
import { NewFacts } from './locations/new-facts.js';
import { OverlayLocations } from './locations/overlay-locations.js';
import { RollOvers } from './locations/roll-overs.js';
import { BatchCopies } from './overlays/batch-copies.js';
import { OverlayIndexes } from './overlays/overlay-indexes.js';
import { OverlayStorage } from './overlays/overlay-storage.js';
import { OverlayTotals } from './overlays/overlay-totals.js';
import { OverlayViews } from './overlays/overlay-views.js';
import { SIGN_OFF_LEVELS, SignOffLevels } from './overlays/sign-off-levels.js';
import { SupportedAdjustments } from './supported/supported-adjustments.js';
import { resolveTypes } from './supported/supported-type.js';
import { SupportedController } from './supported/supported.controller.js';
import { AdjustmentFiles } from './uploads/adjustment-files.js';
import { AdjustmentConstraint, DefaultAdjustmentConstraint } from './validation/adjustment-constraint.js';
import { AdjustmentValidator, DefaultAdjustmentValidator } from './validation/adjustment-validator.js';

function builtInExecutors(): AdjustmentExecutors {
  const executors = new AdjustmentExecutors();
  for (const [kind, executor] of Object.entries(BUILT_IN_KINDS)) executors.register(kind, executor);
  return executors;
}

const offered = [Freezes, Adjustments, AdjustmentFiles, SupportedAdjustments, LedgerUpkeep];
const neededByDefaults = [
  FreezeRecords,
  Ledger,
  LedgerDrafts,
  AdjustmentPlans,
  OverlayStorage,
  OverlayIndexes,
];

@Module({
  imports: [FilesModule, SecurityModule, CubeModule],
  controllers: [SupportedController],
  providers: [
    { provide: AdjustmentExecutors, useFactory: builtInExecutors },
    ...offered,
    ...neededByDefaults,
    ...[
      FactCapture,
      Drifts,
      Seals,
      Recurrences,
      OverlayLocations,
      NewFacts,
      IdleMembers,
      RollOvers,
      OverlayTotals,
      BatchCopies,
    ],
  ],
  exports: [AdjustmentExecutors, ...offered, ...neededByDefaults],
})
export class AdjustmentsModule {}

export const adjustmentsLibrary: Library = {
  name: 'adjustments',
  module: AdjustmentsModule,
  defaults: [
    { token: AdjustmentService, useClass: DefaultAdjustmentService },
    { token: AdjustmentConstraint, useClass: DefaultAdjustmentConstraint },
    { token: AdjustmentValidator, useClass: DefaultAdjustmentValidator },
  ],
  rebinds: [
    { token: ExtraLevels, useClass: SignOffLevels },
    { token: FactViews, useClass: OverlayViews },
  ],
  settings: [AdjustmentSettings],
  migrations: adjustmentMigrations,
  check(configuration) {
    resolveTypes(
      Catalogue.of(configuration, SIGN_OFF_LEVELS),
      configuration.get(AdjustmentSettings).supported,
    );
    return [];
  },
};
