import { Module } from '@nestjs/common';
import { ServerKeyModule } from '../server-key/server-key.module.js';
import { UsersModule } from '../users/users.module.js';
import { CookiesService } from './cookies.service.js';
import { SessionProofsService } from './session-proofs.service.js';
import { SessionsRepository } from './sessions.repository.js';
import { SessionsService } from './sessions.service.js';

@Module({
  imports: [ServerKeyModule, UsersModule],
  providers: [CookiesService, SessionProofsService, SessionsRepository, SessionsService],
  exports: [CookiesService, SessionsService],
})
export class SessionsModule {}
