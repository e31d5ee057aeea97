import { Body, Controller, Get, Post } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { LimitsService } from 'countersign/limits';
import { callerOf } from 'countersign/security';
import { Repository } from 'typeorm';
import { NewDesk } from './desk.dto.js';
import { Desk } from './desk.entity.js';

const onboarding = callerOf({ name: 'onboarding', roles: ['ROLE_USERS'] });

@Controller('desks')
export class DesksController {
  constructor(
    @InjectRepository(Desk) private readonly desks: Repository<Desk>,
    private readonly limits: LimitsService,
  ) {}

  @Get()
  list(): Promise<Desk[]> {
    return this.desks.find();
  }

  @Post()
  async open(@Body() { name, limitValue }: NewDesk): Promise<Desk> {
    const limit = { structureId: 'desk-mv', scope: `Desk=${name}`, limitValue, startDate: '2026-01-01' };
    const { id } = await this.limits.create(limit, onboarding);
    return this.desks.save({ name, limitId: id });
  }
}
