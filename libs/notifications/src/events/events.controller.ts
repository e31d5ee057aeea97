import { Controller, Get, Res } from '@nestjs/common';
import { ApiOkResponse, ApiOperation, ApiProduces } from '@nestjs/swagger';
import { type Caller, CurrentCaller, Permit } from 'countersign/security/internal';
import type { Response } from 'express';
import { EventStreamsService } from './event-streams.service.js';

@Controller('api/v1/events')
export class EventsController {
  constructor(private readonly streams: EventStreamsService) {}

  @Get()
  @Permit('read')
  @ApiOperation({ summary: 'Follow changes as server-sent events, each `{type, data}`' })
  @ApiProduces('text/event-stream')
  @ApiOkResponse({
    description: 'An endless stream. The `data:` line of each message holds this JSON.',
    schema: {
      type: 'object',
      required: ['type', 'data'],
      properties: { type: { type: 'string' }, data: { type: 'object' } },
    },
  })
  stream(@CurrentCaller() caller: Caller, @Res() response: Response): void {
    this.streams.open(caller, response);
  }
}
