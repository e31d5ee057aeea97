import { Module } from '@nestjs/common';
import { DefinitionsModule } from '../definitions/definitions.module.js';
import { ExtensionsModule } from '../extensions/extensions.module.js';
import { InstancesRepository } from './instances.repository.js';

@Module({
  imports: [DefinitionsModule, ExtensionsModule],
  providers: [InstancesRepository],
  exports: [InstancesRepository],
})
export class InstancesModule {}
