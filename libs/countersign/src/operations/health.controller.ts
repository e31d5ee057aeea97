import { Controller, Get } from '@nestjs/common';
import { Health, Problem, type Readiness } from 'countersign/platform/internal';
import { Public } from 'countersign/security/internal';

@Controller('health')
@Public()
export class HealthController {
  constructor(private readonly health: Health) {}

  @Get('live')
  live(): { live: true } {
    return { live: true };
  }

  @Get('ready')
  async ready(): Promise<Readiness> {
    const readiness = await this.health.readiness();
    if (!readiness.ready) throw new Problem(503, 'Requests cannot be served at present.', { ...readiness });
    return readiness;
  }
}
