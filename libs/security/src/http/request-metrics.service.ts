import { Injectable } from '@nestjs/common';
import { Metrics } from 'countersign/platform/internal';
import type { Request, Response } from 'express';
import { Histogram } from 'prom-client';

/** Times requests by the pattern of their route. The path itself would publish ids, and make a series for each. */
@Injectable()
export class RequestMetricsService {
  private readonly durations: Histogram;

  constructor(metrics: Metrics) {
    this.durations = new Histogram({
      name: 'countersign_http_request_duration_seconds',
      help: 'How long requests took',
      labelNames: ['method', 'route', 'status'],
      buckets: [0.005, 0.025, 0.1, 0.25, 1, 5, 30, 120],
      registers: [metrics],
    });
  }

  watch(request: Request, response: Response): void {
    const stop = this.durations.startTimer();
    response.once('close', () => {
      const route = (request.route as { path?: string } | undefined)?.path ?? 'other';
      stop({ method: request.method, route, status: response.statusCode });
    });
  }
}
