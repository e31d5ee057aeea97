import { Module, type NestModule } from '@nestjs/common';
import { BasePath } from './base-path.js';
import { HttpPipeline } from './http-pipeline.js';
import { OwnRoutes } from './own-routes.js';

@Module({ providers: [BasePath, HttpPipeline, OwnRoutes], exports: [BasePath, HttpPipeline, OwnRoutes] })
export class HttpModule implements NestModule {
  constructor(private readonly pipeline: HttpPipeline) {}

  configure(): void {
    this.pipeline.prepare();
  }
}
