import { Module } from '@nestjs/common';
import { LimitsModule } from 'countersign/limits';
import { LargeBreachesListener } from './large-breaches.listener.js';
import { WaiversController } from './waivers.controller.js';

@Module({ imports: [LimitsModule], controllers: [WaiversController], providers: [LargeBreachesListener] })
export class EscalationsModule {}
