import { Module } from '@nestjs/common';
import { CubeModule } from 'countersign/cube/internal';
import { SecurityModule } from 'countersign/security/internal';
import { CoveringsRepository } from './coverings.repository.js';
import { ScopeVisibilityService } from './scope-visibility.service.js';

/** Which definitions and tasks a caller with cube restrictions may see. */
@Module({
  imports: [SecurityModule, CubeModule],
  providers: [CoveringsRepository, ScopeVisibilityService],
  exports: [ScopeVisibilityService],
})
export class AccessModule {}
