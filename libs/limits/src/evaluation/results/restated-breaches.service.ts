import { Injectable } from '@nestjs/common';
import { type Page, validateInput } from 'countersign/platform/internal';
import { AccessService, type Caller } from 'countersign/security/internal';
import { KeptBreachesRepository } from './kept-breaches.repository.js';
import { type RestatedBreach, RestatedBreachQuery } from './restated-breach.dto.js';

/** Finds the breaches that were recorded, and that a later evaluation of their date has cleared. */
@Injectable()
export class RestatedBreachesService {
  constructor(
    private readonly breaches: KeptBreachesRepository,
    private readonly access: AccessService,
  ) {}

  async list(query: Partial<RestatedBreachQuery>, caller: Caller): Promise<Page<RestatedBreach>> {
    this.access.demand(caller, 'read');
    return this.breaches.restated(validateInput(RestatedBreachQuery, query), caller);
  }
}
