import { Module } from '@nestjs/common';
import { HeldRolesService } from './held-roles.service.js';
import { LoginThrottleService } from './login-throttle.service.js';
import { PasswordsService } from './passwords.service.js';
import { SignInAuditService } from './sign-in-audit.service.js';

@Module({
  providers: [HeldRolesService, LoginThrottleService, PasswordsService, SignInAuditService],
  exports: [HeldRolesService, LoginThrottleService, PasswordsService, SignInAuditService],
})
export class UsersModule {}
