import { Module } from '@nestjs/common';
import { FormerValuesRepository } from './former-values.repository.js';
import { IdentifiersRepository } from './identifiers.repository.js';
import { IdentifiersService } from './identifiers.service.js';

/** What inputs of structures and of limits have in common. */
@Module({
  providers: [IdentifiersService, IdentifiersRepository, FormerValuesRepository],
  exports: [IdentifiersService, FormerValuesRepository],
})
export class SubmissionsModule {}
