import { Injectable, type OnModuleInit } from '@nestjs/common';
import { AuditVisibility } from 'countersign/audit/internal';
import { Clock } from 'countersign/platform/internal';
import type { Caller } from 'countersign/security/internal';
import { type Cause, type Decision, type Outcome, SubjectTypes } from 'countersign/workflow/internal';
import { StructureTurns } from '../evaluation/structure-turns.js';
import { IncidentEvents } from './incident-events.js';
import { IncidentReader } from './incident-reader.js';
import { IncidentStore } from './incident-store.js';
import { IncidentValidation } from './incident-validation.js';
import { INCIDENT } from './incident.js';

/** Tells the workflow engine and the audit record what an incident is. */
@Injectable()
export class IncidentSubject implements OnModuleInit {
  constructor(
    private readonly subjectTypes: SubjectTypes,
    private readonly auditVisibility: AuditVisibility,
    private readonly reader: IncidentReader,
    private readonly store: IncidentStore,
    private readonly turns: StructureTurns,
    private readonly validation: IncidentValidation,
    private readonly events: IncidentEvents,
    private readonly clock: Clock,
  ) {}

  onModuleInit(): void {
    this.subjectTypes.register(INCIDENT, {
      noun: 'incident',
      visible: async (ids, caller) => (await this.reader.byIds(ids, caller)).map(({ id }) => id),
      present: (ids, caller) => this.reader.byIds(ids, caller),
      lock: (ids) => this.turns.holdIncidents(ids),
      beforeAction: (ids, decision, caller) => this.validate(ids, decision, caller),
      changed: (outcomes, cause) => this.copyStandings(outcomes, cause),
      // The process raises alerts instead, which make one mail for a whole evaluation.
      mailsCandidates: false,
    });
    this.auditVisibility.register(INCIDENT, (caller, bind) => this.reader.auditCondition(caller, bind));
  }

  private async validate(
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

  private async copyStandings(outcomes: readonly Outcome[], cause: Cause): Promise<void> {
    const since = this.clock.now();
    const structureIds = await this.store.saveStandings(outcomes);
    // An evaluation announces all of its changes together.
    if (cause.kind === 'timer' || cause.caller.kind !== 'system')
      await this.events.publish(structureIds, since);
  }
}
