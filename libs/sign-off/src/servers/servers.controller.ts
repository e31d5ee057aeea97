import { Controller, Get } from '@nestjs/common';
import { ApiOperation, ApiTags } from '@nestjs/swagger';
import { ApiPage, type Page } from 'countersign/platform/internal';
import { Permit } from 'countersign/security/internal';
import { ServerPollingService } from './server-polling.service.js';
import { ServerStatus } from './server.dto.js';

@Controller('api/v1/sign-off/servers')
@ApiTags('Sign-off')
@Permit('read')
export class SignOffServersController {
  constructor(private readonly polling: ServerPollingService) {}

  @Get()
  @ApiOperation({ summary: 'Whether each server answered its latest polls' })
  @ApiPage(ServerStatus)
  list(): Page<ServerStatus> {
    return { items: this.polling.statuses, next: null };
  }
}
