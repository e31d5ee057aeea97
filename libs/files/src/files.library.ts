import { Module } from '@nestjs/common';
import type { Library } from 'countersign/platform';

@Module({})
class FilesModule {}

export const filesLibrary: Library = { name: 'files', module: FilesModule };
