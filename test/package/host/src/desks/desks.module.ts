import { Module } from '@nestjs/common';
import { TypeOrmModule } from '@nestjs/typeorm';
import { LimitsModule } from 'countersign/limits';
import { Desk } from './desk.entity.js';
import { DesksController } from './desks.controller.js';

@Module({ imports: [TypeOrmModule.forFeature([Desk]), LimitsModule], controllers: [DesksController] })
export class DesksModule {}
