import { Module } from '@nestjs/common';
import type { Library } from 'countersign/platform';
import { Discovery } from './http/discovery.js';
import { MdxController } from './http/mdx.controller.js';
import { MdxSettings } from './mdx-settings.js';
import { MdxQueries } from './queries/mdx-queries.js';

@Module({ controllers: [MdxController], providers: [Discovery, MdxQueries], exports: [MdxQueries] })
class MdxModule {}

export const mdxLibrary: Library = { name: 'mdx', module: MdxModule, settings: [MdxSettings] };
