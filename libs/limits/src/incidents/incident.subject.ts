import { Injectable } from '@nestjs/common';
import { Clock } from 'countersign/platform/internal';
import type { Caller } from 'countersign/security/internal';
import { type Cause, type Decision, type Outcome, SubjectType } from 'countersign/workflow/internal';
import { IncidentEventsService } from './incident-events.service.js';
import { IncidentValidationService } from './incident-validation.service.js';
import type { IncidentAnswer } from './incident.dto.js';
import { INCIDENT } from './incident.js';
import { IncidentsRepository } from './incidents.repository.js';
import { VisibleIncidentsRepository } from './visible-incidents.repository.js';

/** Tells the workflow engine what an incident is. */
@Injectable()
@SubjectType(INCIDENT)
export class IncidentSubject implements SubjectType {
  readonly noun = 'incident';
  /** The process raises alerts instead, which make one mail for a whole evaluation. */
  readonly mailsCandidates = false;

  constructor(
    private readonly reader: VisibleIncidentsRepository,
    private readonly store: IncidentsRepository,
    private readonly validation: IncidentValidationService,
    private readonly events: IncidentEventsService,
    private readonly clock: Clock,
  ) {}

  async visible(ids: readonly string[], caller: Caller): Promise<string[]> {
    return (await this.reader.byIds(ids, caller)).map(({ id }) => id);
  }

  present(ids: readonly string[], caller: Caller): Promise<IncidentAnswer[]> {
    return this.reader.byIds(ids, caller);
  }

  lock(ids: readonly string[]): Promise<void> {
    return this.store.lock(ids);
  }

  async beforeAction(
    ids: readonly string[],
    { action, comment, variables }: Decision,
    caller: Caller,
  ): Promise<void> {
    const byId = new Map((await this.store.byIds(ids)).map((incident) => [incident.id, incident]));
    const incidents = ids.flatMap((id) => byId.get(id) ?? []);
    const request = { action, comment, variables };
    await this.validation.demand(
      incidents.map((incident) => ({ ...incident, isNew: false, request })),
      caller,
    );
  }

  async changed(outcomes: readonly Outcome[], cause: Cause): Promise<void> {
    const since = this.clock.now();
    const structureIds = await this.store.saveStandings(outcomes);
    // An evaluation announces all of its changes together.
    if (cause.kind === 'timer' || cause.caller.kind !== 'system')
      await this.events.publish(structureIds, since);
  }
}
