import { Module } from '@nestjs/common';
import { HttpPipelineService } from 'countersign/platform/internal';
import { AuthorizationService } from '../chains/authorization.service.js';
import { ChainsModule } from '../chains/chains.module.js';
import { MetricsController } from './metrics.controller.js';
import { RequestMetricsService } from './request-metrics.service.js';
import { securityMiddleware } from './security.middleware.js';

@Module({ imports: [ChainsModule], controllers: [MetricsController], providers: [RequestMetricsService] })
export class SecurityHttpModule {
  constructor(
    pipeline: HttpPipelineService,
    authorization: AuthorizationService,
    metrics: RequestMetricsService,
  ) {
    pipeline.use(...securityMiddleware(authorization, metrics));
  }
}
