import { Module } from '@nestjs/common';
import { FilesModule } from 'countersign/files/internal';
import { SecurityModule } from 'countersign/security/internal';
import { CubeModule } from 'countersign/cube/internal';
import type { Library } from 'countersign/platform/internal';
import { Discovery } from './http/discovery.js';
import { MdxController } from './http/mdx.controller.js';
import { MdxSettings } from './mdx-settings.js';
import { MdxQueries } from './queries/mdx-queries.js';

@Module({
  imports: [FilesModule, SecurityModule, CubeModule],
  controllers: [MdxController],
  providers: [Discovery, MdxQueries],
  exports: [MdxQueries],
})
export class MdxModule {}

export const mdxLibrary: Library = { name: 'mdx', module: MdxModule, settings: [MdxSettings] };
