import { Module } from '@nestjs/common';
import { ControlsModule } from '../controls/controls.module.js';
import { DatabaseModule } from '../database/database.module.js';
import { CommandsService } from './commands.service.js';

@Module({
  imports: [ControlsModule, DatabaseModule],
  providers: [CommandsService],
  exports: [CommandsService],
})
export class CommandsModule {}
