import { Module } from '@nestjs/common';
import type { Library } from 'countersign/platform';

@Module({})
class CubeModule {}

export const cubeLibrary: Library = { name: 'cube', module: CubeModule };
