import { Module, type NestModule } from '@nestjs/common';
import { BasePathService } from './base-path.service.js';
import { HttpPipelineService } from './http-pipeline.service.js';
import { OwnRoutesService } from './own-routes.service.js';

@Module({
  providers: [BasePathService, HttpPipelineService, OwnRoutesService],
  exports: [BasePathService, HttpPipelineService, OwnRoutesService],
})
export class HttpModule implements NestModule {
  constructor(private readonly pipeline: HttpPipelineService) {}

  configure(): void {
    this.pipeline.prepare();
  }
}
