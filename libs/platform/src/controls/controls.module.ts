import { Module } from '@nestjs/common';
import { CommandsService } from './commands.service.js';
import { ControlsService } from './controls.service.js';

@Module({ providers: [ControlsService, CommandsService], exports: [ControlsService, CommandsService] })
export class ControlsModule {}
