import { Module } from '@nestjs/common';
import { ServerKeyModule } from '../server-key/server-key.module.js';
import { LoginCountsRepository } from './login-counts.repository.js';
import { LoginThrottleService } from './login-throttle.service.js';

@Module({
  imports: [ServerKeyModule],
  providers: [LoginCountsRepository, LoginThrottleService],
  exports: [LoginThrottleService],
})
export class ThrottleModule {}
