import { Module } from '@nestjs/common';
import { SignInsRepository } from 'countersign/audit/internal';
import { SecurityModule } from 'countersign/security/internal';
import { WorkflowModule } from 'countersign/workflow/internal';
import { AccessReviewController } from './access-review.controller.js';
import { AccessReviewService } from './access-review.service.js';
import { AccountsService } from './accounts.service.js';
import { OmissionsService } from './omissions.service.js';

@Module({
  imports: [SecurityModule, WorkflowModule],
  controllers: [AccessReviewController],
  providers: [AccessReviewService, AccountsService, OmissionsService, SignInsRepository],
})
export class ReviewModule {}
