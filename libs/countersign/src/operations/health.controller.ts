import { Controller, Get } from '@nestjs/common';
import { ApiOkResponse, ApiOperation, ApiProperty } from '@nestjs/swagger';
import { HealthService, Problem, type Readiness } from 'countersign/platform/internal';
import { Public } from 'countersign/security/internal';

class LiveAnswer {
  @ApiProperty({ type: Boolean }) live!: true;
}

class ReadyAnswer implements Readiness {
  @ApiProperty() ready!: boolean;
  @ApiProperty({ type: 'object', additionalProperties: { type: 'string', enum: ['up', 'down'] } })
  checks!: Readiness['checks'];
}

@Controller('health')
@Public()
export class HealthController {
  constructor(private readonly health: HealthService) {}

  @Get('live')
  @ApiOperation({ summary: 'Whether the process answers' })
  @ApiOkResponse({ type: LiveAnswer })
  live(): LiveAnswer {
    return { live: true };
  }

  @Get('ready')
  @ApiOperation({
    summary: 'Whether requests can be served. If not, the 503 problem has ready and checks too.',
  })
  @ApiOkResponse({ type: ReadyAnswer })
  async ready(): Promise<Readiness> {
    const readiness = await this.health.readiness();
    if (!readiness.ready) throw new Problem(503, 'Requests cannot be served at present.', { ...readiness });
    return readiness;
  }
}
