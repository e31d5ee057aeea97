import { Module } from '@nestjs/common';
import { EventStreamsService } from './event-streams.service.js';
import { EventsController } from './events.controller.js';
import { LiveEvents } from './live-events.js';

@Module({
  controllers: [EventsController],
  providers: [EventStreamsService, LiveEvents],
  exports: [LiveEvents],
})
export class EventsModule {}
