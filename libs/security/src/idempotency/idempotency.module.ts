import { Module } from '@nestjs/common';
import { APP_INTERCEPTOR } from '@nestjs/core';
import { FilesModule } from 'countersign/files/internal';
import { AccessModule } from '../access/access.module.js';
import { ServerKeyModule } from '../server-key/server-key.module.js';
import { IdempotencyKeysRepository } from './idempotency-keys.repository.js';
import { IdempotencyKeysService } from './idempotency-keys.service.js';
import { IdempotencyInterceptor } from './idempotency.interceptor.js';
import { RequestIdentityService } from './request-identity.service.js';

@Module({
  imports: [AccessModule, FilesModule, ServerKeyModule],
  providers: [
    IdempotencyKeysRepository,
    IdempotencyKeysService,
    RequestIdentityService,
    { provide: APP_INTERCEPTOR, useClass: IdempotencyInterceptor },
  ],
})
export class IdempotencyModule {}
