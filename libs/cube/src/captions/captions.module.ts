import { Module } from '@nestjs/common';
import { CaptionsService } from './captions.service.js';
import { Formatters } from './formatters.js';

@Module({
  providers: [CaptionsService, Formatters],
  exports: [CaptionsService, Formatters],
})
export class CaptionsModule {}
