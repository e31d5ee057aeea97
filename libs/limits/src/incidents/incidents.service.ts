import { Injectable } from '@nestjs/common';
import {
  CommandsService,
  type Page,
  PageQuery,
  validateInput,
  type Warned,
} from 'countersign/platform/internal';
import { AccessService, type Caller } from 'countersign/security/internal';
import { ActionRequest, type Decision, Workflows, type WorkflowStatus } from 'countersign/workflow/internal';
import {
  type BreachRunAnswer,
  type IncidentAnswer,
  type IncidentCounts,
  IncidentFilterQuery,
  IncidentQuery,
} from './incident.dto.js';
import { INCIDENT } from './incident.js';
import { VisibleIncidentsRepository } from './visible-incidents.repository.js';

/**
 * Reads and reviews incidents for a caller, exactly as the routes under `api/v1/incidents` do. A command joins the
 * current transaction if there is one. If it is refused, it leaves nothing behind there.
 *
 * @example
 * const { items } = await incidents.list({ awaitsReview: true }, reviewer);
 * for (const { id, version } of items)
 *   await incidents.act(id, { action: 'REVIEW', version, comment: 'Hedged this morning.' }, reviewer);
 */
@Injectable()
export class IncidentsService {
  constructor(
    private readonly commands: CommandsService,
    private readonly incidents: VisibleIncidentsRepository,
    private readonly workflows: Workflows,
    private readonly access: AccessService,
  ) {}

  async list(query: Partial<IncidentQuery>, caller: Caller): Promise<Page<IncidentAnswer>> {
    this.access.demand(caller, 'read');
    return this.incidents.list(validateInput(IncidentQuery, query), caller);
  }

  async count(filter: Partial<IncidentFilterQuery>, caller: Caller): Promise<IncidentCounts> {
    this.access.demand(caller, 'read');
    return this.incidents.counts(validateInput(IncidentFilterQuery, filter), caller);
  }

  /** An incident that is hidden from the caller gives 404, as one that does not exist. */
  async get(id: string, caller: Caller): Promise<IncidentAnswer> {
    this.access.demand(caller, 'read');
    return this.incidents.one(id, caller);
  }

  /** Every run of breaches at its place, oldest first. */
  async runs(id: string, page: Partial<PageQuery>, caller: Caller): Promise<Page<BreachRunAnswer>> {
    this.access.demand(caller, 'read');
    return this.incidents.runs(id, validateInput(PageQuery, page), caller);
  }

  /** Where its workflow waits, and the buttons that the caller may press. */
  async status(id: string, caller: Caller): Promise<WorkflowStatus> {
    this.access.demand(caller, 'read');
    return this.workflows.status(INCIDENT, id, caller);
  }

  /** Presses a button, such as `REVIEW`. The process says who may. */
  async act(id: string, request: Decision, caller: Caller): Promise<Warned<IncidentAnswer>> {
    this.access.demand(caller, 'read');
    const decision = validateInput(ActionRequest, request);
    return this.commands.run(async () => {
      await this.workflows.act(INCIDENT, [id], decision, caller);
      return this.incidents.one(id, caller);
    });
  }
}
