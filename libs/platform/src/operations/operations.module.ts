import { Module } from '@nestjs/common';
import { HealthService } from './health.service.js';
import { Metrics } from './metrics.js';

@Module({ providers: [HealthService, Metrics], exports: [HealthService, Metrics] })
export class OperationsModule {}
