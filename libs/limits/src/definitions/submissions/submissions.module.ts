import { Module } from '@nestjs/common';
import { PermissionsModule } from '../permissions/permissions.module.js';
import { FormerValuesRepository } from './former-values.repository.js';
import { IdentifiersRepository } from './identifiers.repository.js';
import { IdentifiersService } from './identifiers.service.js';
import { TokenRulesService } from './token-rules.service.js';

/** What inputs of structures and of limits have in common. */
@Module({
  imports: [PermissionsModule],
  providers: [IdentifiersService, IdentifiersRepository, FormerValuesRepository, TokenRulesService],
  exports: [IdentifiersService, FormerValuesRepository],
})
export class SubmissionsModule {}
