import { Module } from '@nestjs/common';
import { ThrottleModule } from '../throttle/throttle.module.js';
import { HeldRolesService } from './held-roles.service.js';
import { PasswordsService } from './passwords.service.js';
import { PeopleService } from './people.service.js';
import { ProviderCallersService } from './provider-callers.service.js';
import { ProviderPeopleRepository } from './provider-people.repository.js';
import { ProviderPeopleService } from './provider-people.service.js';
import { RefusalLogService } from './refusal-log.service.js';
import { SamePersonService } from './same-person.service.js';
import { SignInAuditService } from './sign-in-audit.service.js';

const offered = [
  HeldRolesService,
  PasswordsService,
  PeopleService,
  ProviderCallersService,
  RefusalLogService,
  SamePersonService,
  SignInAuditService,
];

@Module({
  imports: [ThrottleModule],
  providers: [...offered, ProviderPeopleRepository, ProviderPeopleService],
  exports: [ThrottleModule, ...offered],
})
export class UsersModule {}
