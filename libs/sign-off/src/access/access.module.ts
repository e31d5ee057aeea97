import { Module } from '@nestjs/common';
import { CubeModule } from 'countersign/cube/internal';
import { SecurityModule } from 'countersign/security/internal';
import { CoveringsRepository } from './coverings.repository.js';

/** Which definitions and tasks a caller with cube restrictions may see. */
@Module({
  imports: [SecurityModule, CubeModule],
  providers: [CoveringsRepository],
  exports: [CoveringsRepository],
})
export class AccessModule {}
