import { Controller, Get, Res } from '@nestjs/common';
import { ApiOperation, ApiTags } from '@nestjs/swagger';
import { Metrics } from 'countersign/platform/internal';
import type { Response } from 'express';
import { collectDefaultMetrics } from 'prom-client';
import { Public } from '../access/route-access.js';

@ApiTags('Operations')
@Controller('metrics')
export class MetricsController {
  constructor(private readonly metrics: Metrics) {}

  @Get()
  @Public()
  @ApiOperation({ summary: 'Metrics in the text format of Prometheus', security: [] })
  async scrape(@Res() response: Response): Promise<void> {
    // The process's own monitors cannot be stopped, so they start only once somebody reads them.
    if (!this.metrics.getSingleMetric('process_cpu_seconds_total'))
      collectDefaultMetrics({ register: this.metrics });
    const text = await this.metrics.metrics();
    response.set('Content-Type', this.metrics.contentType).end(text);
  }
}
