import { Catalogue, ExtraLevels, FactViews } from 'countersign/cube/internal';
import type { Library } from 'countersign/platform/internal';
import { adjustmentMigrations } from './adjustment-migrations.js';
import { AdjustmentSettings } from './adjustment-settings.js';
import { AdjustmentsModule } from './adjustments.module.js';
import { AdjustmentEntity } from './ledger/adjustment.entity.js';
import { AdjustmentService, DefaultAdjustmentService } from './ledger/adjustment.service.js';
import { FreezeEntity } from './overlays/freeze.entity.js';
import { OverlayViews } from './overlays/overlay-views.js';
import { SealEntity } from './overlays/seal.entity.js';
import { SIGN_OFF_LEVELS, SignOffLevels } from './overlays/sign-off-levels.js';
import { AdjustmentConstraint, DefaultAdjustmentConstraint } from './requests/adjustment-constraint.js';
import {
  AdjustmentValidationErrorHandler,
  DefaultAdjustmentValidationErrorHandler,
} from './requests/adjustment-error-handler.js';
import { AdjustmentValidator, DefaultAdjustmentValidator } from './requests/adjustment-validator.js';
import { resolveTypes } from './supported/supported-type.js';

export const adjustmentsLibrary: Library = {
  name: 'adjustments',
  module: AdjustmentsModule,
  defaults: [
    { token: AdjustmentService, useClass: DefaultAdjustmentService },
    { token: AdjustmentConstraint, useClass: DefaultAdjustmentConstraint },
    { token: AdjustmentValidator, useClass: DefaultAdjustmentValidator },
    { token: AdjustmentValidationErrorHandler, useClass: DefaultAdjustmentValidationErrorHandler },
  ],
  rebinds: [
    { token: ExtraLevels, useClass: SignOffLevels },
    { token: FactViews, useClass: OverlayViews },
  ],
  settings: [AdjustmentSettings],
  migrations: adjustmentMigrations,
  entities: [FreezeEntity, SealEntity, AdjustmentEntity],
  check(configuration) {
    resolveTypes(
      Catalogue.of(configuration, SIGN_OFF_LEVELS),
      configuration.get(AdjustmentSettings).supported,
    );
    return [];
  },
};
