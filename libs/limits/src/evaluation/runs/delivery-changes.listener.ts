import { Injectable } from '@nestjs/common';
import { type DeliveryEvent, DeliveryListener } from 'countersign/calendar/internal';
import { InputChangesRepository } from '../results/input-changes.repository.js';
import { EvaluationRequestsService } from './evaluation-requests.service.js';

/** A feed that is waived or has become late changes results as a load does. */
@Injectable()
export class DeliveryChangesListener {
  constructor(
    private readonly changes: InputChangesRepository,
    private readonly requests: EvaluationRequestsService,
  ) {}

  @DeliveryListener('limit-evaluation')
  async changed({ store, date, cubes }: DeliveryEvent): Promise<void> {
    if (cubes.length === 0) return;
    const on = { server: store.server, cubes: cubes.map(({ name }) => name) };
    await this.changes.countFacts(on, [date], 'live');
    await this.requests.queue([{ trigger: 'LOAD', asOfDate: date, on }]);
  }
}
