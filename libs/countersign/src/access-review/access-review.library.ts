import { Module } from '@nestjs/common';
import type { Library } from 'countersign/platform/internal';
import { ReviewModule } from './review/review.module.js';
import { checkRoles } from './roles/check-roles.js';
import { ModelRolesModule } from './roles/model-roles.module.js';

@Module({ imports: [ModelRolesModule, ReviewModule] })
class AccessReviewModule {}

/** Joins security to the libraries that give roles their meaning, and shows auditors who may do what. */
export const accessReviewLibrary: Library = {
  name: 'access-review',
  module: AccessReviewModule,
  check: checkRoles,
};
