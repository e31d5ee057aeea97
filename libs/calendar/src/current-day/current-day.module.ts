import { Module } from '@nestjs/common';
import { CubeModule } from 'countersign/cube/internal';
import { CurrentDayService } from './current-day.service.js';

@Module({ imports: [CubeModule], providers: [CurrentDayService], exports: [CurrentDayService] })
export class CurrentDayModule {}
