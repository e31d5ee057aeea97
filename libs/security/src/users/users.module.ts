import { Module } from '@nestjs/common';
import { HeldRolesService } from './held-roles.service.js';
import { ThrottleModule } from '../throttle/throttle.module.js';
import { PasswordsService } from './passwords.service.js';
import { PeopleService } from './people.service.js';
import { SignInAuditService } from './sign-in-audit.service.js';

@Module({
  imports: [ThrottleModule],
  providers: [HeldRolesService, PasswordsService, PeopleService, SignInAuditService],
  exports: [ThrottleModule, HeldRolesService, PasswordsService, PeopleService, SignInAuditService],
})
export class UsersModule {}
