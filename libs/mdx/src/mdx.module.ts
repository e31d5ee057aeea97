import { Module } from '@nestjs/common';
import { CubeModule } from 'countersign/cube/internal';
import { MdxDiscoveryService } from './http/mdx-discovery.service.js';
import { MdxController } from './http/mdx.controller.js';
import { MdxQueriesService } from './queries/mdx-queries.service.js';

@Module({
  imports: [CubeModule],
  controllers: [MdxController],
  providers: [MdxDiscoveryService, MdxQueriesService],
  exports: [MdxQueriesService],
})
export class MdxModule {}
