import { Injectable } from '@nestjs/common';
import { ControlsService } from 'countersign/platform/internal';
import { batchesOf } from '../common/batches.js';
import type { Limit } from '../definitions/inventory/limit.js';
import { LimitsRepository } from '../definitions/inventory/limits.repository.js';
import { type Findings, FindingsListener, type FollowUp } from '../evaluation/runs/findings-listener.js';
import { membersOf } from '../rules/place.js';
import { ErrorAlertsService } from './alerts/error-alerts.service.js';
import { type IncidentEvent, IncidentListeners } from './incident-listeners.js';
import type { IncidentMove } from './incident-steps.service.js';
import { IncidentTrackerService } from './incident-tracker.service.js';
import type { Incident } from './incident.js';
import { IncidentsRepository } from './incidents.repository.js';
import { RunRevisionsService } from './run-revisions.service.js';

/** Follows up each structure's findings: moves its incidents, tells their listeners, and mails its errors. */
@Injectable()
@FindingsListener()
export class IncidentFindingsListener implements FindingsListener {
  constructor(
    private readonly tracker: IncidentTrackerService,
    private readonly incidents: IncidentsRepository,
    private readonly limits: LimitsRepository,
    private readonly listeners: IncidentListeners,
    private readonly errorAlerts: ErrorAlertsService,
    private readonly controls: ControlsService,
    private readonly revisions: RunRevisionsService,
  ) {}

  async follow(findings: Findings): Promise<FollowUp> {
    const { evaluationId, asOfDate, compiled, judgement, lacksFacts, later } = findings;
    const { structure } = compiled;
    await this.revisions.noteRestatements(findings);
    const noDataFlag = lacksFacts && this.controls.isStrict ? 'ERROR' : 'NO_DATA';
    const { stored, refused } = await this.tracker.track({ ...findings, noDataFlag });
    // This is outside the tracker's savepoint, so that a listener's failure undoes the evaluation and is not passed over.
    await this.tellListeners(stored, findings);
    const [first] = refused;
    const warnings = first
      ? [`${refused.length} incidents of ${structure.name} were not stored. ${first.error}`]
      : [];
    if (later) {
      await this.revisions.countLateDate(findings);
      const but =
        stored.length > 0 ? ' Only places that have waited for a feed ever since were followed up.' : '';
      warnings.push(
        `The incidents of ${structure.name} were left alone, as it has been evaluated for ${later.latest}.${but}`,
      );
      return { warnings, errorDigest: null };
    }
    const errors = [...judgement.results.filter(({ status }) => status === 'ERROR'), ...refused];
    return { warnings, errorDigest: await this.errorAlerts.raise(evaluationId, structure, asOfDate, errors) };
  }

  retiredStructures(): Promise<string[]> {
    return this.incidents.retiredStructuresToFlag();
  }

  private async tellListeners(
    moves: readonly IncidentMove[],
    { evaluationId, compiled }: Findings,
  ): Promise<void> {
    const listeners = this.listeners.values();
    if (listeners.length === 0) return;
    for (const batch of batchesOf(moves)) {
      const incidents = byId(await this.incidents.byIds(batch.map(({ after }) => after.id)));
      const limits = byId(await this.limits.byIds([...new Set(batch.map(({ after }) => after.limitId))]));
      const events = batch.map(({ before: previous, after }): IncidentEvent => {
        const incident = incidents.get(after.id) as Incident;
        return {
          kind: kindOf(previous, incident),
          evaluationId,
          incident,
          previous,
          members: membersOf(incident.location),
          limit: limits.get(incident.limitId) as Limit,
          structure: compiled.structure,
        };
      });
      for (const listener of listeners) await listener(events);
    }
  }
}

function kindOf(previous: Incident | undefined, incident: Incident): IncidentEvent['kind'] {
  if (!previous?.isOpen) return 'OPENED';
  return incident.isOpen ? 'CHANGED' : 'RESOLVED';
}

function byId<Item extends { readonly id: string }>(items: readonly Item[]): Map<string, Item> {
  return new Map(items.map((item) => [item.id, item]));
}
