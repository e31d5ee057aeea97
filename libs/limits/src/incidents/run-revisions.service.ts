import { Injectable } from '@nestjs/common';
import { AuditTrail, changesBetween, Clock } from 'countersign/platform/internal';
import { SYSTEM_CALLER } from 'countersign/security/internal';
import { type Target, Workflows } from 'countersign/workflow/internal';
import { batchesOf } from '../common/batches.js';
import type { Findings } from '../evaluation/runs/findings-listener.js';
import { IncidentEventsService } from './incident-events.service.js';
import { IncidentMovesService } from './incident-moves.service.js';
import { INCIDENT } from './incident.js';
import { IncidentsRepository } from './incidents.repository.js';
import { verdictOf } from './next-findings.js';

/** Adds to an incident's history what has since become known of an earlier date. It moves no process. */
@Injectable()
export class RunRevisionsService {
  constructor(
    private readonly store: IncidentsRepository,
    private readonly workflows: Workflows,
    private readonly audit: AuditTrail,
    private readonly events: IncidentEventsService,
    private readonly moves: IncidentMovesService,
    private readonly clock: Clock,
  ) {}

  async noteRestatements({ compiled: { structure }, asOfDate, marks }: Findings): Promise<void> {
    for (const batch of batchesOf(marks)) {
      const restatements = new Map(batch.map(({ location, restatement }) => [location, restatement]));
      const incidents = await this.store.atPlaces(structure.id, [...restatements.keys()]);
      const notes = incidents.map(({ id, location }) => {
        const { status = 'BREACH', value } = restatements.get(location) ?? {};
        return { id, details: { asOfDate, result: status, ...(value && { value }) } };
      });
      await this.note(structure.id, 'RESTATED', notes);
    }
  }

  /** A date whose last feed came after a later date had been judged still counts in the run around it. */
  async countLateDate({ compiled: { structure }, asOfDate, judgement }: Findings): Promise<void> {
    if (!judgement.feeds || this.moves.isClosed(asOfDate)) return;
    const breaches = judgement.results.filter((result) => verdictOf(result)?.status === 'BREACH');
    for (const batch of batchesOf(breaches)) {
      const counted = await this.store.countDate(structure.id, asOfDate, batch);
      const notes = counted.map(({ id, value }) => ({ id, details: { asOfDate, result: 'BREACH', value } }));
      await this.note(structure.id, 'DATE_COUNTED', notes);
    }
  }

  private async note(structureId: string, action: string, notes: readonly Target[]): Promise<void> {
    if (notes.length === 0) return;
    const since = this.clock.now();
    await this.workflows.note(INCIDENT, notes, { caller: SYSTEM_CALLER, action });
    this.audit.record(
      notes.map(({ id, details }) => ({
        objectType: INCIDENT,
        objectId: id,
        action,
        user: SYSTEM_CALLER.name,
        changes: changesBetween(undefined, details),
      })),
    );
    await this.events.publish([structureId], since);
  }
}
